package engine

import "bytes"

// A graph holds the edges of an automaton in O(1) space each. No edge leads to
// state 0, the start.
type graph struct {
	states []graphState
	// The edges of a state lie side by side in labels and targets, with room for
	// the next power of two.
	labels  []byte
	targets []int
}

type graphState struct {
	first  int
	degree uint16
	final  bool
}

func (g *graph) addEdge(from int, c byte, to int) {
	s := &g.states[from]
	n := int(s.degree)
	if n&(n-1) == 0 { // full, so move to twice the room
		moved, spare := len(g.labels), max(n, 1)
		g.labels = append(append(g.labels, g.labels[s.first:][:n]...), make([]byte, spare)...)
		g.targets = append(append(g.targets, g.targets[s.first:][:n]...), make([]int, spare)...)
		s.first = moved
	}
	g.labels[s.first+n], g.targets[s.first+n] = c, to
	s.degree++
}

// edge returns the index of the edge from a state on c, or -1.
func (g *graph) edge(from int, c byte) int {
	s := g.states[from]
	if k := bytes.IndexByte(g.labels[s.first:][:s.degree], c); k >= 0 {
		return s.first + k
	}
	return -1
}

// step returns the state after s on c, or 0 if there is none.
func (g *graph) step(s int, c byte) int {
	if e := g.edge(s, c); e >= 0 {
		return g.targets[e]
	}
	return 0
}
