package engine

import (
	"fmt"
	"math"
	"math/bits"
)

// NewQGramCode returns a search by exact rolling code. It numbers the needle's k
// distinct bytes with ceil(log2 k) bits each, at least one, and shifts the
// numbers of the text through a word. This is Rabin-Karp with no modulus, so
// equal codes are a match and nothing is verified: O(n+m) time, in a fixed table.
// It refuses a needle whose code exceeds 64 bits, such as 33 bases of DNA.
//
// Karp and Rabin, "Efficient randomized pattern-matching algorithms", 1987.
func NewQGramCode(needle []byte) (Searcher, error) {
	q := &qgramCode{letters: alphabetOf(needle), m: len(needle)}
	q.width = max(1, bits.Len(uint(q.letters.size-1)))
	if q.m > 64/q.width {
		return nil, fmt.Errorf("qgram-code: a needle of %d bytes exceeds the limit of 64 bits, which is %d bytes over its alphabet of %d",
			q.m, 64/q.width, q.letters.size)
	}
	for _, c := range needle {
		q.want = q.want<<q.width | uint64(q.letters.rank[c])
	}
	return q, nil
}

type qgramCode struct {
	letters alphabet
	m       int
	width   int // bits to a letter
	want    uint64
}

func (q *qgramCode) Search(text []byte, r *Run) {
	if !r.Live() {
		return
	}
	m, width := q.m, q.width&63
	mask := uint64(math.MaxUint64) >> (64 - m*width)
	// A byte outside the alphabet has no code, so no match starts until after it.
	code, earliest := uint64(0), r.Pos
	for i := earliest; i < len(text); i++ {
		letter := q.letters.rank[text[i]]
		code = code<<width | uint64(letter)
		if int(letter) == q.letters.size {
			earliest = i + 1
		}
		if code&mask == q.want && i+1-m >= earliest {
			if !r.Report(i+1-m, m) {
				return
			}
			earliest = r.Pos
		}
	}
	r.Pos = max(earliest, len(text)-m+1)
}
