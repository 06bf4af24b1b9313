package corpus

import (
	"bytes"
	"math/rand/v2"
)

// Rows is a search in haystacks of varying length, whose mean is Size.
type Rows struct {
	Search
	Ends []int32 // for each of Starts
}

// Row returns the ith haystack.
func (r *Rows) Row(i int) []byte { return r.Text[r.Starts[i]:r.Ends[i]] }

// RowLengths returns the least and the most bytes in a row, given the mean.
func RowLengths(mean int) (shortest, longest int) { return mean - mean/2, mean + mean/2 }

// RowsFrom cuts needles from text, and for each needle rows with lengths drawn evenly from the RowLengths of c.Size.
// A row that is shorter than the needle is never cut around it.
func (c Cut) RowsFrom(text []byte) []Rows {
	rng := rand.New(rand.NewPCG(c.Seed, uint64(c.Length)))
	shortest, longest := RowLengths(c.Size)
	all := make([]Rows, c.Needles)
	for n := range all {
		origin := c.drawOrigin(rng, text)
		rows := Rows{Search: Search{Needle: bytes.Clone(text[origin:][:c.Length]), Text: text, Size: c.Size}}
		for range c.haystacks() {
			row := c
			row.Size = min(shortest+rng.IntN(longest-shortest+1), len(text))
			start := row.drawStart(rng, len(text), origin)
			rows.Starts = append(rows.Starts, start)
			rows.Ends = append(rows.Ends, start+int32(row.Size))
		}
		all[n] = rows
	}
	return all
}
