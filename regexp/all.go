package regexp

import (
	"slices"

	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/regex"
)

// each calls visit with the slots of successive matches, "width" for each, and for at most limit
// matches unless that is negative. One call may bring several.
func (re *Regexp) each(text []byte, limit, width int, visit func(rows []int)) {
	switch machine := re.machine.Get(); {
	case limit < 0:
		machine.Each(text, width, regex.InBatches, func(rows []int) bool {
			visit(rows)
			return true
		})
	case limit > 0:
		machine.Each(text, width, regex.OneByOne, func(row []int) bool {
			visit(row)
			limit--
			return limit > 0
		})
	}
}

// grown returns list with room for n more. It doubles, where append would copy a long list several times over.
func grown[E any](list []E, n int) []E {
	if cap(list)-len(list) >= n {
		return list
	}
	return slices.Grow(list, max(len(list), n))
}

// slabs holds the results of a search. The matches of a batch share one allocation, a slab.
type slabs[E any] struct {
	earlier [][]E
	last    []E
}

func (s *slabs[E]) add(slab []E) {
	if s.last != nil {
		s.earlier = append(s.earlier, s.last)
	}
	s.last = slab
}

// rows cuts the slabs into rows of the given width, with no spare capacity. It returns nil if there are none.
func (s *slabs[E]) rows(width int) [][]E {
	if s.last == nil {
		return nil
	}
	total := len(s.last)
	for _, slab := range s.earlier {
		total += len(slab)
	}
	rows := make([][]E, 0, total/width)
	cut := func(slab []E) {
		for ; len(slab) >= width; slab = slab[width:] {
			rows = append(rows, slab[:width:width])
		}
	}
	for _, slab := range s.earlier {
		cut(slab)
	}
	cut(s.last)
	return rows
}

// FindAll gives the first n matches, or all if n is negative, or nil if there
// are none. See [regexp.Regexp.FindAll].
func (re *Regexp) FindAll(b []byte, n int) (all [][]byte) {
	re.each(b, n, 2, func(spans []int) {
		all = grown(all, len(spans)/2)[:len(all)+len(spans)/2]
		cutBytes(all[len(all)-len(spans)/2:], b, spans)
	})
	return all
}

// FindAllString is [Regexp.FindAll] for a string.
func (re *Regexp) FindAllString(s string, n int) (all []string) {
	re.each(mem.Bytes(s), n, 2, func(spans []int) {
		all = grown(all, len(spans)/2)[:len(all)+len(spans)/2]
		cutStrings(all[len(all)-len(spans)/2:], s, spans)
	})
	return all
}

// FindAllIndex is [Regexp.FindAll] with each match as [Regexp.FindIndex] gives it.
func (re *Regexp) FindAllIndex(b []byte, n int) [][]int {
	return re.allSlots(b, n, 2)
}

// FindAllStringIndex is [Regexp.FindAllIndex] for a string.
func (re *Regexp) FindAllStringIndex(s string, n int) [][]int {
	return re.FindAllIndex(mem.Bytes(s), n)
}

// FindAllSubmatchIndex is [Regexp.FindAll] with each match as [Regexp.FindSubmatchIndex] gives it.
func (re *Regexp) FindAllSubmatchIndex(b []byte, n int) [][]int {
	return re.allSlots(b, n, re.slotCount())
}

// FindAllStringSubmatchIndex is [Regexp.FindAllSubmatchIndex] for a string.
func (re *Regexp) FindAllStringSubmatchIndex(s string, n int) [][]int {
	return re.FindAllSubmatchIndex(mem.Bytes(s), n)
}

func (re *Regexp) allSlots(text []byte, limit, width int) [][]int {
	if re.machine.Get().HasOneMatchAtMost() && limit != 0 {
		return re.onlySlots(text, width)
	}
	var all slabs[int]
	re.each(text, limit, width, func(rows []int) { all.add(keep(rows)) })
	return all.rows(width)
}

// onlySlots is allSlots for an expression that has at most one match, as most that split a line have.
func (re *Regexp) onlySlots(text []byte, width int) [][]int {
	var room slotRoom
	slots := re.firstSlots(&room, text, width)
	if slots == nil {
		return nil
	}
	return [][]int{keep(slots)}
}

// FindAllSubmatch is [Regexp.FindAll] with each match as [Regexp.FindSubmatch] gives it.
func (re *Regexp) FindAllSubmatch(b []byte, n int) [][][]byte {
	var all slabs[[]byte]
	re.each(b, n, re.slotCount(), func(rows []int) { all.add(cutBytes(make([][]byte, len(rows)/2), b, rows)) })
	return all.rows(re.slotCount() / 2)
}

// FindAllStringSubmatch is [Regexp.FindAllSubmatch] for a string.
func (re *Regexp) FindAllStringSubmatch(s string, n int) [][]string {
	var all slabs[string]
	re.each(mem.Bytes(s), n, re.slotCount(), func(rows []int) { all.add(cutStrings(make([]string, len(rows)/2), s, rows)) })
	return all.rows(re.slotCount() / 2)
}

// Split gives the pieces of s between matches: all if n is negative, else at
// most n, the last being the rest of s. See [regexp.Regexp.Split].
func (re *Regexp) Split(s string, n int) []string {
	switch {
	case n == 0:
		return nil
	case s == "" && re.expr != "":
		return []string{""}
	}
	pieces := []string{}
	rest, lastStart := 0, 0
	re.each(mem.Bytes(s), n, 2, func(spans []int) {
		pieces = grown(pieces, len(spans)/2+1)
		for span := range slices.Chunk(spans, 2) {
			// An empty match at either end of s cuts nothing off.
			if span[1] > 0 && len(pieces)+1 != n {
				pieces = append(pieces, s[rest:span[0]])
				lastStart, rest = span[0], span[1]
			}
		}
	})
	if lastStart < len(s) {
		pieces = append(pieces, s[rest:])
	}
	return pieces
}
