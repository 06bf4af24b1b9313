package kernel

import (
	"math/rand/v2"
	"testing"
)

func panics(f func()) (panicked bool) {
	defer func() { panicked = recover() != nil }()
	f()
	return false
}

// The slices here have room on both sides, so a call that is let through does not fault.
func TestWrappersRefuseWhatIsOutOfBounds(t *testing.T) {
	const n = 100
	text, out := make([]byte, 3*n)[n:2*n], make([]int, 3*n)[n:2*n]
	// scan has one state, whose one transition is "next".
	scan := func(next uint32, s DFAScan) *DFAScan {
		s.Words, s.Classes, s.Kinds, s.Leg, s.Last = []uint32{next}, new(Classes), new([256]uint8), 4, n
		s.Accepted = Accepts | FromFirst
		return &s
	}
	eachLevel(t, func(t *testing.T, l Level, _ *rand.Rand, _ func([]byte) []byte) {
		var w Window
		var set ByteSet
		for name, call := range map[string]func(){
			"Load two bytes past the text": func() { w.Load(l, text, 0, n+2) },
			"Load more than a window":      func() { w.Load(l, make([]byte, 2*StreamBits), 0, StreamBits+1) },
			"Load backwards":               func() { w.Load(l, text, 50, 20) },
			"Index before the text":        func() { set.Index(l, text, -1, n) },
			"Index past the text":          func() { set.Index(l, text, 0, n+1) },
			"Index past a short text":      func() { set.Index(l, text[:8], 0, 9) },
			"Passes on too short a text":   func() { (&ShortTeddy{Bytes: 1}).Passes(l, text[:ShortTeddyFrom-1]) },
			"Spans before its output":      func() { scan(Dead, DFAScan{End: 1, Filled: -2}).Spans(l, text, out, false) },
			"Spans ending past the text":   func() { scan(Dead, DFAScan{End: n + 1}).Spans(l, text, out, false) },
			"Spans starting before it":     func() { scan(Dead, DFAScan{IdleAt: -1}).Spans(l, text, out, false) },
			"Notes before its output":      func() { scan(0, DFAScan{Filled: -2}).Notes(l, text, out) },
			"Notes with too little room":   func() { scan(0, DFAScan{Filled: n - 7}).Notes(l, text, out) },
			"a stream past the last":       func() { NewStep(Or, 0).On(0, MaxStreams, 0) },
			"too long a shift":             func() { NewStep(Advance, MaxShift+1) },
		} {
			if !panics(call) {
				t.Errorf("%s: no panic", name)
			}
		}
	})
}
