package fuzzy

// This file gives the ends of matches their starts, from a band of the table of edit distances.

// A Match is text[Start:End].
type Match struct {
	Start, End int
	// Errors counts all errors, and Gaps the insertions and deletions among them.
	Errors, Gaps int
}

// Better reports whether m has fewer errors than other, or as many and fewer gaps.
func (m Match) Better(other Match) bool {
	return m.Errors < other.Errors || m.Errors == other.Errors && m.Gaps < other.Gaps
}

// errorsOfABetter returns the most errors that a better match can have.
func (m Match) errorsOfABetter() int { return m.Errors - 1 + min(m.Gaps, 1) }

// A cell of the table holds the errors, the gaps and the start of an alignment, from the high bits down.
// So the least of several is the one that the match rule prefers.
type cell uint64

const (
	gapsShift   = 24
	errorsShift = 44

	substitution cell = 1 << errorsShift
	gap          cell = substitution | 1<<gapsShift
	// unreachable stays above every true cell however many errors are added to it.
	unreachable cell = 1 << 62
)

// bandCells returns the cells that a band needs, for k errors.
func bandCells(k int) int { return 4*k + 2 }

// align calls visit with the match, if any, for each of a few ends from "end" on, in order and until that
// returns false. It may leave out those with over k errors. Matches start at floor or later. It returns the last end that it has decided.
//
// One occurrence with few errors has a match at each of up to 2k+1 ends, so it takes that many together.
// Their alignments keep within k diagonals of their ends.
func (s *Searcher) align(text []byte, floor, end, k int, band []cell, visit func(Match) bool) (lastEnd int) {
	if !s.gaps {
		s.alignWithoutGaps(text, floor, end, visit)
		return end
	}
	m := s.m
	from, endColumn := s.back(text, floor, end, m+k)
	// In column c, band[j] is the cell of the first c+j-top positions of the pattern.
	top := endColumn + 3*k - m
	band = band[:bandCells(k)]
	for j := range band {
		band[j] = unreachable
		if j >= top && j <= 4*k {
			band[j] = cell(j-top) * gap
		}
	}
	pos := from
	for c := 1; c <= endColumn+2*k && pos < len(text); c++ {
		row, size := s.at(text, pos)
		pos += size
		firstRow := c - top
		j, above := max(-firstRow, 0), unreachable
		if firstRow <= 0 && j <= 4*k {
			above = cell(pos - from) // a match may start here
			band[j] = above
			j++
		}
		for last := min(m-firstRow, 4*k); j <= last; j++ {
			i := uint(firstRow + j - 1)
			differs := cell(^row[i/64]>>(i%64)&1) << errorsShift
			above = min(band[j]+differs, band[j+1]+gap, above+gap)
			band[j] = above
		}
		if c >= endColumn && int(above>>errorsShift) <= k {
			match := Match{from + int(above&(1<<gapsShift-1)), pos, int(above >> errorsShift), int(above & (substitution - 1) >> gapsShift)}
			if !visit(match) {
				break
			}
		}
	}
	return max(pos, end)
}

func (s *Searcher) alignWithoutGaps(text []byte, floor, end int, visit func(Match) bool) {
	start, count := s.back(text, floor, end, s.m)
	errors := 0
	for i, pos := uint(0), start; int(i) < count && errors <= s.k; i++ {
		row, size := s.at(text, pos)
		errors, pos = errors+int(^row[i/64]>>(i%64)&1), pos+size
	}
	if count == s.m && errors <= s.k {
		visit(Match{Start: start, End: end, Errors: errors})
	}
}
