package tiertest

import (
	"math/rand/v2"
	"testing"

	"github.com/hayrake/hayrake/internal/test/guard"
)

// alphabet has NUL, bytes with the top bit set, and pairs that differ only in the
// case bit, letters or not.
const alphabet = "a\x00A\xff[{b\x80"

// A source makes the same data on every run.
type source struct {
	*rand.Rand
	start, end *guard.Region
}

func newSource(t *testing.T) source {
	t.Helper()
	const size = 32 << 10
	return source{rand.New(rand.NewPCG(1, 2)), guard.New(t, size), guard.New(t, size)}
}

// text returns n of the alphabet's first letters.
func (s source) text(letters, n int) []byte {
	text := make([]byte, n)
	for i := range text {
		text[i] = alphabet[s.IntN(letters)]
	}
	return text
}

// guarded returns two copies of data: one after an unreadable page, one before.
// They last until the next call.
func (s source) guarded(data []byte) [2][]byte {
	return [2][]byte{s.start.AtStart(data), s.end.AtEnd(data)}
}
