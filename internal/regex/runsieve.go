package regex

import "regexp/syntax"

// A runSieve tells whether a text holds a long run, by reading a few bytes at a stride. It costs
// nothing to start, so on a file of a few KiB it beats the vector kernels.
type runSieve struct {
	inClass [256]uint8 // 1 or 0
	length  int
}

// These are estimates. "regexp-sets" in bench/thresholds.sh shows their effect.
const (
	// sieveBytes is how many bytes in a row a sieve reads at each stride.
	sieveBytes = 4
	// shortestSieved is the shortest run for which the stride is long enough to pay.
	shortestSieved = 12
	// widestSieved is the greatest share of a text's bytes that its class may have.
	widestSieved = 0.5
	// longestSievedText is the bytes of text up to which a sieve is asked.
	longestSievedText = 64 << 10
)

// newRunSieve returns a sieve for a run that every match of tree holds, or nil if none would pay.
func newRunSieve(tree *syntax.Regexp) *runSieve {
	r := rarestRun(tree)
	if r.length < shortestSieved || shareOf(&r.class) > widestSieved {
		return nil
	}
	s := &runSieve{length: r.length}
	for c := range s.inClass {
		if r.class.Has(byte(c)) {
			s.inClass[c] = 1
		}
	}
	return s
}

// rulesOut reports whether text is short enough to be sieved, and lacks the run.
func (s *runSieve) rulesOut(text []byte) bool {
	if len(text) > longestSievedText {
		return false
	}
	// Every run holds all the bytes that are read at some stride.
	in, stride := &s.inClass, s.length-sieveBytes+1
	for pos := s.length - sieveBytes; pos <= len(text)-sieveBytes; pos += stride {
		b := (*[sieveBytes]byte)(text[pos:])
		if in[b[0]]&in[b[1]]&in[b[2]]&in[b[3]] != 0 && s.liesAt(text, pos) {
			return false
		}
	}
	return true
}

// liesAt reports whether text[pos], which is in the class, lies in a run that is long enough.
func (s *runSieve) liesAt(text []byte, pos int) bool {
	start, end := pos, pos
	for start > 0 && end-start < s.length && s.inClass[text[start-1]] != 0 {
		start--
	}
	for end < len(text) && end-start < s.length && s.inClass[text[end]] != 0 {
		end++
	}
	return end-start == s.length
}
