package hayrakeio

import (
	"io"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/sdf"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/rtrackers/offsetrange"
)

// A split is the range of a file that one call searches: in Beam's words, its restriction. A literal's match
// belongs to the split in which it starts, and an expression's to the one in which its line starts.
type split struct {
	Start, End int64
	// Indivisible is set for a compressed file, which can only be read from its start.
	Indivisible bool
}

func splitOf(r offsetrange.Restriction) split { return split{Start: r.Start, End: r.End} }

func (s split) offsets() offsetrange.Restriction {
	return offsetrange.Restriction{Start: s.Start, End: s.End}
}

// A tracker is Beam's tracker of offsets, for a split. Beam's interface gives its methods the type any.
type tracker struct {
	*offsetrange.Tracker
	indivisible bool
}

func (t *tracker) GetRestriction() any {
	offsets, _ := t.Tracker.GetRestriction().(offsetrange.Restriction)
	return split{offsets.Start, offsets.End, t.indivisible}
}

func (t *tracker) TrySplit(fraction float64) (primary, residual any, err error) {
	if t.indivisible {
		return t.GetRestriction(), nil, nil
	}
	_, rest, err := t.Tracker.TrySplit(fraction)
	if offsets, ok := rest.(offsetrange.Restriction); ok {
		residual = splitOf(offsets)
	}
	return t.GetRestriction(), residual, err
}

// A claim reads an input, and claims the offsets of its split just before it reads them. So the runner sees progress
// even where nothing matches, and can take away any of the split that has not been read.
type claim struct {
	input   io.ReaderAt
	tracker sdf.RTracker
	start   int64
	// claimed is the offset up to which the split is this call's for good.
	claimed int64
	// end is the split's end, as last known. An offset that has been read is in the split if it lies from start
	// up to end.
	end int64
}

func newClaim(t sdf.RTracker) *claim {
	s, _ := t.GetRestriction().(split)
	return &claim{tracker: t, start: s.Start, claimed: s.Start, end: s.End}
}

func (c *claim) ReadAt(p []byte, offset int64) (int, error) {
	if to := min(offset+int64(len(p)), c.end); to > c.claimed {
		if granted := c.tracker.TryClaim(to - 1); !granted {
			// The runner has cut the split short. What is left of it is this call's, and cannot be cut again.
			s, _ := c.tracker.GetRestriction().(split)
			c.end = s.End
		}
		c.claimed = min(to, c.end)
	}
	return c.input.ReadAt(p, offset)
}
