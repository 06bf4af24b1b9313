package oracle

import (
	"bytes"
	"maps"
	"slices"
)

// A Rule says which occurrences of a set's patterns count as matches.
type Rule int

// The rules.
const (
	LeftmostFirst Rule = iota // the one that starts first, the earlier pattern in a tie, and so on from its end
	EarliestEnd               // the one that ends first, and so on from its end
	Overlapping               // all of them
)

// A Set is a trie of patterns, which is tried at every place in a text.
type Set struct {
	labels   []byte
	children []*Set
	ending   []int // the patterns that end here, ascending
}

// NewSet returns the trie of patterns, none of which is empty.
func NewSet(patterns [][]byte) *Set {
	root := &Set{}
	for index, pattern := range patterns {
		node := root
		for _, b := range pattern {
			if node.child(b) == nil {
				node.labels, node.children = append(node.labels, b), append(node.children, &Set{})
			}
			node = node.child(b)
		}
		node.ending = append(node.ending, index)
	}
	return root
}

func (s *Set) child(b byte) *Set {
	if i := bytes.IndexByte(s.labels, b); i >= 0 {
		return s.children[i]
	}
	return nil
}

// Counts holds the number of matches under each Rule.
type Counts [Overlapping + 1]int

// Count counts the matches in text.
func (s *Set) Count(text []byte) (counts Counts) {
	leftmostEnd := 0
	latestStart := map[int]int{} // of the occurrences that have a given end
	for start := range text {
		first, firstEnd := -1, 0
		node := s
		for end := start + 1; end <= len(text); end++ {
			node = node.child(text[end-1])
			if node == nil {
				break
			}
			if len(node.ending) == 0 {
				continue
			}
			counts[Overlapping] += len(node.ending)
			latestStart[end] = start
			if first < 0 || node.ending[0] < first {
				first, firstEnd = node.ending[0], end
			}
		}
		if first >= 0 && start >= leftmostEnd {
			counts[LeftmostFirst]++
			leftmostEnd = firstEnd
		}
	}
	free := 0
	for _, end := range slices.Sorted(maps.Keys(latestStart)) {
		if latestStart[end] >= free {
			counts[EarliestEnd]++
			free = end
		}
	}
	return counts
}
