package corpus

import (
	"bytes"
	"math/rand/v2"
	"unicode/utf8"
)

const (
	// pagedBytes is how much text the pages of a cell add up to, where the two bounds below allow. It is only a
	// bound: too much for a branch predictor to learn, and little enough for an L2 cache.
	pagedBytes = 512 << 10
	// minPages is the fewest pages in a cell, so that large ones also take turns. It is only a bound.
	minPages = 3
	// maxPages is the most pages in a cell. It is only a bound.
	maxPages = 64
)

// PagedSize returns how many bytes of text make the pages of a cell, given the bytes in a page.
func PagedSize(pageSize int) int {
	pages := min(max(pagedBytes/pageSize, minPages), maxPages, MaxSize/pageSize)
	return pages * pageSize
}

// Pages returns the search for needle in each page of text, whose length is a multiple of pageSize.
func Pages(text, needle []byte, pageSize int) Search {
	s := Search{Needle: needle, Text: text, Size: pageSize}
	for start := 0; start < len(text); start += pageSize {
		s.Starts = append(s.Starts, int32(start))
	}
	return s
}

// FromPages cuts needles from text, and seeks each in every page of c.Size bytes. It does not heed c.Hits, so
// matches come at their natural rate.
func (c Cut) FromPages(text []byte) []Search {
	rng := rand.New(rand.NewPCG(c.Seed, uint64(c.Length)))
	searches := make([]Search, c.Needles)
	for i := range searches {
		origin := c.drawOrigin(rng, text)
		searches[i] = Pages(text, bytes.Clone(text[origin:][:c.Length]), c.Size)
	}
	return searches
}

// drawOrigin returns where to cut a needle. In UTF-8 that is the start of a character, as for a needle that is typed.
func (c Cut) drawOrigin(rng *rand.Rand, text []byte) int {
	origin := rng.IntN(len(text) - c.Length + 1)
	earliest := max(origin-(utf8.UTFMax-1), 0)
	for origin > earliest && !utf8.RuneStart(text[origin]) {
		origin--
	}
	return origin
}
