package sets

import (
	"math/bits"
	"slices"

	"github.com/hayrake/hayrake/internal/mem"
)

// A node of the trie stands for a prefix of some pattern, which is called its string.
// Nodes are numbered breadth first, so that the children of each lie side by side, and
// a node's number tells its depth.
type node = uint32

const (
	// root is the node of the empty string.
	root node = 0
	// noChild says that an edge is missing. It equals root, which is no node's child.
	noChild node = 0
)

// A patternRef is a pattern's index plus one, so that zero can mean no pattern.
type patternRef = uint32

// noPattern ends a list of outputs.
const noPattern patternRef = 0

// A trie holds the patterns. Its edges read byte classes: each byte that occurs in the
// patterns has a class, and all other bytes share one more. Under case folding, the two
// cases of an ASCII letter share theirs.
type trie struct {
	class   [256]byte // the class of each byte
	classes int       // how many there are
	// The children of v are the nodes from firstChild[v] up to firstChild[v+1].
	firstChild []node
	// label[v] is the class on the edge into v. It is padded so that it can be read in words.
	label []byte
	// firstAtDepth[d] is the first node of depth d.
	firstAtDepth []node
	// output[v] begins the list of v's outputs, the patterns that are suffixes of its
	// string. The longest comes first, and equal patterns are in order of index.
	output  []patternRef
	records []record // one for each pattern
}

// A record describes a pattern, and links it into the lists of outputs.
type record struct {
	length     uint32     // in bytes
	next       patternRef // the output after this one
	listLength uint32     // the number of outputs from this one on
}

// newTrie builds the trie a depth at a time from the sorted patterns. Each list of
// outputs gets only the patterns that end at its own node; linkFailure adds the others.
// sorted lists the patterns' indexes in the order of sortedInsertions.
func newTrie(patterns [][]byte, foldASCII bool) (t trie, sorted []uint32) {
	t.numberClasses(patterns, foldASCII)
	insertions, labels := t.sortedInsertions(patterns)

	// Each pattern adds a node for each byte that it does not share with the one before.
	nodes := 1
	var previous []byte
	sorted = make([]uint32, len(patterns))
	for i, in := range insertions {
		sorted[i] = in.pattern
		pattern := labels[in.next:in.end]
		nodes += len(pattern) - mem.CommonPrefix(pattern, previous)
		previous = pattern
	}
	t.firstChild = make([]node, nodes+1)
	t.label = make([]byte, 1, nodes+wordBytes)
	t.output = make([]patternRef, nodes)
	t.records = make([]record, len(patterns))
	t.firstAtDepth = []node{root}

	for depth := 1; len(insertions) > 0; depth++ {
		t.firstAtDepth = append(t.firstAtDepth, node(len(t.label)))
		insertions = t.addDepth(insertions, labels, depth)
	}
	// addDepth has left in firstChild the number of each node's children.
	next := root + 1
	for v, children := range t.firstChild {
		t.firstChild[v] = next
		next += children
	}
	t.label = t.label[:nodes+wordBytes]
	t.firstAtDepth = slices.Clone(t.firstAtDepth) // without the spare room
	return t, sorted
}

// numberClasses sets t.class and t.classes.
func (t *trie) numberClasses(patterns [][]byte, foldASCII bool) {
	var used [256]bool
	for _, p := range patterns {
		for _, c := range p {
			used[c] = true
		}
	}
	otherCase := func(c byte) byte {
		if foldASCII {
			return c ^ mem.CaseBit(c)
		}
		return c
	}
	var unused []byte
	for i := range 256 {
		switch c := byte(i); {
		case !used[c] && !used[otherCase(c)]:
			unused = append(unused, c)
		case otherCase(c) < c:
			t.class[c] = t.class[otherCase(c)]
		default:
			t.class[c] = byte(t.classes)
			t.classes++
		}
	}
	for _, c := range unused {
		t.class[c] = byte(t.classes)
	}
	t.classes += min(len(unused), 1)
}

// An insertion is a pattern on its way down the trie that is being built.
type insertion struct {
	next, end uint32 // what is left of the pattern is labels[next:end]
	pattern   uint32 // its index
	at        node   // the node that it has reached
}

// sortedInsertions returns an insertion for each pattern, in lexical order. Of equal
// patterns the last comes first, since addDepth prepends each to a list. labels holds the
// patterns as byte classes, in the same order, so that each depth reads it in one pass.
func (t *trie) sortedInsertions(patterns [][]byte) (insertions []insertion, labels []byte) {
	total := totalBytes(patterns)
	list := patternList{text: make([]byte, 0, total), starts: make([]uint32, len(patterns)+1)}
	for i, p := range patterns {
		for _, c := range p {
			list.text = append(list.text, t.class[c])
		}
		list.starts[i+1] = uint32(len(list.text))
	}
	entries := list.sorted()
	insertions = make([]insertion, len(patterns))
	labels = make([]byte, 0, total)
	for i, e := range entries {
		start := len(labels)
		labels = append(labels, list.at(e.pattern)...)
		insertions[i] = insertion{next: uint32(start), end: uint32(len(labels)), pattern: e.pattern}
	}
	return insertions, labels
}

// addDepth makes the nodes of one depth, by taking each insertion one step down. Those
// that share a node are neighbours, being sorted. It returns those that go deeper.
func (t *trie) addDepth(insertions []insertion, labels []byte, depth int) []insertion {
	unfinished := insertions[:0]
	parent := ^node(0) // that of the newest node; at first, none
	for _, in := range insertions {
		if c := labels[in.next]; in.at != parent || c != t.label[len(t.label)-1] {
			parent = in.at
			t.label = append(t.label, c)
			t.firstChild[parent]++
		}
		in.at = node(len(t.label) - 1)
		in.next++
		if in.next < in.end {
			unfinished = append(unfinished, in)
			continue
		}
		t.records[in.pattern] = record{length: uint32(depth), next: t.output[in.at]}
		t.output[in.at] = in.pattern + 1
	}
	return unfinished
}

// listParents stores each node's parent in parents, which must be all zeros.
func (t *trie) listParents(parents []node) {
	// A leaf's firstChild is also that of the next node, which then overwrites it.
	for v, first := range t.firstChild {
		if int(first) < len(parents) {
			parents[first] = node(v)
		}
	}
	// The other children follow the first, and the parents' numbers only rise.
	var latest node
	for child, parent := range parents {
		latest = max(latest, parent)
		parents[child] = latest
	}
}

// child returns the child of v on byte class c, or noChild. It compares a word of labels
// at a time.
func (t *trie) child(v node, c byte) node {
	for child, end := t.firstChild[v], t.firstChild[v+1]; child < end; child += wordBytes {
		// A label that equals c makes a zero byte in diff. This test for zero bytes may err
		// above the lowest one, but only the lowest is used.
		diff := mem.Word(t.label, int(child)) ^ everyByte*uint64(c)
		if zeros := (diff - everyByte) &^ diff & (0x80 * everyByte); zeros != 0 {
			child += node(bits.TrailingZeros64(zeros) / 8)
			if child < end {
				return child
			}
			break
		}
	}
	return noChild
}

// shallowDepths is how many depths trie.depth tries in turn, since most states are shallow.
// It is only a bound on the time before a binary search.
const shallowDepths = 8

// depth returns the length of v's string.
func (t *trie) depth(v node) int {
	for d, first := range t.firstAtDepth[:min(len(t.firstAtDepth), shallowDepths)] {
		if v < first {
			return d - 1
		}
	}
	d, _ := slices.BinarySearch(t.firstAtDepth, v+1)
	return d - 1
}
