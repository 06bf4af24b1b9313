package dispatch

import (
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
)

// empty finds the empty needle: before each UTF-8 character, and at the end.
type empty struct{}

func (empty) Search(text []byte, r *engine.Run) {
	for pos := r.Pos; pos <= len(text) && r.Report(pos, 0); pos = r.Pos {
		_, size := utf8.DecodeRune(text[pos:])
		r.Pos = pos + max(size, 1)
	}
}
