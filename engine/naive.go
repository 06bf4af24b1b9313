package engine

// NewNaive returns the algorithm that tries every start, a byte at a time. It
// costs O(nm) and is the oracle for the others.
func NewNaive(needle []byte) Searcher { return naive(needle) }

type naive []byte

func (needle naive) Search(text []byte, r *Run) {
	m := len(needle)
	for r.Pos+m <= len(text) {
		same := 0
		for same < m && text[r.Pos+same] == needle[same] {
			same++
		}
		if !r.Decide(r.Pos, same, m) {
			return
		}
	}
}
