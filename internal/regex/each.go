package regex

import "slices"

// This file lists successive matches.

// A Pace says how many matches Each finds before it hands them over.
type Pace uint8

// The paces.
const (
	OneByOne  Pace = iota // for a caller that may stop early
	InBatches             // faster, for one that takes them all
)

const (
	// MaxBatch is the most matches in a batch. More would be no faster.
	MaxBatch = 256
	// maxBatchSlots is the most slots in a batch of several matches, so that it stays in the
	// first-level cache.
	maxBatchSlots = 2048
)

// Each calls visit with successive matches, until that returns false. Each match is a row of
// "width" slots as Find fills them: two, or enough for all groups. The rows are good only until
// visit returns. An empty match just where the last one ended does not count.
func (m *Machine) Each(text []byte, width int, pace Pace, visit func(rows []int) bool) {
	if !m.RulesOut(text) {
		m.each(m.planned.Load(), text, width, pace, visit)
	}
}

func (m *Machine) each(p *plan, text []byte, width int, pace Pace, visit func(rows []int) bool) {
	var s Search
	s.machine, s.plan, s.text = m, p, text
	size := width
	if pace == InBatches && !m.atStart {
		size *= max(min(MaxBatch, maxBatchSlots/width), 1)
	}
	room := s.room.get()
	room.rows = slices.Grow(room.rows[:0], size)
	if p != nil && p.exact && width == 2 {
		p.prefilter().each(text, room.rows[:size], visit)
	} else {
		s.each(room.rows[:size], width, visit)
	}
	s.End()
}

func (s *Search) each(rows []int, width int, visit func(rows []int) bool) {
	text, filled := s.text, 0
	for pos, lastEnd := 0, -1; ; {
		if filled == len(rows) {
			if !visit(rows) {
				return
			}
			filled = 0
		}
		if pos > len(text) {
			break
		}
		var found bool
		if width > 2 {
			found = s.Find(pos, rows[filled:filled+width])
		} else if n := s.room.held.streams.Spans(pos, rows[filled:]); n > 0 {
			// Where the bit streams give matches outright, there may be many in a row.
			filled += n
			pos, lastEnd = rows[filled-1], rows[filled-1]
			continue
		} else {
			// The DFA too may find many. The last row is kept for the match that Find returns.
			var span [2]int
			s.spans, s.scan.Filled = s.room.held.rows[:len(rows)-2], filled
			found = s.Find(pos, span[:])
			if s.scan.Filled > filled {
				filled, lastEnd = s.scan.Filled, rows[s.scan.Filled-1]
			}
			rows[filled], rows[filled+1] = span[0], span[1]
		}
		if !found {
			break
		}
		start, end := rows[filled], rows[filled+1]
		if end != lastEnd {
			filled += width
		}
		pos, lastEnd = end, end
		if start == end {
			_, size := charAt(text, end)
			pos += max(size, 1)
		}
	}
	if filled > 0 {
		visit(rows[:filled])
	}
}

// Count returns the number of matches that Each would give.
func (m *Machine) Count(text []byte) (n int) {
	if p := m.planFor(len(text)); p != nil && p.exact && !p.rulesOut(text) {
		return p.prefilter().count(text)
	}
	m.Each(text, 2, InBatches, func(rows []int) bool {
		n += len(rows) / 2
		return true
	})
	return n
}
