package engine

import "github.com/hayrake/hayrake/internal/gram"

// NewBOM returns Backward Oracle Matching. It reads each window from its end
// with the factor oracle of the reversed needle, an automaton of m+1 states that
// accepts every factor and a few other words; where the oracle fails, no match
// can span that byte. Windows whose last q-gram the needle lacks are skipped
// without it. About n/m steps, O(nm) at worst, in O(m) space.
//
// Allauzen, Crochemore and Raffinot, "Factor oracle: a new structure for pattern
// matching", 1999.
func NewBOM(needle []byte) Searcher {
	b := &bom{needle: needle}
	b.oracle, _ = newOracle(reversed(needle))
	// A gram set holds only so many, so the window may be a prefix of the needle.
	b.window = min(len(needle), gram.MaxGrams)
	b.q = min(b.window, gram.Length(needle, gram.Long))
	b.grams.AddAll(needle[:b.window], b.q)
	return b
}

type bom struct {
	needle    []byte
	oracle    oracle
	window, q int
	grams     gram.Set
}

func (b *bom) Search(text []byte, r *Run) {
	m := len(b.needle)
	for r.Pos+m <= len(text) && r.Live() {
		reach := text[:len(text)-m+b.window]
		r.Pos = b.grams.Skip(reach, r.Pos+b.window, b.q, b.window-b.q+1) - b.window
		if r.Pos+m > len(text) {
			return
		}
		unread := m
		for state := 0; unread > 0; unread-- {
			state = b.oracle.step(state, text[r.Pos+unread-1])
			if state == 0 {
				break
			}
		}
		r.Work += missCost + 2*int64(m-unread)
		if unread > 0 {
			r.Pos += unread
		} else {
			r.Report(r.Pos, m) // the one word of m bytes that the oracle accepts
		}
	}
}

func reversed(b []byte) []byte {
	out := make([]byte, len(b))
	for i, c := range b {
		out[len(b)-1-i] = c
	}
	return out
}

// An oracle has a state for each prefix of its word. Besides the transitions from
// each to the next it has fewer than m, the jumps.
type oracle struct {
	word  []byte
	root  [256]int
	jumps graph
}

// newOracle also returns the supply links: for each state, where the oracle
// arrives on the longest repeated suffix of that prefix.
func newOracle(word []byte) (o oracle, supply []int) {
	o = oracle{word: word, jumps: graph{states: make([]graphState, len(word)+1)}}
	supply = make([]int, len(word)+1)
	supply[0], o.root[word[0]] = -1, 1
	for i, c := range word {
		s := supply[i]
		for ; s >= 0 && o.step(s, c) == 0; s = supply[s] {
			if s == 0 {
				o.root[c] = i + 1
				continue
			}
			o.jumps.addEdge(s, c, i+1)
		}
		if s >= 0 {
			supply[i+1] = o.step(s, c)
		}
	}
	return o, supply
}

// step returns the state after s on c, or 0 if there is none.
func (o *oracle) step(s int, c byte) int {
	if s == 0 {
		return o.root[c]
	}
	if s < len(o.word) && o.word[s] == c {
		return s + 1
	}
	return o.jumps.step(s, c)
}
