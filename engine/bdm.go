package engine

// NewBDM returns Backward DAWG Matching. It reads each window from its end with
// the suffix automaton of the reversed needle, for as long as what it has read is
// a factor of the needle, and shifts to the longest prefix that it saw on the
// way. O(n log(m)/m) steps on average, which is optimal, and O(nm) at worst, in
// O(m) space.
//
// Crochemore and others, "Speeding up two string-matching algorithms", 1994.
func NewBDM(needle []byte) Searcher {
	b := &bdm{m: len(needle), dawg: newDAWG(reversed(needle))}
	for c := range b.root {
		b.root[c] = b.dawg.step(0, byte(c))
	}
	return b
}

type bdm struct {
	m    int
	dawg graph
	root [256]int // the first step, which is often the only one
}

func (b *bdm) Search(text []byte, r *Run) {
	m, pos := b.m, r.Pos
	for pos+m <= len(text) && r.Live() {
		state := b.root[text[pos+m-1]]
		if state == 0 {
			pos += m
			continue
		}
		unread, shift := m-1, m
		for ; state != 0 && unread > 0; unread-- {
			if b.dawg.states[state].final {
				shift = unread
			}
			state = b.dawg.step(state, text[pos+unread-1])
		}
		r.Work += missCost + 2*int64(m-unread)
		if state != 0 {
			r.Report(pos, m)
			shift = max(shift, r.Pos-pos)
		}
		pos += shift
	}
	r.Pos = pos
}

// newDAWG returns the least automaton that accepts the suffixes of a word, which
// has at most 2m states and 3m edges. It adds a byte at a time, after Blumer and others,
// "The smallest automaton recognizing the subwords of a text", 1985.
func newDAWG(word []byte) graph {
	most := 2 * len(word)
	d := graph{states: make([]graphState, 0, most), labels: make([]byte, 0, most), targets: make([]int, 0, most)}
	// depth[s] is the length of the longest word that reaches s, and link[s] the
	// state of its longest suffix that does not.
	depth, link := make([]int, most), make([]int, most)
	newState := func(itsDepth, itsLink int) int {
		s := len(d.states)
		d.states, depth[s], link[s] = append(d.states, graphState{}), itsDepth, itsLink
		return s
	}
	last := newState(0, -1)
	for i, c := range word {
		s := last
		last = newState(i+1, 0)
		for ; s >= 0 && d.step(s, c) == 0; s = link[s] {
			d.addEdge(s, c, last)
		}
		if s < 0 {
			continue
		}
		to := d.step(s, c)
		if depth[to] == depth[s]+1 {
			link[last] = to
			continue
		}
		// Only the shorter words that reach "to" end here too, so it splits.
		clone := newState(depth[s]+1, link[to])
		for k := range int(d.states[to].degree) {
			e := d.states[to].first + k
			d.addEdge(clone, d.labels[e], d.targets[e])
		}
		for ; s >= 0 && d.step(s, c) == to; s = link[s] {
			d.targets[d.edge(s, c)] = clone
		}
		link[to], link[last] = clone, clone
	}
	for s := last; s >= 0; s = link[s] {
		d.states[s].final = true
	}
	return d
}
