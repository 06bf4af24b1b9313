package sets

import "math/bits"

// An automaton is Aho-Corasick's: the trie, and for each node a link to the longest
// proper suffix that is also a node. The first denseNodes nodes have a row of the
// full DFA as well. That is all of them in a small set; in a large one it is the
// shallow ones, where a search spends its time.
//
// Leftmost matching has links of its own, so that it too reads each byte once.
// There the state is the text since the earliest start that is still undecided.
// When it cannot go on, its "pops" are the matches that this settles, and "resume"
// is the state of what is left.
//
// Aho and Corasick, "Efficient string matching", 1975; Song, Salcianu, Song, Dopson
// and Zhou, "Fast WordPiece tokenization", 2021.
type automaton struct {
	trie
	flags []uint8
	fail  []node

	resume []node
	pops   []uint32 // the last cell of a list, or 0
	cells  []cell

	// A row has 1<<shift entries, each a node shifted likewise, plus entryFlags.
	dense      []uint32
	denseNodes node
	shift      uint
}

// The flags of a node.
const (
	// live: under the match rule, a match can end at or below the node. In an entry
	// of the DFA it is set only on an edge of the trie.
	live = 1 << iota
	// wins: a pattern ends at the node, and beats those that end above it.
	wins
	// outputs: a pattern is a suffix of the node.
	outputs
	// dirty: a pattern occurs somewhere in the node.
	dirty
	// open: the node has a live child.
	open

	entryFlags = live | wins | outputs
)

// A cell is one match in a list of pops. Lists share their beginnings.
type cell struct {
	before  uint32 // the cell before, or 0
	count   uint32 // of the list up to here
	offset  uint32 // from the start of the state
	pattern uint32
}

// newAutomaton spends up to denseBytes on rows. With longest set the longest match
// at a start wins, and otherwise the first pattern.
func newAutomaton(patterns [][]byte, foldASCII, longest bool, denseBytes int) automaton {
	a := automaton{trie: newTrie(patterns, foldASCII), cells: make([]cell, 1, 1+len(patterns))}
	nodes := len(a.out)
	a.shift = uint(max(bits.Len(uint(a.classes-1)), bits.Len(entryFlags)))
	a.denseNodes = node(max(1, min(nodes, denseBytes/4>>a.shift)))
	a.dense = make([]uint32, a.denseNodes<<a.shift)
	a.flags, a.fail, a.resume, a.pops = make([]uint8, nodes), make([]node, nodes), make([]node, nodes), make([]uint32, nodes)
	a.markWinners(longest)
	for v := range node(nodes) {
		for w := a.first[v]; w < a.first[v+1]; w++ {
			a.linkLeftmost(v, w)
			a.link(v, w)
		}
		if v < a.denseNodes {
			a.fillRow(v)
		}
	}
	if cap(a.cells) > len(a.cells)+len(a.cells)/16 {
		a.cells = append(make([]cell, 0, len(a.cells)), a.cells...)
	}
	return a
}

func (a *automaton) markWinners(longest bool) {
	// The fail links are not made yet, so their room holds the best pattern so far.
	best := a.fail
	best[0] = ^uint32(0)
	for v := range a.out {
		for w := a.first[v]; w < a.first[v+1]; w++ {
			best[w] = best[v]
			if a.out[w] != 0 && (longest || a.out[w] < best[v]) {
				best[w], a.flags[w] = a.out[w], wins|live
			}
		}
	}
	for v := len(a.out) - 1; v >= 0; v-- {
		for _, flags := range a.flags[a.first[v]:a.first[v+1]] {
			if flags&live != 0 {
				a.flags[v] |= live | open
			}
		}
	}
	clear(best)
}

// link makes the fail link and the outputs of w, a child of v.
func (a *automaton) link(v, w node) {
	if v != 0 {
		a.fail[w] = a.next(a.fail[v], a.label[w])
	}
	shorter, total := a.out[a.fail[w]], uint32(0)
	if shorter != 0 {
		total = a.records[shorter-1].total
	}
	for p := a.out[w]; p != 0; p = a.records[p-1].next {
		total++
	}
	last := &a.out[w]
	for ; *last != 0; total-- {
		r := &a.records[*last-1]
		r.total, last = total, &r.next
	}
	*last = shorter
	if a.out[w] != 0 {
		a.flags[w] |= outputs | dirty
	}
	a.flags[w] |= a.flags[v] & dirty
}

// linkLeftmost makes the pops and the resume link of w, a child of v. A cell is a
// match within some pattern, so there are no more than there are bytes in those.
func (a *automaton) linkLeftmost(v, w node) {
	if a.flags[w]&wins != 0 {
		a.pops[w] = a.addCell(0, 0, a.out[w]-1)
		return
	}
	if v == 0 || a.flags[w]&live == 0 {
		return
	}
	a.pops[w] = a.pops[v]
	for z := a.resume[v]; ; z = a.resume[z] {
		a.resume[w] = a.liveChild(z, a.label[w])
		if a.resume[w] != 0 || z == 0 {
			return
		}
		if a.pops[z] != 0 {
			offset := uint32(a.depth(v) - a.depth(z))
			a.eachPop(a.pops[z], a.cells[a.pops[z]].count, func(c cell) bool {
				a.pops[w] = a.addCell(a.pops[w], offset+c.offset, c.pattern)
				return true
			})
		}
	}
}

