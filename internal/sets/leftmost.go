package sets

// This file makes the links by which leftmost matching reads each byte only once.
//
// The state is the node that spells the text since the earliest undecided start. The
// search follows live edges of the trie for as long as it can. When the next byte has
// none, that start is decided, and perhaps some later ones too. What a new search would
// find in the state's string is known in advance, so each node stores it: its pops are
// the matches that are now certain, and its resume link is the state for the string
// that is left. The search reports the pops, follows the link, and tries the byte again.
//
// Song, Salcianu, Song, Dopson and Zhou, "Fast WordPiece tokenization", 2021.

// A popList is a list of matches, given as the index of its last cell in automaton.cells.
// Cells link backwards, so that a child's list can extend its parent's without a copy.
type popList = uint32

// noPops is the empty list.
const noPops popList = 0

// A popCell is the last match of a popList.
type popCell struct {
	before  popList // the matches before this one
	count   uint32  // the length of the list, this match included
	offset  uint32  // the bytes from the start of the state's string to that of the match
	pattern uint32  // the index of the pattern
}

// linkLeftmost makes child's pops and its resume link.
//
// If a pattern wins at child, it covers the whole string: it is the one pop, and the
// search resumes at the root. Otherwise child begins with its parent's pops, and does
// what a search would do with the last byte in the state that the parent resumes at.
//
// Take the patterns abcde, a, bcx, b and dy, under leftmost-first. In their trie a star
// shows a node that wins, and b@1 below is a match of b at offset 1.
//
//	root -+- a* -- ab -- abc -- abcd -- abcde*
//	      +- b* -- bc -- bcx*
//	      +- d --- dy*
//
//	node   pops     resume  why
//	a      a@0      root    it wins, as do b, dy, bcx and abcde
//	d      none     root    no match starts at the d, which is dropped
//	ab     a@0      b       a resumes at the root, which has an edge for b
//	bc     b@0      root    b resumes at the root, which has no edge for c
//	abc    a@0      bc      ab resumes at b, which has an edge for c
//	abcd   a@0 b@1  d       abc resumes at bc, which has no edge for d; so bc's pops are
//	                        added, and bc resumes at the root, which has an edge for d
//
// In the text abcdy, a search reaches abcd and finds no edge for y. It reports a and b,
// resumes at d, and goes on to dy. TestLeftmostLinksOfTheWorkedExample checks all this.
//
// The cells made on the way to a pattern are disjoint matches within it, so there are
// no more cells than the patterns have bytes.
func (a *automaton) linkLeftmost(parent, child node) {
	if a.flags[child]&wins != 0 {
		a.pops[child] = a.appendPop(noPops, 0, a.output[child]-1)
		return
	}
	if parent == root || a.flags[child]&live == 0 {
		return
	}
	a.pops[child] = a.pops[parent]
	for suffix := a.resume[parent]; ; suffix = a.resume[suffix] {
		a.resume[child] = a.liveChild(suffix, a.label[child])
		if a.resume[child] != noChild || suffix == root {
			return
		}
		if pops := a.pops[suffix]; pops != noPops {
			suffixOffset := uint32(a.depth(parent) - a.depth(suffix))
			a.eachPop(pops, a.cells[pops].count, func(pop popCell) bool {
				a.pops[child] = a.appendPop(a.pops[child], suffixOffset+pop.offset, pop.pattern)
				return true
			})
		}
	}
}

// appendPop returns list with one more match. The old list stays valid.
func (a *automaton) appendPop(list popList, offset, pattern uint32) popList {
	a.cells = append(a.cells, popCell{before: list, count: a.cells[list].count + 1, offset: offset, pattern: pattern})
	return popList(len(a.cells) - 1)
}

// eachPop visits the last n matches of list, earliest first, until visit returns false.
// It reports whether it visited them all. The cells link backwards, so it recurses on
// the two halves, which takes O(n log n) steps, O(log n) stack and no allocation.
func (a *automaton) eachPop(list popList, n uint32, visit func(popCell) bool) bool {
	if n == 1 {
		return visit(a.cells[list])
	}
	firstHalf := list
	for range n / 2 {
		firstHalf = a.cells[firstHalf].before
	}
	return a.eachPop(firstHalf, n-n/2, visit) && a.eachPop(list, n/2, visit)
}
