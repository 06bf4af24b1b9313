package engine

import "github.com/hayrake/hayrake/internal/mem"

// A Class is a set of bytes: byte c is bit c%64 of word c/64.
type Class [4]uint64

// Add puts c in the class.
func (s *Class) Add(c byte) { s[c/64] |= 1 << (c % 64) }

// Has reports whether c is in the class.
func (s *Class) Has(c byte) bool { return s[c/64]>>(c%64)&1 != 0 }

// A Pattern says which bytes match at each of a fixed number of positions. Set
// Needle or Classes, not both.
type Pattern struct {
	// Needle gives the one byte that matches at each position.
	Needle []byte
	// FoldASCII lets the letters A to Z of Needle match in either case.
	FoldASCII bool
	// Classes gives the set of bytes that match at each position.
	Classes []Class
}

// Len returns the number of positions.
func (p *Pattern) Len() int { return len(p.Needle) + len(p.Classes) }

// Class returns the bytes that match at position i.
func (p *Pattern) Class(i int) (s Class) {
	if len(p.Classes) > 0 {
		return p.Classes[i]
	}
	c := p.Needle[i]
	s.Add(c)
	if p.FoldASCII {
		s.Add(c ^ mem.CaseBit(c))
	}
	return s
}

// Agree returns how many leading positions text matches.
func (p *Pattern) Agree(text []byte) int {
	if len(p.Classes) == 0 {
		return commonPrefix(text, p.Needle, p.FoldASCII)
	}
	classes := p.Classes[:min(len(p.Classes), len(text))]
	for i := range classes {
		if !classes[i].Has(text[i]) {
			return i
		}
	}
	return len(classes)
}

func commonPrefix(a, b []byte, fold bool) int {
	if fold {
		return mem.CommonPrefixFold(a, b)
	}
	return mem.CommonPrefix(a, b)
}

// keys maps each byte to one that stands for all that it matches.
type keys [256]byte

var sameKeys, foldedKeys = func() (same, folded keys) {
	for c := range 256 {
		same[c], folded[c] = byte(c), byte(c)|mem.CaseBit(byte(c))
	}
	return same, folded
}()

func keysFor(fold bool) *keys {
	if fold {
		return &foldedKeys
	}
	return &sameKeys
}
