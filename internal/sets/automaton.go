package sets

import (
	"math"
	"math/bits"
)

// An automaton is Aho-Corasick's: the trie, and for each node a failure link to the
// node's longest proper suffix that is also a node. The first denseNodes nodes have a
// row of the full DFA as well. That is all the nodes of a small set, and the shallow
// nodes of a large one, where a search spends its time.
//
// The failure links and the DFA find overlapping matches. Leftmost matching has links
// of its own, which leftmost.go explains.
//
// Aho and Corasick, "Efficient string matching", 1975.
type automaton struct {
	trie
	flags []uint8 // of each node
	fail  []node  // each node's failure link

	resume []node    // each node's link for leftmost matching
	pops   []popList // the matches to report on following that link
	cells  []popCell // the cells of all those lists; cells[0] is the empty list

	// dense holds the rows of the DFA, each of 1<<shift entries. The entry for node v and
	// byte class c is dense[v<<shift+c]. It holds the next node, shifted likewise so that
	// it is the offset of that node's row, and in its low bits that node's entryFlags.
	dense      []uint32
	denseNodes node
	shift      uint
}

// The flags of a node.
const (
	// live says that the node, or one below it, wins. Under leftmost-first, the nodes
	// that lead only to losing patterns are not live. In an entry of the DFA this flag
	// also says that the transition is an edge of the trie.
	live = 1 << iota
	// wins says that a pattern ends at the node, and that the leftmost rule prefers it
	// to every pattern that ends on the way there.
	wins
	// hasOutput says that some pattern is a suffix of the node's string.
	hasOutput
	// containsPattern says that some pattern occurs anywhere in the node's string.
	containsPattern
	// hasLiveChild says that more text could still change which pattern wins.
	hasLiveChild

	// entryFlags are the flags that the entries of the DFA repeat.
	entryFlags = live | wins | hasOutput
)

// newAutomaton spends up to denseBytes on rows of the DFA. Of the matches at one start,
// the longest wins if longest is set, and otherwise the one of the earliest pattern.
func newAutomaton(t trie, longest bool, denseBytes int) automaton {
	const entryBytes = 4 // the size of a uint32
	a := automaton{trie: t, cells: make([]popCell, 1, 1+len(t.records))}
	nodes := len(a.output)
	a.shift = uint(max(bits.Len(uint(a.classes-1)), bits.Len(entryFlags)))
	a.denseNodes = node(max(1, min(nodes, denseBytes/entryBytes>>a.shift)))
	a.dense = make([]uint32, a.denseNodes<<a.shift)
	a.flags = make([]uint8, nodes)
	a.fail = make([]node, nodes)
	a.resume = make([]node, nodes)
	a.pops = make([]popList, nodes)

	// The loops go over children, since one over each node's children would mispredict its
	// end. The parents borrow the room of the resume links, each until its link is made.
	parents := a.resume
	a.listParents(parents)
	a.flagWinners(parents, longest)
	// A node's links depend only on shallower nodes, which come before it, and on their rows.
	rows := node(0)
	for child := root + 1; child < node(nodes); child++ {
		parent := parents[child]
		parents[child] = root
		for ; rows < min(parent, a.denseNodes); rows++ {
			a.fillRow(rows)
		}
		a.linkLeftmost(parent, child)
		a.linkFailure(parent, child)
	}
	for ; rows < a.denseNodes; rows++ {
		a.fillRow(rows)
	}
	// The set keeps the cells, so give back their spare room if there is much of it.
	if cap(a.cells) > len(a.cells)+len(a.cells)/16 {
		a.cells = append(make([]popCell, 0, len(a.cells)), a.cells...)
	}
	return a
}

