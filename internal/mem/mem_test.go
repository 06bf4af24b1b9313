package mem

import "testing"

//go:noinline
func growStack(depth int) int {
	var pad [1024]int
	pad[depth%len(pad)] = depth
	if depth > 0 {
		growStack(depth - 1)
	}
	return pad[depth%len(pad)]
}

func TestHiddenPointersFollowTheStack(t *testing.T) {
	done := make(chan [2]int)
	go func() { // a new goroutine has a small stack
		var n int
		var s [1]int
		p, q := Hide(&n), *Hide(new(s[:]))
		growStack(200)
		*p, q[0] = 1, 2
		done <- [2]int{n, s[0]}
	}()
	if got := <-done; got != [2]int{1, 2} {
		t.Errorf("writes through the hidden pointers left %v", got)
	}
}

func TestCaseBits(t *testing.T) {
	for c := range 256 {
		want := uint64(0)
		if 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' {
			want = 0x20
		}
		// Beside bytes that would show a carry into them or out of them.
		word := uint64(c)<<8 | 0x7a40ff0060ff00ff
		if got := CaseBits(word); got != want<<8|0x20<<56 || uint64(CaseBit(byte(c))) != want {
			t.Errorf("byte %#x: CaseBits = %#x, CaseBit = %#x", c, got, CaseBit(byte(c)))
		}
	}
}
