package sets

import (
	"bytes"
	"cmp"
	"encoding/binary"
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
	rest := t.sorted(patterns)
	nodes := 1
	for i, p := range rest {
		if nodes += len(p.text); i > 0 {
			nodes -= mem.CommonPrefix(p.text, rest[i-1].text)
		}
	}
	t.first, t.label, t.out = make([]node, nodes+1), make([]byte, 1, nodes+8), make([]uint32, nodes)
	t.records, t.levels = make([]record, len(patterns)), []node{0}
	for depth := 0; len(rest) > 0; depth++ {
		t.levels = append(t.levels, node(len(t.label)))
		rest = t.addLevel(rest, depth)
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
	text    []byte
	pattern uint32
	at      node
}

// sorted returns the patterns in order, of equal ones the last first, with their
// text laid out in that order too so that each level reads it in one pass.
func (t *trie) sorted(patterns [][]byte) []path {
	type entry struct {
		head    uint64
		pattern uint32
	}
	total := 0
	for _, p := range patterns {
		total += len(p)
	}
	entries, texts, arena := make([]entry, len(patterns)), make([][]byte, len(patterns)), make([]byte, 0, 2*total)
	for i, p := range patterns {
		for _, c := range p {
			arena = append(arena, t.class[c])
		}
		var head [8]byte
		texts[i] = arena[len(arena)-len(p):]
		copy(head[:], texts[i])
		entries[i] = entry{binary.BigEndian.Uint64(head[:]), uint32(i)}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		if a.head != b.head {
			return cmp.Compare(a.head, b.head)
		}
		return cmp.Or(bytes.Compare(texts[a.pattern], texts[b.pattern]), cmp.Compare(b.pattern, a.pattern))
	})
	paths := make([]path, len(patterns))
	for i, e := range entries {
		arena = append(arena, texts[e.pattern]...)
		paths[i] = path{text: arena[len(arena)-len(texts[e.pattern]):], pattern: e.pattern}
	}
	return paths
}

// addLevel takes each path one step down, and returns those that go on.
func (t *trie) addLevel(paths []path, depth int) []path {
	rest, parent := paths[:0], ^node(0)
	for _, p := range paths {
		if c := p.text[depth]; p.at != parent || c != t.label[len(t.label)-1] {
			parent, t.label = p.at, append(t.label, c)
			t.first[parent]++
		}
		if p.at = node(len(t.label) - 1); len(p.text) > depth+1 {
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
			if w += node(bits.TrailingZeros64(zero) / 8); w < end {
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
