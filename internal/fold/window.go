package fold

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
)

const (
	// MaxWindow is the most bytes in a Window.
	MaxWindow = 32
	// MaxAlarms is the most alarms that a Window has.
	MaxAlarms = 4
	// enough is the length at which a window stops short of one more alarm.
	enough = 10
)

// A Window describes how matches begin, as a pattern of fixed length that the
// kernels can search for. It covers the forms of each character that have its
// usual length. The others, such as the Kelvin sign for k, would shift what
// follows; they are rare, and a search watches for them separately.
type Window struct {
	classes [MaxWindow]engine.Class
	Len     int
	// Alarms are the first two bytes of the forms that the pattern leaves out.
	Alarms    [MaxAlarms][2]byte
	NumAlarms int
}

// Pattern returns the pattern, which points into w.
func (w *Window) Pattern() engine.Pattern { return engine.Pattern{Classes: w.classes[:w.Len]} }

// Fill describes as long a prefix of needle as is worth it; never the empty one.
func (w *Window) Fill(needle []byte) {
	for len(needle) > 0 && w.Len <= MaxWindow-utf8.UTFMax {
		r, size := utf8.DecodeRune(needle)
		if r == utf8.RuneError && size == 1 {
			w.classes[w.Len].Add(needle[0])
			w.Len++
		} else if !w.add(r) {
			return
		}
		needle = needle[size:]
	}
}

// add appends the forms of r, unless that takes alarms that are not worth having.
func (w *Window) add(r rune) bool {
	var room [4]rune
	forms := append(room[:0], r)
	for f := unicode.SimpleFold(r); f != r; f = unicode.SimpleFold(f) {
		forms = append(forms, f)
	}
	usual := usualLength(forms)
	alarms := w.Alarms[:w.NumAlarms]
	for _, f := range forms {
		var b [utf8.UTFMax]byte
		if utf8.EncodeRune(b[:], f) != usual && !slices.Contains(alarms, [2]byte(b[:])) {
			if len(alarms) == MaxAlarms || w.Len >= enough {
				return false
			}
			alarms = alarms[:len(alarms)+1]
			alarms[len(alarms)-1] = [2]byte(b[:])
		}
	}
	for _, f := range forms {
		var b [utf8.UTFMax]byte
		if utf8.EncodeRune(b[:], f) == usual {
			for i, c := range b[:usual] {
				w.classes[w.Len+i].Add(c)
			}
		}
	}
	w.Len, w.NumAlarms = w.Len+usual, len(alarms)
	return true
}

// usualLength returns the length that most of the forms have, the shorter on a
// tie. So a form of one byte is never left out, and an alarm always has two.
func usualLength(forms []rune) (usual int) {
	var count [utf8.UTFMax + 1]int
	for _, f := range forms {
		count[utf8.RuneLen(f)]++
	}
	for n := range count {
		if count[n] > count[usual] {
			usual = n
		}
	}
	return usual
}
