package dispatch

import (
	"bytes"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// IndexFold is [Index] under Unicode simple case folding.
func IndexFold(text, needle string) int { return indexFold(mem.Bytes(text), mem.Bytes(needle)) }

func indexFold(text, needle []byte) int {
	switch fold.NeedOf(needle) {
	case fold.None:
		return Index(mem.String(text), mem.String(needle))
	case fold.ASCII:
		return indexFrom(text, engine.Pattern{Needle: needle, FoldASCII: true}, 0)
	}
	var w fold.Window
	w.Fill(needle, quickWindow)
	i, _ := quickCaseless(best, text, 0, needle, &w, quickReach)
	if i < -1 {
		return indexCaseless(text, needle, gaveUpAt(i))
	}
	return i
}

func indexCaseless(text, needle []byte, pos int) int {
	r := engine.Run{Pos: pos, Once: true}
	searchOnStack(&oneShotCaseless{caseless{needle: needle, level: best}}, text, &r)
	return found(&r)
}

// A oneShotCaseless is prepared by its one search.
type oneShotCaseless struct{ caseless }

func (c *oneShotCaseless) Search(text []byte, r *engine.Run) {
	c.prepare()
	c.searchLong(text, r)
}

// maxQuickCandidates is how many candidates quickCaseless compares. Each may cost O(m),
// so any small constant keeps the search linear.
const maxQuickCandidates = 16

// quickCaseless is quick under Unicode folding, for the starts from pos on. With a
// match it returns its end.
func quickCaseless(level kernel.Level, text []byte, pos int, needle []byte, w *fold.Window, reach int) (start, end int) {
	keys, to := fold.TheKeys(), min(mem.After(pos, reach), len(text))
	for tries := 0; tries < maxQuickCandidates && w.Blurred >= 2 && level != kernel.Generic; tries++ {
		part := text[pos:min(mem.After(to, w.Len), len(text))]
		if len(part) < max(kernel.QuickFrom, w.Blurred) {
			break
		}
		i := kernel.QuickMasked(level, mem.String(part), mem.String(w.Spelling[:w.Blurred]), w.Ignore)
		if i >= 0 {
			part = part[:min(i+w.Blurred, len(part))]
		}
		if i < -1 || hasOddForm(level, part, w) {
			break
		}
		switch {
		case i == -1 && to == len(text):
			return -1, 0
		case i == -1:
			return gaveUpAt(to), 0
		default:
			if n, ok := keys.Match(text[pos+i:], needle); ok && fold.Boundary(text, pos+i) == pos+i {
				return pos + i, pos + i + n
			}
			pos += i + 1
			to = max(to, pos)
		}
	}
	if len(text)-pos > bareFoldUpTo {
		return gaveUpAt(pos), 0
	}
	for pos = fold.Boundary(text, pos); pos < len(text); pos = fold.Boundary(text, pos+1) {
		if n, ok := keys.Match(text[pos:], needle); ok {
			return pos, pos + n
		}
	}
	return -1, 0
}

func hasOddForm(level kernel.Level, text []byte, w *fold.Window) bool {
	for i := range w.NumOddForms {
		odd := w.OddForms[i][:]
		if first := bytes.IndexByte(text, odd[0]); first >= 0 && quick(level, text[first:], &engine.Pattern{Needle: odd}, len(text)) != -1 {
			return true
		}
	}
	return false
}
