package grep

import (
	"bytes"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/input"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/match"
)

// scan selects the lines of b. It needs nothing from the blocks before.
func (r *run) scan(b *block) {
	b.hits = b.hits[:0]
	b.unlisted, b.lines = 0, 0
	b.matched = false
	b.evidence = 0
	b.binaryFrom = len(b.text)
	if r.Binary != BinaryAsText {
		b.findBinary()
	}
	if r.NonASCII != NoneNonASCII {
		b.evidence = input.Examine(b.text)
	}

	limit := r.limit()
	switch {
	case b.binaryFrom == 0 && r.Binary == BinarySkip:
		return
	case b.binaryFrom == 0 && r.printsLines():
		limit = 1
	case r.Report == Count && limit == Unlimited:
		r.countLines(b)
		return
	}
	if r.Invert {
		r.listOthers(b, limit)
	} else {
		r.listMatching(b, limit)
	}
	if r.numbersLines() {
		b.numberLines()
	}
}

// findBinary sets binaryFrom, and turns each NUL into a newline.
func (b *block) findBinary() {
	nul := bytes.IndexByte(b.text, 0)
	if nul < 0 {
		return
	}
	readStart := max(0, nul-int((b.offset+int64(nul))%grepReadSize))
	b.binaryFrom = match.LastNewline(b.text[:readStart]) + 1
	replaceNULs(b.text[nul:])
}

func (r *run) countLines(b *block) {
	for range r.matcher.Lines(b.text) {
		b.unlisted++
	}
	b.matched = b.unlisted > 0
	if r.Invert {
		b.unlisted = int64(newlines(b.text)) - b.unlisted
	}
}

func (r *run) listMatching(b *block, limit int64) {
	for start, end := range r.matcher.Lines(b.text) {
		b.matched = true
		b.hits = append(b.hits, hit{start: start, end: end})
		if int64(len(b.hits)) == limit {
			return
		}
	}
}

// listOthers selects up to limit lines that do not match.
func (r *run) listOthers(b *block, limit int64) {
	from := 0
	listUpTo := func(to int) bool {
		for from < to && int64(len(b.hits)) < limit {
			end := lineEnd(b.text, from)
			b.hits = append(b.hits, hit{start: from, end: end})
			from = end + 1
		}
		return int64(len(b.hits)) < limit
	}
	for start, end := range r.matcher.Lines(b.text) {
		b.matched = true
		if !listUpTo(start) {
			return
		}
		from = end + 1
	}
	listUpTo(len(b.text))
}

func (b *block) numberLines() {
	from, lines := 0, 0
	for i := range b.hits {
		h := &b.hits[i]
		h.line = lines + newlines(b.text[from:h.start])
		from, lines = h.end+1, h.line+1
	}
	// Only later blocks need the total, and most files have none.
	if !b.last {
		b.lines = int64(lines + newlines(b.text[from:]))
	}
}
