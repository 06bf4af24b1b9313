// Package bitparallel holds the algorithms that test many positions of a text,
// or many states of an automaton, in one instruction.
//
// Each is an [engine.Searcher] on the terms that package engine states. A
// constructor takes the name of a CPU tier, such as "avx2"; for a tier that
// cannot run here, or an unknown or empty name, it falls back on plain Go, with the
// same results. The default tier is string(dispatch.CPU().Tier).
//
// In costs, n is the length of the text, m that of the pattern, and w the number of
// bits in a register.
package bitparallel
