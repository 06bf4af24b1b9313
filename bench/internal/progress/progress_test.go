package progress

import (
	"strings"
	"testing"
	"time"
)

func TestMeter(t *testing.T) {
	const first, second = "a: cell 1 of 3, about 16s left", "b: cell 2 of 3, about 10s left"
	blank := "\r" + strings.Repeat(" ", len(first)) + "\r"
	for terminal, want := range map[bool]string{true: first + blank + second + blank, false: second + "\n"} {
		var out strings.Builder
		m := New(&out, terminal, []time.Duration{time.Second, 3 * time.Second, 5 * time.Second})
		m.Advance("a", 5*time.Second)
		m.Advance("b", 11*time.Second)
		m.Clear()
		if out.String() != want {
			t.Errorf("got %q, want %q", out.String(), want)
		}
	}
}
