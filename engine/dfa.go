package engine

import "fmt"

// maxDFAEntries holds the table to 128 MiB, which is 131,072 bytes of needle
// over all 256 bytes.
const maxDFAEntries = 1 << 25

// NewDFA returns the string-matching automaton. Its state is the length of the
// longest prefix of the needle that ends the text read so far, and each byte
// costs one lookup: O(n) time, after O(mk) time and space for the table. Here k
// counts the needle's distinct bytes, and one more for all the others, if any.
// It refuses a needle for which mk exceeds 2^25.
//
// Aho, Hopcroft and Ullman, "The design and analysis of computer algorithms",
// 1974.
func NewDFA(needle []byte) (Searcher, error) {
	letters := alphabetOf(needle)
	m, width := len(needle), min(letters.size+1, 256)
	if m > maxDFAEntries/width {
		return nil, fmt.Errorf("dfa: a needle of %d bytes in %d byte classes exceeds the limit of %d table entries",
			m, width, maxDFAEntries)
	}
	d := &dfa{column: letters.rank, next: make([]uint32, m*width), m: m, width: width}
	// A state acts as its longest border does, but for the byte that extends it.
	for j, c := range needle {
		row, column := d.next[j*width:][:width], int(d.column[c])
		copy(row, d.next[d.border:])
		d.border = int(row[column])
		row[column] = uint32((j + 1) * width)
	}
	return d, nil
}

// A dfa names each state by the offset of its row in next. The accepting state
// needs no row, and is len(next).
type dfa struct {
	column   [256]uint8
	next     []uint32
	m, width int
	border   int // the state of the needle's longest border
}

func (d *dfa) Search(text []byte, r *Run) {
	if !r.Live() {
		return
	}
	next, state, i := d.next, 0, r.Pos
	for ; i < len(text); i++ {
		state = int(next[state+int(d.column[text[i]])])
		if state < len(next) {
			continue
		}
		if !r.Report(i+1-d.m, d.m) {
			return
		}
		state = 0
		if r.Overlapping {
			state = d.border
		}
	}
	r.Pos = i - state/d.width
}
