package regexp

import (
	"slices"

	"github.com/hayrake/hayrake/internal/mem"
)

// each sets slots to one match after another and calls visit, at most limit times unless that is negative.
func (re *Regexp) each(text []byte, limit int, slots []int, visit func()) {
	if limit == 0 {
		return
	}
	re.machine.Each(text, slots, func() bool {
		visit()
		if limit > 0 {
			limit--
		}
		return limit != 0
	})
}

// grown returns list with room for n more. It doubles, where append would copy a long list several times over.
func grown[E any](list []E, n int) []E {
	if cap(list)-len(list) >= n {
		return list
	}
	return slices.Grow(list, max(len(list), 4*n))
}

// A slab is the unused end of an allocation that the results of several matches share.
type slab[E any] []E

// slabMatches is the most matches that share an allocation, and so the most that one kept result holds on to.
const slabMatches = 256

// carve returns n zero elements with no spare capacity. Slabs grow with found, the matches so far.
func (s *slab[E]) carve(n, found int) []E {
	if len(*s) < n {
		*s = make([]E, n*min(found+2, slabMatches))
	}
	piece := (*s)[:n:n]
	*s = (*s)[n:]
	return piece
}

// FindAll gives the first n matches, or all if n is negative, or nil if there
// are none. See [regexp.Regexp.FindAll].
func (re *Regexp) FindAll(b []byte, n int) [][]byte {
	var all [][]byte
	var span [2]int
	re.each(b, n, span[:], func() { all = append(grown(all, 1), b[span[0]:span[1]:span[1]]) })
	return all
}

// FindAllString is [Regexp.FindAll] for a string.
func (re *Regexp) FindAllString(s string, n int) []string {
	var all []string
	var span [2]int
	re.each(mem.Bytes(s), n, span[:], func() { all = append(grown(all, 1), s[span[0]:span[1]]) })
	return all
}

// FindAllIndex is [Regexp.FindAll] with each match as [Regexp.FindIndex] gives it.
func (re *Regexp) FindAllIndex(b []byte, n int) [][]int {
	var span [2]int
	return re.allSlots(b, n, span[:])
}

// FindAllStringIndex is [Regexp.FindAllIndex] for a string.
func (re *Regexp) FindAllStringIndex(s string, n int) [][]int {
	return re.FindAllIndex(mem.Bytes(s), n)
}

// FindAllSubmatchIndex is [Regexp.FindAll] with each match as [Regexp.FindSubmatchIndex] gives it.
func (re *Regexp) FindAllSubmatchIndex(b []byte, n int) [][]int {
	var room slotRoom
	return re.allSlots(b, n, room.take(re.slotCount()))
}

// FindAllStringSubmatchIndex is [Regexp.FindAllSubmatchIndex] for a string.
func (re *Regexp) FindAllStringSubmatchIndex(s string, n int) [][]int {
	return re.FindAllSubmatchIndex(mem.Bytes(s), n)
}

func (re *Regexp) allSlots(text []byte, limit int, slots []int) [][]int {
	var all [][]int
	var spare slab[int]
	re.each(text, limit, slots, func() {
		match := spare.carve(len(slots), len(all))
		copy(match, slots)
		all = append(grown(all, 1), match)
	})
	return all
}

// FindAllSubmatch is [Regexp.FindAll] with each match as [Regexp.FindSubmatch] gives it.
func (re *Regexp) FindAllSubmatch(b []byte, n int) [][][]byte {
	var all [][][]byte
	var spare slab[[]byte]
	var room slotRoom
	slots := room.take(re.slotCount())
	re.each(b, n, slots, func() {
		all = append(grown(all, 1), cutBytes(spare.carve(len(slots)/2, len(all)), b, slots))
	})
	return all
}

// FindAllStringSubmatch is [Regexp.FindAllSubmatch] for a string.
func (re *Regexp) FindAllStringSubmatch(s string, n int) [][]string {
	var all [][]string
	var spare slab[string]
	var room slotRoom
	slots := room.take(re.slotCount())
	re.each(mem.Bytes(s), n, slots, func() {
		all = append(grown(all, 1), cutStrings(spare.carve(len(slots)/2, len(all)), s, slots))
	})
	return all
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
	var span [2]int
	rest, lastStart := 0, 0
	re.each(mem.Bytes(s), n, span[:], func() {
		// An empty match at either end of s cuts nothing off.
		if span[1] > 0 && len(pieces)+1 != n {
			pieces = append(grown(pieces, 1), s[rest:span[0]])
			lastStart, rest = span[0], span[1]
		}
	})
	if lastStart < len(s) {
		pieces = append(pieces, s[rest:])
	}
	return pieces
}
