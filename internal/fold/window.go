package fold

import (
	"slices"
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
)

const (
	// MaxWindow is the most bytes in a Window. It is only a bound on the Window's size.
	MaxWindow = 32
	// MaxOddForms is the most odd forms that a Window lists. It is only a bound: a search
	// has to look for each of them separately.
	MaxOddForms = 4
	// selectiveLen is the length, in bytes, from which a window ends sooner than list
	// another odd form. It is an estimate of when a window passes few false candidates.
	selectiveLen = 10
)

// A Window describes how matches begin, as a class pattern that the kernels can search
// for. It admits those forms of each character that have the character's usual length.
// The odd forms, such as the Kelvin sign for k, would shift what follows. They are rare,
// and a search looks for them separately.
type Window struct {
	classes [MaxWindow]engine.Class
	// Len is the length of the class pattern, in bytes.
	Len int
	// OddForms[:NumOddForms] are the first two bytes of each odd form.
	OddForms    [MaxOddForms][2]byte
	NumOddForms int
}

// Pattern returns the class pattern, which points into w.
func (w *Window) Pattern() engine.Pattern { return engine.Pattern{Classes: w.classes[:w.Len]} }

// Fill makes the zero Window describe needle's first characters, in no more than limit
// bytes. It takes at least one character, and may stop early to avoid an odd form.
func (w *Window) Fill(needle []byte, limit int) {
	keys := TheKeys()
	for len(needle) > 0 && w.Len <= limit-utf8.UTFMax {
		r, size := utf8.DecodeRune(needle)
		if r == utf8.RuneError && size == 1 {
			w.put(needle[:1])
			w.Len++
		} else if added := w.add(keys, r); !added {
			return
		}
		needle = needle[size:]
	}
}

// add appends r to the window, and reports whether it did. It refuses a character that
// has a new odd form, if the list of those is full or the window is selective already.
func (w *Window) add(keys *Keys, r rune) bool {
	var room [maxForms]rune
	forms := keys.appendForms(room[:0], r)
	usual := usualLength(forms)
	oddForms := w.OddForms[:w.NumOddForms]
	for _, f := range forms {
		var b [utf8.UTFMax]byte
		if utf8.EncodeRune(b[:], f) != usual && !slices.Contains(oddForms, [2]byte(b[:])) {
			if len(oddForms) == MaxOddForms || w.Len >= selectiveLen {
				return false
			}
			oddForms = oddForms[:len(oddForms)+1]
			oddForms[len(oddForms)-1] = [2]byte(b[:])
		}
	}
	for _, f := range forms {
		var b [utf8.UTFMax]byte
		if utf8.EncodeRune(b[:], f) == usual {
			w.put(b[:usual])
		}
	}
	w.Len += usual
	w.NumOddForms = len(oddForms)
	return true
}

// put admits one form of the character that is being added.
func (w *Window) put(form []byte) {
	for i, c := range form {
		w.classes[w.Len+i].Add(c)
	}
}

// usualLength returns the length that most of the forms have, the shorter on a
// tie. So a form of one byte is never left out, and an odd form has at least two.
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
