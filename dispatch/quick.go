package dispatch

import (
	"bytes"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// gaveUpAt converts between a position and the result by which a quick search says that
// it stopped there: -2 for position 0, -3 for 1, and so on. It is its own inverse.
func gaveUpAt(pos int) int { return -2 - pos }

// quickSpan returns how many lengths of text, from kernel.QuickFrom up, can go straight
// to kernel.Quick. So uint(len(text)-kernel.QuickFrom) < quickSpan checks the level and
// both bounds on the length in one comparison.
func quickSpan(level kernel.Level, reach int) uint {
	if level == kernel.Generic {
		return 0
	}
	return uint(reach - kernel.QuickFrom)
}

// whole searches a text that is no longer than the needle.
func whole(text, needle string) int {
	if text == needle {
		return 0
	}
	return -1
}

// standardReach is the most starts that are left to bytes.Index. It is a bound on that
// function's worst case, and not tuned.
const standardReach = 1024

// quick searches the first "reach" starts for a needle, with no preparation. It
// returns a match, -1 if the whole text has none, or gaveUpAt a position.
func quick(level kernel.Level, text []byte, p *engine.Pattern, reach int) int {
	needle, none := p.Needle, -1
	m := len(needle)
	if level == kernel.Generic && m > 1 {
		// The standard library has assembly on most architectures, but its worst
		// case is not linear.
		reach = min(reach, standardReach)
	}
	if len(text)-m >= reach {
		text, none = text[:reach+m-1], gaveUpAt(reach)
	}
	var i int
	switch vectors := m > 1 && len(text) >= kernel.QuickFrom && level != kernel.Generic; {
	case m > len(text):
		return -1
	case m > kernel.Chunk: // too much to compare in one call
		return gaveUpAt(0)
	case vectors && p.FoldASCII:
		i = kernel.QuickMasked(level, mem.String(text), mem.String(needle), 0x20)
		if i >= 0 && p.Agree(text[i:]) < m {
			return gaveUpAt(i + 1)
		}
	case vectors:
		i = kernel.Quick(level, mem.String(text), mem.String(needle))
	case p.FoldASCII:
		i = bareFoldASCII(text, p)
	default:
		i = bytes.Index(text, needle)
	}
	if i == -1 {
		return none
	}
	return i
}

// bareFoldASCII tries the first few starts in turn.
func bareFoldASCII(text []byte, p *engine.Pattern) int {
	const reach = 48 // starts, past which preparing a search is cheaper ("caseless")
	first := p.Needle[0] | 0x20
	for i, c := range text[:len(text)-len(p.Needle)+1] {
		if i == reach {
			return gaveUpAt(i)
		}
		if c|0x20 == first && p.Agree(text[i:]) == len(p.Needle) {
			return i
		}
	}
	return -1
}

// quickEach reports the matches in a short text, and whether it got through
// before they proved too dense for it.
func quickEach(level kernel.Level, text []byte, p *engine.Pattern, r *engine.Run) bool {
	needle := p.Needle
	if len(needle) == 1 && !p.FoldASCII && !r.Once && r.Yield == nil && r.Pos < len(text) {
		r.Count += bytes.Count(text[r.Pos:], needle)
		r.Pos = len(text)
	}
	for found := 0; r.Pos <= len(text)-len(needle); found++ {
		if found >= quickMatches && len(text)-r.Pos > quickCountUpTo {
			return false
		}
		switch i := quick(level, text[r.Pos:], p, quickReach); {
		case i == -1:
			r.Pos = len(text) - len(needle) + 1
		case i < 0:
			r.Pos += gaveUpAt(i)
			return false
		case !r.Report(r.Pos+i, len(needle)):
			return true
		}
	}
	return true
}