func (a *automaton) addCell(before, offset, pattern uint32) uint32 {
	a.cells = append(a.cells, cell{before, a.cells[before].count + 1, offset, pattern})
	return uint32(len(a.cells) - 1)
}

// eachPop visits the last n cells of a list in order, until visit returns false.
// The list is linked backwards; halving turns it round with no room to speak of.
func (a *automaton) eachPop(last, n uint32, visit func(cell) bool) bool {
	if n == 1 {
		return visit(a.cells[last])
	}
	middle := last
	for range n / 2 {
		middle = a.cells[middle].before
	}
	return a.eachPop(middle, n-n/2, visit) && a.eachPop(last, n/2, visit)
}

func (a *automaton) fillRow(v node) {
	row := a.dense[v<<a.shift:][:a.classes]
	if v != 0 {
		for c, entry := range a.dense[a.fail[v]<<a.shift:][:a.classes] {
			row[c] = entry &^ live
		}
	}
	for w := a.first[v]; w < a.first[v+1]; w++ {
		row[a.label[w]] = w<<a.shift | uint32(a.flags[w]&entryFlags)
	}
}

// next returns the state after v on class c.
func (a *automaton) next(v node, c byte) node {
	for ; v >= a.denseNodes; v = a.fail[v] {
		if w := a.child(v, c); w != 0 {
			return w
		}
	}
	return a.dense[v<<a.shift+node(c)] >> a.shift
}

func (a *automaton) liveChild(v node, c byte) node {
	if v < a.denseNodes {
		entry := a.dense[v<<a.shift+node(c)]
		return entry >> a.shift & -(entry & live)
	}
	if w := a.child(v, c); a.flags[w]&live != 0 {
		return w
	}
	return 0
}

// runDense runs the DFA from v, which has a row, over text[i:], and stops early at
// a state that has outputs or has no row.
func (a *automaton) runDense(v node, text []byte, i int) (node, int) {
	dense, class := a.dense, &a.class
	entry := v << (a.shift & 31)
	for i < len(text) {
		entry = dense[entry&^entryFlags+uint32(class[text[i]])]
		i++
		if entry&outputs != 0 || int(entry) >= len(dense) {
			break
		}
	}
	return entry >> (a.shift & 31), i
}

// maxWalk is the most steps that a walk takes.
const maxWalk = 64

// walk follows live edges from the root along text. It returns the last node on
// the way that wins, or 0, its depth, and the number of steps.
func (a *automaton) walk(text []byte) (winner node, length, steps int) {
	dense, class := a.dense, &a.class
	var entry, best uint32
	for int(entry) < len(dense) {
		if steps == len(text) {
			return best >> (a.shift & 31), length, steps
		}
		entry = dense[entry&^entryFlags+uint32(class[text[steps]])]
		if entry&live == 0 {
			return best >> (a.shift & 31), length, steps
		}
		steps++
		if entry&wins != 0 {
			best, length = entry, steps
		}
	}
	winner = best >> a.shift
	for v := entry >> a.shift; steps < len(text); {
		v = a.liveChild(v, class[text[steps]])
		if v == 0 {
			break
		}
		steps++
		if a.flags[v]&wins != 0 {
			winner, length = v, steps
		}
	}
	return winner, length, steps
}

// walkAll follows every edge from the root along text, and returns the number of
// steps and a bit for each depth, less one, at which a pattern is a suffix. It
// leaves the nodes on the way in path.
func (a *automaton) walkAll(text []byte, path *[maxWalk]node) (steps int, found uint64) {
	for v := node(0); steps < len(text); steps++ {
		var w node
		var flags uint32
		if c := a.class[text[steps]]; v < a.denseNodes {
			flags = a.dense[v<<(a.shift&31)+node(c)]
			w = flags >> (a.shift & 31)
		} else {
			w = a.child(v, c)
			flags = uint32(a.flags[w])
		}
		// Any other transition leads no deeper than v.
		if w < a.levels[min(steps+1, len(a.levels)-1)] || steps+1 == len(a.levels) {
			break
		}
		v, path[steps%maxWalk], found = w, w, found|uint64(flags&outputs/outputs)<<(steps%maxWalk)
	}
	return steps, found
}

func (a *automaton) size() int {
	words := cap(a.first) + cap(a.levels) + cap(a.out) + 3*cap(a.records) + cap(a.fail) + cap(a.resume) + cap(a.pops) + 4*cap(a.cells) + cap(a.dense)
	return 4*words + cap(a.label) + cap(a.flags)
}
