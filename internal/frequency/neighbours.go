package frequency

// Neighbouring bytes of a real text are correlated: "t" is often followed by "h". So a
// string matches more often than the product of its bytes' frequencies says. This file
// holds every correction for that. There are three, for three questions:
//
//	GivenNeighbour  one byte, when the byte beside it is known to match
//	InString        each byte of a known string, for the rate of the whole string
//	InGram          each byte of a q-gram, when only the mean over many patterns is known
//
// GivenNeighbour is the strongest. It is for deciding whether to test one more byte, where
// too high an estimate costs only that test. The other two are multiplied over a whole
// string, so they are mild: on a text whose bytes are independent, such as protein,
// GivenNeighbour would overstate the rate of an 8-byte string some 4,000 times.

const (
	// neighbourProbability is the least probability that a byte matches once its neighbour
	// has. For needles cut from the text, the mean is 0.21 in English, 0.31 in Russian and
	// 0.13 in Chinese, where the mean byte frequencies are 0.08, 0.12 and 0.02.
	neighbourProbability = 0.2

	// stringFactor multiplies the frequency of each byte of a string. It is an estimate: the
	// true factor for a pair of bytes is 1 in protein and DNA, and about 2 in English.
	stringFactor = 1.5

	// gramExcess is added to the probability that two bytes are equal. It is an estimate, and
	// does for a mean frequency of 0.06 what stringFactor does.
	gramExcess = 0.03
)

// GivenNeighbour returns the probability that a byte of the text matches a position of a
// pattern, given that the byte beside it has matched. On its own it matches with probability p.
func GivenNeighbour(p float32) float32 { return max(p, neighbourProbability) }

// InString returns what a position that matches with probability p counts for in a string.
// The product over the string's positions estimates the share of starts at which it matches.
func InString(p float32) float32 { return min(stringFactor*p, 1) }

// InGram takes the probability p that a byte of the text equals a byte drawn from the
// patterns. Its result, to the power q, estimates the same for a q-gram.
func InGram(p float64) float64 { return min(p+gramExcess, 1) }
