package dispatch

import (
	"bytes"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// gaveUpAt turns a position into the code by which a quick search says that it
// stopped there, and such a code back into the position.
func gaveUpAt(pos int) int { return -2 - pos }

// quickSpan returns how many lengths of text, from kernel.QuickFrom up, can go
// straight to kernel.Quick. One comparison with it then checks all its terms.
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

// quick searches the first "reach" starts with no preparation. It returns a
// match, -1 if the whole text has none, or gaveUpAt a position.
func quick(level kernel.Level, text, needle []byte, reach int) int {
	m, none := len(needle), -1
	if level == kernel.Generic && m > 1 {
		// The standard library has assembly on most architectures, but its worst
		// case is not linear.
		reach = min(reach, 1024)
	}
	if len(text)-m >= reach {
		text, none = text[:reach+m-1], gaveUpAt(reach)
	}
	var i int
	switch {
	case m == 1:
		i = bytes.IndexByte(text, needle[0])
	case m > len(text):
		return -1
	case len(text) < kernel.QuickFrom || level == kernel.Generic:
		i = bytes.Index(text, needle)
	default:
		i = kernel.Quick(level, mem.String(text), mem.String(needle))
	}
	if i == -1 {
		return none
	}
	return i
}

// quickEach reports the matches in a short text, and whether it got through.
func quickEach(level kernel.Level, text, needle []byte, r *engine.Run) bool {
	if len(needle) == 1 && !r.Once && r.Yield == nil && r.Pos < len(text) {
		r.Count += bytes.Count(text[r.Pos:], needle)
		r.Pos = len(text)
	}
	for r.Pos <= len(text)-len(needle) {
		switch i := quick(level, text[r.Pos:], needle, quickReach); {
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
