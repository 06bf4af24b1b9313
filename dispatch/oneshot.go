package dispatch

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/hayrake/hayrake/bitparallel"
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// Index is [strings.Index] on the best tier.
func Index(text, needle string) int {
	pos := 0
	switch n, m := len(text), len(needle); {
	case m >= n:
		return whole(text, needle)
	case m >= 2 && uint(n-kernel.QuickFrom) < oneShotSpan:
		i := kernel.Quick(best, text, needle)
		if i >= -1 {
			return i
		}
		pos = gaveUpAt(i)
	case m == 1 && n <= quickReach:
		return strings.IndexByte(text, needle[0])
	case m == 0:
		return 0
	}
	return indexFrom(mem.Bytes(text), mem.Bytes(needle), pos)
}

var oneShotSpan = quickSpan(best, quickReach)

func indexFrom(text, needle []byte, pos int) int {
	if pos == 0 {
		i := quick(best, text, needle, quickReach)
		if i >= -1 {
			return i
		}
		pos = gaveUpAt(i)
	}
	r := engine.Run{Pos: pos, Once: true}
	(&oneShot{needle, best}).Search(text, &r)
	return found(&r)
}

// LastIndex is [bytes.LastIndex] on the best tier.
func LastIndex(text, needle []byte) int {
	m := len(needle)
	if m == 0 || len(text)-m < 32 {
		return bytes.LastIndex(text, needle)
	}
	o := mem.Hide(&oneShot{needle, best})
	packed := bitparallel.NewPacked(needle, best.String())
	me, _ := choose(best, m, packed.Probes())
	r := engine.Run{Pos: len(text) - m + 1}
	if searchBack(packed, me, text, m, &r) {
		return found(&r)
	}
	return lastByWindows(text, m, r.Pos, o)
}

// Count is [bytes.Count] on the best tier.
func Count(text, needle []byte) int {
	if len(needle) == 0 {
		return utf8.RuneCount(text) + 1
	}
	var r engine.Run
	if len(text) > 4*quickCountUpTo || !quickEach(best, text, needle, &r) {
		(&oneShot{needle, best}).Search(text, &r)
	}
	return r.Count
}

// A oneShot prepares, on the stack, only what the text at hand repays.
type oneShot struct {
	needle []byte
	level  kernel.Level
}

func (o *oneShot) Search(text []byte, r *engine.Run) { o.search(mem.HideSlice(text), mem.Hide(r)) }

func (o *oneShot) search(text []byte, r *engine.Run) {
	m := len(o.needle)
	if len(text)-r.Pos < m {
		return
	}
	s := mem.Hide(&search{needle: o.needle, level: o.level})
	s.gram.Packed = bitparallel.NewPacked(s.needle, o.level.String())
	switch me, _ := choose(o.level, m, s.gram.Packed.Probes()); {
	case me == usePacked || !me.repays(len(text)-r.Pos, m):
		s.run(text, r)
	case me == useLanes:
		s.sampleByVector()
		s.run(text, r)
	case me == useStride:
		s.runStride(text, r)
	default: // BOM's tables need the heap
		s.runHorspool(text, r)
	}
}

// runStride and runHorspool keep their tables out of the frame of searches that
// do not need them.

//go:noinline
func (s *search) runStride(text []byte, r *engine.Run) {
	var table bitparallel.GramTable
	s.gram = bitparallel.NewQGram(s.gram.Packed, mem.Hide(&table))
	s.skipper = mem.Hide(&s.gram)
	s.run(text, r)
}

//go:noinline
func (s *search) runHorspool(text []byte, r *engine.Run) {
	h := engine.NewHorspool(s.needle)
	s.skipper = mem.Hide(&h)
	s.run(text, r)
}
