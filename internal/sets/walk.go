package sets

// A walk verifies one candidate, by following the trie from the root along the text. It
// takes no failure link, so it finds only the matches that start at the candidate.

// maxWalk is the most bytes that a walk reads: walkAll has a bit of a uint64 for each.
const maxWalk = 64

// walk follows live edges along text. It returns the last node on the way that wins, or
// the root if none does; the length of that node's match; and the edges that it followed.
func (a *automaton) walk(text []byte) (winner node, length, steps int) {
	dense, class := a.dense, &a.class
	var entry, winningEntry uint32
	for int(entry) < len(dense) {
		if steps == len(text) {
			return winningEntry >> (a.shift & shiftMask), length, steps
		}
		entry = dense[entry&^entryFlags+uint32(class[text[steps]])]
		if entry&live == 0 {
			return winningEntry >> (a.shift & shiftMask), length, steps
		}
		steps++
		if entry&wins != 0 {
			winningEntry, length = entry, steps
		}
	}
	// The walk has gone below the nodes that have rows.
	winner = winningEntry >> a.shift
	for v := entry >> a.shift; steps < len(text); {
		v = a.liveChild(v, class[text[steps]])
		if v == noChild {
			break
		}
		steps++
		if a.flags[v]&wins != 0 {
			winner, length = v, steps
		}
	}
	return winner, length, steps
}

// walkAll is walk for overlapping matches: it follows edges whether they are live or not.
// It stores in path[i] the node after text[i], and sets bit i of outputs if that node
// has an output.
func (a *automaton) walkAll(text []byte, path *[maxWalk]node) (steps int, outputs uint64) {
	for v := root; steps < len(text); steps++ {
		var next node
		var flags uint32
		if c := a.class[text[steps]]; v < a.denseNodes {
			flags = a.dense[v<<(a.shift&shiftMask)+node(c)]
			next = flags >> (a.shift & shiftMask)
		} else {
			next = a.child(v, c)
			flags = uint32(a.flags[next])
		}
		// Only an edge of the trie leads deeper than v, and none leads below the last depth.
		if next < a.firstAtDepth[min(steps+1, len(a.firstAtDepth)-1)] || steps+1 == len(a.firstAtDepth) {
			break
		}
		v = next
		path[steps%maxWalk] = next
		outputs |= uint64(flags&hasOutput/hasOutput) << (steps % maxWalk)
	}
	return steps, outputs
}
