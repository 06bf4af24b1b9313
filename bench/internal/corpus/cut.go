package corpus

import (
	"bytes"
	"math/rand/v2"
)

// PoolSize is how much text to cut short haystacks from. With their offsets it fits a 512 KiB L2 cache.
const PoolSize = 128 << 10

// A Search is one needle and the haystacks to look for it in.
type Search struct {
	Needle []byte
	// The haystacks are the Size bytes of Text at each of Starts. They may overlap.
	Text   []byte
	Size   int
	Starts []int32
}

// Haystack returns the haystack at start.
func (s *Search) Haystack(start int32) []byte {
	return s.Text[start:][:s.Size]
}

// Answers returns what search gives in each haystack.
func (s *Search) Answers(search func(haystack, needle []byte) int) []int32 {
	answers := make([]int32, len(s.Starts))
	for i, start := range s.Starts {
		answers[i] = int32(search(s.Haystack(start), s.Needle))
	}
	return answers
}

// Whole returns the search for needle in all of text.
func Whole(text, needle []byte) Search {
	return Search{Needle: needle, Text: text, Size: len(text), Starts: []int32{0}}
}

// A Cut says how to take searches from a text.
type Cut struct {
	Seed    uint64
	Needles int // how many searches
	Length  int // of a needle, at most Size
	Size    int // of a haystack
	// Hits is the percentage of haystacks that are cut around the needle. The rest hold it only by coincidence.
	Hits int
}

// From cuts the searches from text, which has at least c.Size bytes. If it has just that many, it is the one
// haystack of every needle, and so holds each at least once. Otherwise each needle gets haystacks of its own.
func (c Cut) From(text []byte) []Search {
	// A copy, or the match at the origin would be a comparison of memory with itself, which Go skips.
	return c.derive(text, func(origin int) []byte { return bytes.Clone(text[origin:][:c.Length]) })
}

// derive is From with needles that are made from the cut at origin.
func (c Cut) derive(text []byte, needle func(origin int) []byte) []Search {
	rng := rand.New(rand.NewPCG(c.Seed, uint64(c.Length)))
	// The needles are drawn first so that they are the same at every size of haystack.
	origins := make([]int, c.Needles)
	for i := range origins {
		origins[i] = rng.IntN(len(text) - c.Length + 1)
	}
	searches := make([]Search, c.Needles)
	for i, at := range origins {
		searches[i] = Whole(text, needle(at))
		if c.Size < len(text) {
			searches[i].Size = c.Size
			searches[i].Starts = c.starts(rng, len(text), at)
		}
	}
	return searches
}

// starts places the haystacks of the needle that was cut at origin.
func (c Cut) starts(rng *rand.Rand, textSize, origin int) []int32 {
	starts := make([]int32, c.haystacks())
	for i := range starts {
		starts[i] = c.drawStart(rng, textSize, origin)
	}
	return starts
}

// haystacks returns how many haystacks a needle gets. Short haystacks take few branches each, so it takes more of
// them to outrun the branch predictor's memory.
func (c Cut) haystacks() int { return min(max((256<<10)/c.Size, 8), 4096) }

// drawStart places one haystack of the needle that was cut at origin.
func (c Cut) drawStart(rng *rand.Rand, textSize, origin int) int32 {
	first, last := 0, textSize-c.Size
	if rng.IntN(100) < c.Hits && c.Length <= c.Size {
		first, last = max(first, origin+c.Length-c.Size), min(last, origin)
	}
	return int32(first + rng.IntN(last-first+1))
}
