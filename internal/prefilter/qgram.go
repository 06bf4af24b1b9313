package prefilter

import (
	"github.com/klauspost/cpuid/v2"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/gram"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
)

// QGram is q-gram sampling. It hashes q bytes of the text at a fixed stride, so
// short that every match must contain a sample, and looks the hash up among the
// needle's grams. No step depends on what the last one loaded, so the loads
// overlap. The stretch around a hit goes to a [Prefilter].
//
// For long needles the stride is nearly their length, and most of the text is
// never read. For shorter ones it is q, and whole vectors of samples are hashed
// and looked up at once. Needles under 15 bytes leave no room for a stride, and
// get the prefilter alone, as do patterns of classes.
type QGram struct {
	// Prefilter searches around the hits. It may be replaced with a tuned one.
	Prefilter Prefilter
	vector    kernel.GramVector
	stride    int // if nonzero, set is used in place of vector
	set       *gram.Set
}

// A needle of 2q-1 bytes covers a whole sample of q bytes, wherever it lies.
const (
	// vector8From is the shortest needle, in bytes, for samples of 8 by the vector.
	vector8From = 2*8 - 1

	// vector16From is the same for samples of 16.
	vector16From = 2*16 - 1
)

// narrowStrideFrom is StrideFrom, in bytes, for the tiers whose prefilters are slower than
// the caches.
const narrowStrideFrom = 48

// StrideFrom returns the needle length from which sampling at a stride beats
// reading all of the text. Where the prefilters keep up with the caches, it must skip
// whole cache lines to gain. See "loops" and "filters" in bench/thresholds.sh.
func StrideFrom(level kernel.Level) int {
	switch line := max(cpuid.CPU.CacheLine, 64); level {
	case kernel.AVX512:
		return 2 * line
	case kernel.AVX2:
		return line + gram.Long
	}
	return narrowStrideFrom
}

// A GramTable is the room that a QGram needs in order to skip text.
type GramTable struct{ set gram.Set }

// NewQGram returns a searcher by value, so that it can live on the stack. Given
// an empty table and a needle of 32 bytes or more, it fills and keeps the table
// and takes the longest stride; otherwise it samples by the vector.
func NewQGram(f Prefilter, table *GramTable) (g QGram) {
	g.Prefilter = f
	switch needle, fold := f.pattern.Needle, f.pattern.FoldASCII; {
	case table != nil && len(needle) >= 2*gram.Long:
		// An odd stride spreads the samples over all the sets of the caches.
		g.stride = (min(len(needle), gram.MaxGrams) - gram.Long) | 1
		g.set = &table.set
		g.set.Fold = fold
		g.set.AddAll(needle[:g.stride+gram.Long-1], gram.Long)
	case len(needle) >= vector16From:
		g.vector = kernel.NewGramVector(needle, 16, fold)
	case len(needle) >= vector8From:
		g.vector = kernel.NewGramVector(needle, 8, fold)
	}
	return g
}

const (
	// hitCost is the work of leaving the sampling loop and coming back. It is an estimate.
	hitCost = 80

	// leastBlockCost is the least work that is charged for each block that the prefilter
	// searches around a hit. Above it, each probe counts for one. It is an estimate.
	leastBlockCost = 3
)

// Search implements [engine.Searcher].
func (g *QGram) Search(text []byte, r *engine.Run) {
	m := g.Prefilter.test.Length
	to := len(text) - m + 1
	for r.Pos < to && r.Live() {
		var width int
		r.Pos, width = g.skip(text, r.Pos, to)
		if width == 0 || r.Pos >= to {
			continue
		}
		end := min(max(r.Pos+width, kernel.Block), to)
		r.Work += hitCost + int64((end-r.Pos)/kernel.Block*max(g.Prefilter.test.N, leastBlockCost))
		g.Prefilter.Search(text[:end+m-1], r)
	}
}

// skip rules out starts from pos on. It returns the first that it has not, and
// how many from there need a closer look.
func (g *QGram) skip(text []byte, pos, to int) (next, width int) {
	level, reach := g.Prefilter.level, min(to-pos, kernel.Chunk)
	// A sample stands for the starts from one stride before it up to itself.
	if g.stride > 0 {
		back := g.stride - 1
		end := pos + back + reach
		sample := kernel.GramStride(level, g.set, g.stride, text, pos+back, end)
		if sample < end {
			width = g.stride
		}
		return sample - back, width
	}
	if g.vector.Q == 0 {
		return pos, to - pos
	}
	turn := g.vector.Turn(level)
	// The first sample may lie no later than the Q'th start; back up to align it.
	first := pos + g.vector.Q - 1
	first -= mem.Misalignment(text, first)
	if first < 0 {
		first &= g.vector.Q - 1
	}
	turns := min(reach, len(text)-first) / turn
	if turns == 0 {
		return pos, to - pos
	}
	sample := g.vector.Next(level, text, first, turns)
	if sample < first+turns*turn {
		width = turn
	}
	return max(pos, sample-g.vector.Q+1), width
}
