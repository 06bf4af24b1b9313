package engine

// NewNaive returns the algorithm that tries every start, a byte at a time. It
// costs O(nm) and is the oracle for the others.
func NewNaive(p Pattern) Searcher { return &naive{p} }

type naive struct{ Pattern }

func (p *naive) Search(text []byte, r *Run) {
	m := p.Len()
	for r.Pos+m <= len(text) {
		same := 0
		for same < m && p.matches(same, text[r.Pos+same]) {
			same++
		}
		if !r.Decide(r.Pos, same, m) {
			return
		}
	}
}

func (p *naive) matches(i int, c byte) bool {
	if len(p.Classes) > 0 {
		return p.Classes[i].Has(c)
	}
	return c == p.Needle[i] || p.FoldASCII && foldedKeys[c] == foldedKeys[p.Needle[i]]
}
