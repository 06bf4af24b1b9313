package engine

// NewBoyerMoore returns the Boyer-Moore algorithm. It compares the window from
// its end and takes the longer of two shifts: to the last occurrence of the byte
// that failed (bad character), or to the next place where what matched could
// match again (good suffix). After a match it compares only what the shift
// brought in (Galil's rule). About n/m steps at best and O(n+m) at worst, in O(m)
// space.
//
// Boyer and Moore, "A fast string searching algorithm", 1977; Galil, "On
// improving the worst case running time of the Boyer-Moore string matching
// algorithm", 1979.
func NewBoyerMoore(needle []byte) Searcher {
	return &boyerMoore{needle, distancesToEnd(needle), goodSuffixShifts(needle)}
}

type boyerMoore struct {
	needle       []byte
	badCharacter [256]int
	// goodSuffix[j] is the shift when needle[j] fails; goodSuffix[0] is also the
	// needle's period.
	goodSuffix []int
}

// distancesToEnd returns how many bytes of the needle follow the last
// occurrence of each byte: all of them, for a byte that it lacks.
func distancesToEnd(needle []byte) (distance [256]int) {
	for c := range distance {
		distance[c] = len(needle)
	}
	for i, c := range needle {
		distance[c] = len(needle) - 1 - i
	}
	return distance
}

func goodSuffixShifts(needle []byte) []int {
	m, agree := len(needle), selfAgreement(reversed(needle))
	shifts := make([]int, m)
	// A period of the needle will do if it carries the start past the failure.
	for s, j := 1, 0; s <= m; s++ {
		if s == m || agree[s] == m-s {
			for ; j < s; j++ {
				shifts[j] = s
			}
		}
	}
	// Any other shift must agree on just what matched. The least is written last.
	for s := m - 1; s > 0; s-- {
		shifts[m-1-agree[s]] = s
	}
	return shifts
}

// selfAgreement returns, for each s > 0, the length of the common prefix of word
// and word[s:]. This is the Z algorithm.
func selfAgreement(word []byte) []int {
	agree := make([]int, len(word))
	for s, from, to := 1, 0, 0; s < len(word); s++ { // word[from:to] is a prefix
		n := 0
		if s < to {
			n = min(agree[s-from], to-s)
		}
		for s+n < len(word) && word[n] == word[s+n] {
			n++
		}
		agree[s] = n
		if s+n > to {
			from, to = s, s+n
		}
	}
	return agree
}

func (b *boyerMoore) Search(text []byte, r *Run) {
	needle, m := b.needle, len(b.needle)
	pos, known := r.Pos, 0 // needle[:known] is known to match at pos
	for pos+m <= len(text) && r.Live() {
		if shift := b.badCharacter[text[pos+m-1]]; shift > 0 {
			pos, known = pos+max(shift, b.goodSuffix[m-1]), 0
			continue
		}
		j := m - 2
		for j >= known && text[pos+j] == needle[j] {
			j--
		}
		if j >= known {
			same := m - 1 - j
			r.Work += missCost + int64(same)
			r.Mismatch = j
			pos, known = pos+max(b.badCharacter[text[pos+j]]-same, b.goodSuffix[j]), 0
			continue
		}
		r.Report(pos, m)
		shift := m
		if r.Overlapping {
			shift = b.goodSuffix[0]
		}
		pos, known = pos+shift, m-shift
	}
	r.Pos = pos
}
