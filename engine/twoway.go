package engine

// TwoWay is the Two-Way algorithm: O(n+m) time with no table, which makes it
// the linear floor wherever a search must not allocate. It cuts the needle at a
// critical position, compares the right part and then the left, and shifts by
// what matched or by the needle's period.
//
// Crochemore and Perrin, "Two-way string-matching", 1991.
type TwoWay struct {
	needle []byte
	fold   bool
	cut    int
	shift  int // after the right part has matched
	kept   int // how much of the needle is known to match after that shift
}

// NewTwoWay returns a searcher by value, so that it can live on the stack.
func NewTwoWay(needle []byte, foldASCII bool) TwoWay {
	cut, period := maximalSuffix(needle, keysFor(foldASCII), 0)
	if c, p := maximalSuffix(needle, keysFor(foldASCII), 0xff); c > cut {
		cut, period = c, p
	}
	if commonPrefix(needle[period:], needle[:cut], foldASCII) == cut {
		return TwoWay{needle, foldASCII, cut, period, len(needle) - period}
	}
	return TwoWay{needle, foldASCII, cut, max(cut, len(needle)-cut) + 1, 0}
}

// maximalSuffix returns the start and the period of the needle's greatest
// suffix. A flip of 0xff reverses the order of the bytes.
func maximalSuffix(needle []byte, key *keys, flip byte) (start, period int) {
	period = 1
	for rival, same := 1, 0; rival+same < len(needle); {
		switch r, s := key[needle[rival+same]]^flip, key[needle[start+same]]^flip; {
		case r > s:
			start, rival, same, period = rival, rival+1, 0, 1
		case r < s:
			rival, same = rival+same+1, 0
			period = rival - start
		case same+1 == period:
			rival, same = rival+period, 0
		default:
			same++
		}
	}
	return start, period
}

// Search implements [Searcher].
func (t *TwoWay) Search(text []byte, r *Run) {
	needle, m, key := t.needle, len(t.needle), keysFor(t.fold)
	pos, known := r.Pos, 0
	for pos+m <= len(text) {
		right := max(t.cut, known)
		if key[text[pos+right]] == key[needle[right]] {
			right += commonPrefix(text[pos+right:], needle[right:], t.fold)
		}
		if right < m {
			pos, known = pos+right-t.cut+1, 0
			continue
		}
		if known >= t.cut || commonPrefix(text[pos+known:], needle[known:t.cut], t.fold) == t.cut-known {
			if !r.Report(pos, m) {
				return
			}
			if !r.Overlapping {
				pos, known = pos+m, 0
				continue
			}
		}
		pos, known = pos+t.shift, t.kept
	}
	r.Pos = pos
}
