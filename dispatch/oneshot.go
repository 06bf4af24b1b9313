package dispatch

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/prefilter"
)

// Index is [strings.Index] on the default tier.
func Index(text, needle string) int {
	pos := 0
	switch n, m := len(text), len(needle); {
	case m >= n && n <= kernel.Chunk: // a longer comparison would hold up the collector
		return whole(text, needle)
	case m >= 2 && uint(n-kernel.RowFrom) < oneShotRowSpan:
		return kernel.Row(best, text, needle)
	case m >= 2 && uint(n-kernel.QuickFrom) < oneShotSpan:
		i := kernel.Quick(best, text, needle)
		if i >= -1 {
			return i
		}
		pos = gaveUpAt(i)
	case repaysSparse(n-longestNearReach, m):
		if m >= 4 && text[:4] == needle[:4] && strings.HasPrefix(text, needle) {
			return 0 // as in a loop over a ruled line, whose matches come back to back
		}
		near := nearReach(m)
		i := kernel.Quick(best, text[:near+m-1], needle)
		if i >= 0 {
			return i
		}
		if i == -1 {
			return indexInPage(text, needle, near)
		}
		pos = gaveUpAt(i)
	case m == 1 && n <= quickReach:
		return strings.IndexByte(text, needle[0])
	case m == 0:
		return 0
	}
	return indexFrom(mem.Bytes(text), engine.Pattern{Needle: mem.Bytes(needle)}, pos)
}

var oneShotSpan, oneShotRowSpan = quickSpan(best, oneShotSparseFrom+longestNearReach), rowSpan(best)

// rowSpan is quickSpan for kernel.Row, whose lengths begin at kernel.RowFrom.
func rowSpan(level kernel.Level) uint {
	if !level.Complete() {
		return 0
	}
	return kernel.RowUpTo - kernel.RowFrom + 1
}

// oneShotSparseFrom is the starts that repay a one-shot search for choosing the sparse kernel's probes. It is an
// estimate.
const oneShotSparseFrom = 3 << 10

// longestNearReach is the most that nearReach returns.
const longestNearReach = 2 << 10

// repaysSparse reports whether a one-shot search for m bytes in n can use the sparse kernel, and gains by it.
func repaysSparse(n, m int) bool {
	return n-m >= oneShotSparseFrom && best.Complete() && m >= 2 && uint(n-m-sparseFrom) < sparseSpan(m) && m <= longestSparseNeedle
}

// nearReach returns the starts that a one-shot search for m bytes tries on the quick kernel, before it chooses
// probes. The shorter the needle, the likelier a near match. The figures are estimates.
func nearReach(m int) int {
	switch {
	case m <= 4:
		return longestNearReach
	case m <= 8:
		return 512
	}
	return 256
}

// indexInPage is Index from pos on, for a text that repays trying the sparse kernel.
func indexInPage(text, needle string, pos int) int {
	if !spellsFewLetters(needle) {
		var sparse sparseSearch
		sparse.probeHastily(needle)
		i := sparse.first(best, text, needle, pos)
		if i >= -1 {
			return i
		}
		pos = gaveUpAt(i)
	}
	p := engine.Pattern{Needle: mem.Bytes(needle)}
	if pos < quickReach {
		i := quick(best, mem.Bytes(text[pos:]), &p, quickReach-pos)
		switch {
		case i >= 0:
			return pos + i
		case i == -1:
			return -1
		}
		pos += gaveUpAt(i)
	}
	return indexFrom(mem.Bytes(text), p, pos)
}

func indexFrom(text []byte, p engine.Pattern, pos int) int {
	if pos == 0 {
		i := quick(best, text, &p, quickReach)
		if i >= -1 {
			return i
		}
		pos = gaveUpAt(i)
	}
	r := engine.Run{Pos: pos, Once: true}
	(&oneShot{p, best}).Search(text, &r)
	return found(&r)
}

// LastIndex is [strings.LastIndex] on the default tier.
func LastIndex(text, needle string) int { return lastIndex(mem.Bytes(text), mem.Bytes(needle)) }

// fewBackStarts is the starts under which bytes.LastIndex finishes before a prefilter could
// be prepared. It is an estimate.
const fewBackStarts = 32

func lastIndex(text, needle []byte) int {
	m := len(needle)
	if m == 0 || len(text)-m < fewBackStarts && min(m, len(text)) <= kernel.Chunk {
		return bytes.LastIndex(text, needle)
	}
	o := &oneShot{engine.Pattern{Needle: needle}, best}
	packed := prefilter.NewPacked(o.pattern, best.String(), nil)
	r := engine.Run{Pos: len(text) - m + 1}
	if searchBack(packed, chooseSkipper(&o.pattern, best, packed.Cost()), text, m, &r) {
		return found(&r)
	}
	return lastBySpans(text, m, r.Pos, o)
}

// Count is [strings.Count] on the default tier.
func Count(text, needle string) int { return count(mem.Bytes(text), mem.Bytes(needle)) }

func count(text, needle []byte) int {
	if len(needle) == 0 {
		return utf8.RuneCountInString(mem.String(text)) + 1
	}
	if len(needle) == 1 && len(text) <= 2*quickReach {
		return bytes.Count(text, needle)
	}
	var r engine.Run
	o := oneShot{engine.Pattern{Needle: needle}, best}
	if len(needle) > 2 && len(text) <= sparseReach && repaysSparse(len(text), len(needle)) && !spellsFewLetters(mem.String(needle)) {
		var sparse sparseSearch
		sparse.probeHastily(mem.String(needle))
		sparse.each(best, text, needle, nil, &r)
	}
	if len(text)-r.Pos > 2*quickReach || !quickEach(best, text, &o.pattern, &r) {
		o.Search(text, &r)
	}
	return r.Count
}

// A oneShot prepares, on the stack, only what the text at hand repays.
type oneShot struct {
	pattern engine.Pattern
	level   kernel.Level
}

func (o *oneShot) Search(text []byte, r *engine.Run) {
	m := o.pattern.Len()
	if len(text)-r.Pos < m {
		return
	}
	l := ladder{pattern: o.pattern, level: o.level}
	l.gram.Prefilter = choosePrefilter(o.pattern, o.level, nil)
	switch leads := chooseSkipper(&l.pattern, o.level, l.gram.Prefilter.Cost()); {
	case leads == noSkipper || !leads.repays(len(text)-r.Pos, m):
		searchOnStack(&l, text, r)
	case leads == gramVector:
		// Not addGramSampling: its store through a pointer would move the needle to the heap.
		l.gram = prefilter.NewQGram(l.gram.Prefilter, nil)
		l.skipsByGrams = true
		searchOnStack(&l, text, r)
	case leads == gramStride:
		l.searchByStride(text, r)
	default: // BOM's tables need the heap
		l.searchByHorspool(text, r)
	}
}

// These two keep their tables out of the frame of searches that do not need them.

//go:noinline
func (l ladder) searchByStride(text []byte, r *engine.Run) {
	var table prefilter.GramTable
	l.gram = prefilter.NewQGram(l.gram.Prefilter, &table)
	l.skipsByGrams = true
	searchOnStack(&l, text, r)
}

//go:noinline
func (l ladder) searchByHorspool(text []byte, r *engine.Run) {
	h := engine.NewHorspool(l.pattern.Needle)
	l.otherSkipper = &h
	searchOnStack(&l, text, r)
}
