package regex

import (
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"
)

const (
	// maxClasses keeps a row of the DFA small enough for the cache to hold many.
	maxClasses = 8192
	// maxRefining bounds the steps that making an alphabet may take.
	maxRefining = 1 << 24
)

// An alphabet sorts characters into the classes that a program cannot tell apart.
type alphabet struct {
	samples []rune // a character of each class
	ascii   [utf8.RuneSelf]uint16
	// Below U+10000, the class of r is rows[blocks[r/64]][r%64].
	blocks [1024]uint16
	rows   [][64]uint16
	// In general, classes[i] holds from starts[i] up to the next.
	starts  []rune
	classes []uint16
}

// newAlphabet returns nil for a program that tells too many characters apart.
func newAlphabet(p *program) *alphabet {
	sets := distinctSets(p)
	a := &alphabet{starts: []rune{0}}
	for _, set := range sets {
		for i, bound := range set {
			bound += rune(i % 2)
			if bound <= unicode.MaxRune {
				a.starts = append(a.starts, bound)
			}
		}
	}
	slices.Sort(a.starts)
	a.starts = slices.Clone(slices.Compact(a.starts))

	// Each set splits every part that it meets: what lies inside gets a new number.
	parts, fresh, steps := make([]int, len(a.starts)), 0, 0
	renamed := map[int]int{}
	for _, set := range sets {
		clear(renamed)
		for ; len(set) > 0; set = set[2:] {
			for i := a.interval(set[0]); i < len(parts) && a.starts[i] <= set[1]; i++ {
				if renamed[parts[i]] == 0 {
					fresh++
					renamed[parts[i]] = fresh
				}
				parts[i] = renamed[parts[i]]
				steps++
			}
		}
		steps += len(renamed)
		if steps > maxRefining {
			return nil
		}
	}
	clear(renamed)
	for i, part := range parts {
		if renamed[part] == 0 {
			a.samples = append(a.samples, a.starts[i])
			renamed[part] = len(a.samples)
		}
		a.classes = append(a.classes, uint16(renamed[part]-1))
	}
	if len(a.samples) > maxClasses {
		return nil
	}
	a.fillTables()
	return a
}

// distinctSets returns the sets of characters that a program tests for.
func distinctSets(p *program) (sets [][]rune) {
	if p.asserts&(syntax.EmptyBeginLine|syntax.EmptyEndLine) != 0 {
		sets = append(sets, []rune{'\n', '\n'})
	}
	if p.asserts&(syntax.EmptyWordBoundary|syntax.EmptyNoWordBoundary) != 0 {
		sets = append(sets, []rune{'0', '9', 'A', 'Z', '_', '_', 'a', 'z'})
	}
	// The copies of a repeated class share their memory; literals are told by value.
	type key struct {
		class   *rune
		literal rune
		arg     uint32
	}
	seen := map[key]bool{}
	for i := range p.insts {
		inst := &p.insts[i]
		if inst.op != opChar || len(inst.source.Rune) == 0 {
			continue
		}
		k := key{class: &inst.source.Rune[0]}
		if len(inst.source.Rune) == 1 {
			k = key{literal: inst.source.Rune[0], arg: inst.source.Arg}
		}
		if !seen[k] {
			seen[k], sets = true, append(sets, inst.ranges())
		}
	}
	return sets
}

func (a *alphabet) interval(r rune) int {
	i, _ := slices.BinarySearch(a.starts, r+1)
	return i - 1
}

func (a *alphabet) fillTables() {
	uniform := map[uint16]uint16{}
	for block, i := 0, 0; block < len(a.blocks); block++ {
		first := rune(64 * block)
		for i+1 < len(a.starts) && a.starts[i+1] <= first {
			i++
		}
		if i+1 == len(a.starts) || a.starts[i+1] >= first+64 {
			if block > 0 && a.starts[i] <= first-64 {
				a.blocks[block] = a.blocks[block-1]
				continue
			}
			if row, ok := uniform[a.classes[i]]; ok {
				a.blocks[block] = row
				continue
			}
			uniform[a.classes[i]] = uint16(len(a.rows))
		}
		var row [64]uint16
		for j := range row {
			if i+1 < len(a.starts) && a.starts[i+1] == first+rune(j) {
				i++
			}
			row[j] = a.classes[i]
		}
		a.blocks[block], a.rows = uint16(len(a.rows)), append(a.rows, row)
	}
	copy(a.ascii[:], a.rows[a.blocks[0]][:])
	copy(a.ascii[64:], a.rows[a.blocks[1]][:])
}

func (a *alphabet) of(r rune) uint32 {
	if r < 0x10000 {
		return uint32(a.rows[a.blocks[r/64]][r%64])
	}
	return uint32(a.classes[a.interval(r)])
}

// at returns the class and the size of the character that text begins with.
func (a *alphabet) at(text []byte) (class uint32, size int) {
	r, size := utf8.DecodeRune(text)
	return a.of(r), size
}
