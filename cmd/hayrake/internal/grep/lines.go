package grep

import (
	"bytes"
	"encoding/binary"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/match"
)

func newlines(text []byte) int { return bytes.Count(text, []byte{'\n'}) }

// lineEnd returns the index of the newline of the line that holds text[i].
func lineEnd(text []byte, i int) int { return i + bytes.IndexByte(text[i:], '\n') }

// lastLines returns where the last n lines of text start, or all if it has fewer,
// and how many they are.
func lastLines(text []byte, n int64) (start int, found int64) {
	for start = len(text); start > 0 && found < n; found++ {
		start = match.LastNewline(text[:start-1]) + 1
	}
	return start, found
}

// replaceNULs turns each NUL into a newline, eight bytes at a time and with no
// branch, since the NULs of a binary file follow no pattern.
func replaceNULs(text []byte) {
	const low7 = 0x7f7f7f7f7f7f7f7f
	for ; len(text) >= 8; text = text[8:] {
		word := binary.LittleEndian.Uint64(text)
		zeros := ^((word&low7 + low7) | word | low7) >> 7
		binary.LittleEndian.PutUint64(text, word|zeros*'\n')
	}
	for i, c := range text {
		if c == 0 {
			text[i] = '\n'
		}
	}
}
