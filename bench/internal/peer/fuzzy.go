package peer

import "github.com/hayrake/hayrake/bench/internal/oracle"

// A FuzzyQuery is a needle, and the errors that its matches may have.
type FuzzyQuery struct {
	oracle.Tolerance
	Needle []byte
	ASCII  bool // whether the needle and every text are, so that a byte is a character
}

// A FuzzyCounter is a compiled FuzzyQuery. It serves one goroutine.
type FuzzyCounter struct {
	// CountEach sets counts[i] to the number of ends that it finds in the size bytes of text at starts[i], of which
	// there is at least one. It calls the searcher once for each, and leaves Go at most once in all.
	CountEach func(text []byte, size int, starts, counts []int32)
	// Ends lists the ends that it finds in text. It is nil if the searcher does not tell their errors.
	Ends func(text []byte) []oracle.End
	// BestOnly is set if the searcher finds only the ends with the fewest errors, and not all within the limit.
	BestOnly bool
	// Free releases memory that the collector cannot. It is nil where there is none.
	Free func()
}