// flagWinners sets the flags wins, live and hasLiveChild.
func (a *automaton) flagWinners(parents []node, longest bool) {
	// best[v] is the pattern that wins on the way from the root to v. It borrows the
	// room of the failure links, which are not made yet.
	best := a.fail
	best[root] = math.MaxUint32
	for child := 1; child < len(parents); child++ {
		// Less one, a patternRef is a pattern's index, and noPattern comes after them all.
		own, inherited := a.output[child]-1, best[parents[child]]
		if longest {
			inherited = math.MaxUint32
		}
		var flags uint8
		if own < inherited {
			flags = wins | live
		}
		best[child], a.flags[child] = min(own, inherited), flags
	}
	clear(best)
	for child := len(parents) - 1; child > 0; child-- {
		a.flags[parents[child]] |= a.flags[child] & live * (live | hasLiveChild) // live is 1
	}
}

// linkFailure makes child's failure link, and completes its list of outputs: after the
// patterns that end at child come the outputs of the node that it fails to.
func (a *automaton) linkFailure(parent, child node) {
	if parent != root {
		a.fail[child] = a.next(a.fail[parent], a.label[child])
	}
	inherited := a.output[a.fail[child]]
	var listLength uint32
	if inherited != noPattern {
		listLength = a.records[inherited-1].listLength
	}
	for p := a.output[child]; p != noPattern; p = a.records[p-1].next {
		listLength++
	}
	link := &a.output[child]
	for *link != noPattern {
		own := &a.records[*link-1]
		own.listLength = listLength
		listLength--
		link = &own.next
	}
	*link = inherited

	if a.output[child] != noPattern {
		a.flags[child] |= hasOutput | containsPattern
	}
	a.flags[child] |= a.flags[parent] & containsPattern
}

// fillRow makes v's row of the DFA: that of the node that v fails to, overwritten with
// v's own edges.
func (a *automaton) fillRow(v node) {
	row := a.dense[v<<a.shift:][:a.classes]
	if v != root {
		for c, entry := range a.dense[a.fail[v]<<a.shift:][:a.classes] {
			row[c] = entry &^ live
		}
	}
	for child := a.firstChild[v]; child < a.firstChild[v+1]; child++ {
		row[a.label[child]] = child<<a.shift | uint32(a.flags[child]&entryFlags)
	}
}

// next returns the state after v on byte class c.
func (a *automaton) next(v node, c byte) node {
	for ; v >= a.denseNodes; v = a.fail[v] {
		if child := a.child(v, c); child != noChild {
			return child
		}
	}
	return a.dense[v<<a.shift+node(c)] >> a.shift
}

// liveChild returns the child of v on byte class c if that is live, and otherwise noChild.
func (a *automaton) liveChild(v node, c byte) node {
	if v < a.denseNodes {
		entry := a.dense[v<<a.shift+node(c)]
		return entry >> a.shift & -(entry & live) // live is 1, so the mask is all ones or zero
	}
	if child := a.child(v, c); a.flags[child]&live != 0 {
		return child
	}
	return noChild
}

// shiftMask, applied to automaton.shift, changes nothing. It shows the compiler that
// the shift is less than an entry's 32 bits, which spares a test.
const shiftMask = 31

// runDense runs the DFA over text[i:] from v, which must have a row. It stops early at
// a state that has an output or has no row. It returns the state and the next offset.
func (a *automaton) runDense(v node, text []byte, i int) (node, int) {
	dense, class := a.dense, &a.class
	entry := v << (a.shift & shiftMask)
	for i < len(text) {
		entry = dense[entry&^entryFlags+uint32(class[text[i]])]
		i++
		if entry&hasOutput != 0 || int(entry) >= len(dense) {
			break
		}
	}
	return entry >> (a.shift & shiftMask), i
}

// size returns the bytes that the automaton's tables take.
func (a *automaton) size() int {
	const perRecord, perCell = 3, 4 // their fields, each a uint32
	uint32s := cap(a.firstChild) + cap(a.firstAtDepth) + cap(a.output) + perRecord*cap(a.records) +
		cap(a.fail) + cap(a.resume) + cap(a.pops) + perCell*cap(a.cells) + cap(a.dense)
	return 4*uint32s + cap(a.label) + cap(a.flags)
}
