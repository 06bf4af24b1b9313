package sets

import (
	"math/bits"
	"slices"

	"github.com/hayrake/hayrake/internal/mem"
)

// A node is a prefix of some pattern. Nodes are numbered breadth first from the
// root, 0, so that the children of each lie side by side and depth needs no table.
type node = uint32

// A trie holds the patterns. Its edges read classes: the bytes that occur in the
// patterns, numbered from zero, and one more for all others.
type trie struct {
	class   [256]byte
	classes int
	// The children of v are first[v] up to first[v+1].
	first []node
	// label[v] is the class on the edge into v. It is padded to be read by the word.
	label []byte
	// levels[d] is the first node of depth d.
	levels []node
	// out[v] is one more than the first pattern to report at v, or 0. That is the
	// longest that ends there, and of equal ones the first.
	out     []uint32
	records []record
}

// A record describes a pattern.
type record struct {
	length uint32
	// next is, as in out, the pattern to report after this one, and total is how
	// many are reported from this one on.
	next, total uint32
}

// newTrie builds the trie a level at a time from the sorted patterns. It leaves in
// out only the patterns that end at their own node.
func newTrie(patterns [][]byte, foldASCII bool) (t trie) {
	t.numberClasses(patterns, foldASCII)
	rest, text := t.sortedPaths(patterns)
	nodes := 1
	var previous []byte
	for _, p := range rest {
		pattern := text[p.next:p.end]
		nodes += len(pattern) - mem.CommonPrefix(pattern, previous)
		previous = pattern
	}
	t.first, t.label, t.out = make([]node, nodes+1), make([]byte, 1, nodes+8), make([]uint32, nodes)
	t.records, t.levels = make([]record, len(patterns)), []node{0}
	for depth := 0; len(rest) > 0; depth++ {
		t.levels = append(t.levels, node(len(t.label)))
		rest = t.addLevel(rest, text, depth)
	}
	// first holds the number of children so far.
	for v, next := 0, node(1); v <= nodes; v++ {
		t.first[v], next = next, next+t.first[v]
	}
	t.label, t.levels = t.label[:nodes+8], slices.Clone(t.levels)
	return t
}

func (t *trie) numberClasses(patterns [][]byte, foldASCII bool) {
	var used [256]bool
	for _, p := range patterns {
		for _, c := range p {
			used[c] = true
		}
	}
	partner := func(c byte) byte {
		if foldASCII {
			return c ^ mem.CaseBit(c)
		}
		return c
	}
	var others []byte
	for i := range 256 {
		switch c := byte(i); {
		case !used[c] && !used[partner(c)]:
			others = append(others, c)
		case partner(c) < c:
			t.class[c] = t.class[partner(c)]
		default:
			t.class[c] = byte(t.classes)
			t.classes++
		}
	}
	for _, c := range others {
		t.class[c] = byte(t.classes)
	}
	t.classes += min(len(others), 1)
}

// A path is a pattern, in classes, on its way down the trie.
type path struct {
	next, end uint32 // what is left of it, as offsets in the text of all the paths
	pattern   uint32
	at        node
}

// sortedPaths returns the patterns in order, of equal ones the last first, with their
// text laid out in that order too so that each level reads it in one pass.
func (t *trie) sortedPaths(patterns [][]byte) (paths []path, text []byte) {
	total := 0
	for _, p := range patterns {
		total += len(p)
	}
	list := patternList{text: make([]byte, 0, total), starts: make([]uint32, len(patterns)+1)}
	for i, p := range patterns {
		for _, c := range p {
			list.text = append(list.text, t.class[c])
		}
		list.starts[i+1] = uint32(len(list.text))
	}
	entries := list.sorted()
	paths, text = make([]path, len(patterns)), make([]byte, 0, total)
	for i, e := range entries {
		start := len(text)
		text = append(text, list.at(e.pattern)...)
		paths[i] = path{next: uint32(start), end: uint32(len(text)), pattern: e.pattern}
	}
	return paths, text
}

// addLevel takes each path one step down, and returns those that go on.
func (t *trie) addLevel(paths []path, text []byte, depth int) []path {
	rest, parent := paths[:0], ^node(0)
	for _, p := range paths {
		if c := text[p.next]; p.at != parent || c != t.label[len(t.label)-1] {
			parent, t.label = p.at, append(t.label, c)
			t.first[parent]++
		}
		p.at = node(len(t.label) - 1)
		p.next++
		if p.next < p.end {
			rest = append(rest, p)
			continue
		}
		t.records[p.pattern] = record{length: uint32(depth + 1), next: t.out[p.at]}
		t.out[p.at] = p.pattern + 1
	}
	return rest
}

// child returns the child of v on class c, or 0.
func (t *trie) child(v node, c byte) node {
	const ones = 0x0101010101010101
	for w, end := t.first[v], t.first[v+1]; w < end; w += 8 {
		// The test is exact for the lowest zero byte, which is all that is asked.
		diff := mem.Word(t.label, int(w)) ^ ones*uint64(c)
		if zero := (diff - ones) &^ diff & (0x80 * ones); zero != 0 {
			w += node(bits.TrailingZeros64(zero) / 8)
			if w < end {
				return w
			}
			break
		}
	}
	return 0
}

func (t *trie) depth(v node) int {
	// Most states are shallow.
	for d, first := range t.levels[:min(len(t.levels), 8)] {
		if v < first {
			return d - 1
		}
	}
	d, _ := slices.BinarySearch(t.levels, v+1)
	return d - 1
}
