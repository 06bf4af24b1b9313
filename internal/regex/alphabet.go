package regex

import (
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/hayrake/hayrake/internal/charset"
	"github.com/hayrake/hayrake/internal/kernel"
)

// Past either of these a program gets no alphabet, and so no DFA. They are not tuned.
const (
	// maxClasses keeps a row of the DFA small enough for a cache to hold many.
	maxClasses = 8192
	// maxRefining is the most steps that making an alphabet may take.
	maxRefining = 1 << 22
)

// An alphabet sorts characters into the classes that a program cannot tell apart.
type alphabet struct {
	// Classes is a shortcut below U+10000.
	kernel.Classes
	// members has one character of each class.
	members []rune
	// wide lists the classes that have characters beyond ASCII.
	wide []uint16

	// classes[i] is the class of the characters from starts[i] up to the next start.
	starts  []rune
	classes []uint16
}

// oneRow is Classes.Blocks for every alphabet that has one class for all beyond ASCII.
var oneRow [1024]uint16

// newAlphabet returns nil for a program that tells too many characters apart. canBeEmpty
// says whether it has an empty match.
func newAlphabet(p *program, canBeEmpty bool) *alphabet {
	sets := distinctSets(p)
	a := &alphabet{starts: []rune{0, utf8.RuneSelf}}
	for _, set := range sets {
		for pair := range slices.Chunk(set, 2) {
			a.starts = append(a.starts, pair[0], min(pair[1]+1, unicode.MaxRune))
		}
	}
	a.starts = append(a.starts, unicode.MaxRune)
	slices.Sort(a.starts)
	a.starts = slices.Clone(slices.Compact(a.starts))
	if !a.refine(sets) {
		return nil
	}
	a.wide = slices.Compact(slices.Sorted(slices.Values(a.classes[a.interval(utf8.RuneSelf):])))
	a.fillRows()

	for c, i := 0, 0; c < utf8.RuneSelf; c++ {
		if a.starts[i+1] == rune(c) {
			i++
		}
		a.ByByte[c] = a.classes[i]
	}
	// If nothing but ASCII can be part of a match, any other byte ends every thread, and it
	// does not matter how such bytes group into characters.
	asciiOnly := !canBeEmpty && !slices.ContainsFunc(sets, func(s charset.Set) bool { return !s.IsASCII() })
	for c := utf8.RuneSelf; c < len(a.ByByte); c++ {
		a.ByByte[c] = kernel.Multibyte
		if asciiOnly {
			a.ByByte[c] = a.wide[0]
		}
	}
	return a
}

// distinctSets returns the sets of characters that a program tests for.
func distinctSets(p *program) (sets []charset.Set) {
	if p.asserts&(syntax.EmptyBeginLine|syntax.EmptyEndLine) != 0 {
		sets = append(sets, charset.Set{'\n', '\n'})
	}
	if p.asserts&(syntax.EmptyWordBoundary|syntax.EmptyNoWordBoundary) != 0 {
		sets = append(sets, charset.Word)
	}
	seen, seenMembers := map[inst]bool{}, map[*rune]bool{}
	for _, in := range p.insts {
		in.out = 0
		if !in.reads() || seen[in] {
			continue
		}
		seen[in] = true
		if set := p.admitted(&in); !seenMembers[&set[0]] {
			seenMembers[&set[0]], sets = true, append(sets, set)
		}
	}
	return sets
}

// refine gives each interval between two starts its class. All begin in one part, and each set
// splits every part that it meets: what lies inside the set gets a new number. It reports false
// if that passes a limit.
func (a *alphabet) refine(sets []charset.Set) bool {
	parts, steps := make([]int, len(a.starts)), 0
	// successor[p] is the number that the latest set to meet part p gave to what lay inside it.
	successor := []int{0}
	for _, set := range sets {
		firstNew := len(successor)
		for pair := range slices.Chunk(set, 2) {
			for i := a.interval(pair[0]); i < len(parts) && a.starts[i] <= pair[1]; i++ {
				if successor[parts[i]] < firstNew {
					successor[parts[i]] = len(successor)
					successor = append(successor, 0)
				}
				parts[i] = successor[parts[i]]
				steps++
			}
		}
		if steps > maxRefining {
			return false
		}
	}
	classPlusOne := successor
	clear(classPlusOne)
	a.classes = make([]uint16, len(parts))
	for i, part := range parts {
		if classPlusOne[part] == 0 {
			a.members = append(a.members, a.starts[i])
			classPlusOne[part] = len(a.members)
		}
		a.classes[i] = uint16(classPlusOne[part] - 1)
	}
	return len(a.members) <= maxClasses
}

// interval returns the index of the last start that is not after r.
func (a *alphabet) interval(r rune) int {
	i, _ := slices.BinarySearch(a.starts, r+1)
	return i - 1
}

// fillRows makes the shortcut for characters beyond ASCII. Blocks that are all of one class
// share a row.
func (a *alphabet) fillRows() {
	if len(a.wide) == 1 {
		a.Blocks, a.Rows = &oneRow, [][64]uint16{[64]uint16(slices.Repeat(a.wide, 64))}
		return
	}
	a.Blocks = new([1024]uint16)
	rowPlusOne := make([]uint16, len(a.members)) // of the row that is all of each class
	for block, i := 0, 0; block < len(a.Blocks); block++ {
		first := rune(64 * block)
		for a.starts[i+1] <= first {
			i++
		}
		if a.starts[i+1] >= first+64 {
			if known := rowPlusOne[a.classes[i]]; known != 0 {
				a.Blocks[block] = known - 1
				continue
			}
			rowPlusOne[a.classes[i]] = uint16(len(a.Rows) + 1)
		}
		var row [64]uint16
		for j := range row {
			if a.starts[i+1] == first+rune(j) {
				i++
			}
			row[j] = a.classes[i]
		}
		a.Blocks[block], a.Rows = uint16(len(a.Rows)), append(a.Rows, row)
	}
}

// edgeClass is the column of a DFA's row for the edge of the text.
func (a *alphabet) edgeClass() uint32 { return uint32(len(a.members)) }

// member returns a character of a class.
func (a *alphabet) member(class uint32) rune {
	if class == a.edgeClass() {
		return edge
	}
	return a.members[class]
}

// of returns the class of a character, or of the edge.
func (a *alphabet) of(r rune) uint32 {
	switch {
	case r < 0:
		return a.edgeClass()
	case r < utf8.RuneSelf:
		return uint32(a.ByByte[r])
	case r < 0x10000:
		return a.Of(r)
	}
	return uint32(a.classes[a.interval(r)])
}

// at returns the class and the size of the character at pos, or the edge's class and zero.
func (a *alphabet) at(text []byte, pos int) (class uint32, size int) {
	if pos < len(text) && a.ByByte[text[pos]] != kernel.Multibyte {
		return uint32(a.ByByte[text[pos]]), 1
	}
	r, size := charAt(text, pos)
	return a.of(r), size
}
