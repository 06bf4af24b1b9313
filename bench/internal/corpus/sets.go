package corpus

import "math/rand/v2"

const (
	bases      = "ACGT"
	kmerLength = 20
)

// A SetCut says how to make a set of patterns for a text.
type SetCut struct {
	Seed     uint64
	Patterns int
	Words    Dictionary
	// Hits is the percentage of 20-mers, rounded up, that are cut from the text. The rest are random.
	Hits int
}

// For returns distinct 20-mers if text is DNA, and otherwise words, which do not depend on the text.
func (c SetCut) For(text []byte) ([][]byte, error) {
	if len(text) < kmerLength || !isDNA(text) {
		return c.Words.Draw(c.Seed, c.Patterns)
	}
	rng := rand.New(rand.NewPCG(c.Seed, uint64(c.Patterns)))
	var kmers [][]byte
	seen := map[string]bool{}
	for try := 0; len(kmers) < c.Patterns; try++ {
		kmer := make([]byte, kmerLength)
		if 100*try < c.Hits*c.Patterns {
			copy(kmer, text[rng.IntN(len(text)-kmerLength+1):])
		} else {
			for i := range kmer {
				kmer[i] = bases[rng.IntN(len(bases))]
			}
		}
		if !seen[string(kmer)] {
			kmers, seen[string(kmer)] = append(kmers, kmer), true
		}
	}
	return kmers, nil
}

// Haystacks returns a search without a needle: in all of text if that has size bytes, and otherwise in haystacks
// cut from it at random.
func Haystacks(seed uint64, text []byte, size int) Search {
	search := Whole(text, nil)
	if size < len(text) {
		search.Size = size
		search.Starts = Cut{Size: size}.starts(rand.New(rand.NewPCG(seed, uint64(size))), len(text), 0)
	}
	return search
}
