package fold

import (
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
)

const (
	// MaxWindow is the most bytes in a Window.
	MaxWindow = 32
	// MaxOddForms is the most alarms that a Window has.
	MaxOddForms = 4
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
	// OddForms are the first two bytes of the forms that the pattern leaves out.
	OddForms    [MaxOddForms][2]byte
	NumOddForms int
	// Every match of the pattern begins with Spelling[:Blurred] but for the bits in
	// Ignore, which are few.
	Spelling [MaxWindow]byte
	Blurred  int
	Ignore   byte
}

// Pattern returns the pattern, which points into w.
func (w *Window) Pattern() engine.Pattern { return engine.Pattern{Classes: w.classes[:w.Len]} }

// Fill describes as long a prefix of needle as is worth it, in no more than limit
// bytes; never the empty one.
func (w *Window) Fill(needle []byte, limit int) {
	keys := TheKeys()
	for len(needle) > 0 && w.Len <= limit-utf8.UTFMax {
		r, size := utf8.DecodeRune(needle)
		if r == utf8.RuneError && size == 1 {
			w.put(needle[:1], true)
			w.advance(1, 0)
		} else if !w.add(keys, r) {
			return
		}
		needle = needle[size:]
	}
}

// add appends the forms of r, unless that takes alarms that are not worth having.
func (w *Window) add(keys *Keys, r rune) bool {
	var room [4]rune
	forms := append(room[:0], r)
	for f := keys.Next(r); f != r; f = keys.Next(f) {
		forms = append(forms, f)
	}
	usual := usualLength(forms)
	alarms := w.OddForms[:w.NumOddForms]
	for _, f := range forms {
		var b [utf8.UTFMax]byte
		if utf8.EncodeRune(b[:], f) != usual && !slices.Contains(alarms, [2]byte(b[:])) {
			if len(alarms) == MaxOddForms || w.Len >= enough {
				return false
			}
			alarms = alarms[:len(alarms)+1]
			alarms[len(alarms)-1] = [2]byte(b[:])
		}
	}
	first, differ := true, byte(0)
	for _, f := range forms {
		var b [utf8.UTFMax]byte
		if utf8.EncodeRune(b[:], f) == usual {
			differ |= w.put(b[:usual], first)
			first = false
		}
	}
	w.advance(usual, differ)
	w.NumOddForms = len(alarms)
	return true
}

// put admits one form at the end of the pattern, and returns the bits in which it
// differs from the first.
func (w *Window) put(form []byte, first bool) (differ byte) {
	for i, c := range form {
		w.classes[w.Len+i].Add(c)
		if first {
			w.Spelling[w.Len+i] = c
		}
		differ |= c ^ w.Spelling[w.Len+i]
	}
	return differ
}

func (w *Window) advance(size int, differ byte) {
	if w.Blurred == w.Len && bits.OnesCount8(w.Ignore|differ) <= 3 {
		w.Blurred, w.Ignore = w.Len+size, w.Ignore|differ
	}
	w.Len += size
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
