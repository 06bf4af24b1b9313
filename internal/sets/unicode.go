package sets

import (
	"slices"
	"unicode/utf8"

	"github.com/hayrake/hayrake/internal/fold"
)

// Under Unicode folding the automaton holds the folded patterns, and reads the text folded
// a piece at a time. The prefilters read the text as it is, so they are built from every
// spelling of each pattern's first bytes.

// foldedPieceBytes is the most folded text that the automaton is given at once. It is only
// a bound on a buffer on the stack.
const foldedPieceBytes = 128

// advanceFolded takes the automaton through the characters that start from s.pos up to end.
func (s *Scan) advanceFolded(text []byte, end int) {
	keys := fold.TheKeys()
	var room [foldedPieceBytes]byte
	for s.pos < end && !s.Stopped {
		// A piece is either a run of characters that keep their size when folded, or one
		// character that does not. So the anchor never lies inside a piece.
		piece, next := room[:0], s.pos
		base := s.offsets.toFolded(s.pos)
		for next < end && len(piece) <= len(room)-utf8.UTFMax {
			if c := text[next]; c < utf8.RuneSelf {
				piece = append(piece, c) // the trie's byte classes fold ASCII
				next++
				continue
			}
			key, size := keys.At(text, next)
			extended := fold.AppendKey(piece, key)
			if len(extended) == len(piece)+size {
				piece = extended
				next += size
				continue
			}
			if len(piece) == 0 {
				piece = extended
				next += size
				anchor := offsetPair{next, base + len(piece)}
				if s.Overlapping && s.Yield != nil && len(s.set.firstAtDepth) > maxWalk {
					s.offsets.listAnchor(anchor, base-s.set.depth(s.state))
				}
				s.offsets.anchor = anchor
			}
			break
		}
		s.advance(piece, 0, base)
		s.pos = next
	}
}

// foldedPattern returns the bytes that the automaton holds for pattern.
func foldedPattern(pattern []byte) []byte {
	keys, folded := fold.TheKeys(), make([]byte, 0, len(pattern))
	for i := 0; i < len(pattern); {
		key, size := keys.At(pattern, i)
		folded = fold.AppendKey(folded, key)
		i += size
	}
	return folded
}

// The number of spellings grows exponentially with their length. These are only bounds.
const (
	// maxSpellingBytes is the most of a pattern, in bytes, that is spelled out.
	maxSpellingBytes = 10
	// spellingsPerPattern is the most spellings that a pattern may have on average. No
	// pattern has more than 16 of two bytes, so that length is always allowed.
	spellingsPerPattern = 32
	// spareSpellings is how many more the whole set may have, so that a small set keeps
	// long spellings.
	spareSpellings = 16 << 10
)

// spellings returns the heads under Unicode folding: all the ways in which a match can
// begin. It shortens them until there are few enough.
func spellings(patterns [][]byte, ignore byte) (heads [][]byte) {
	var room [2 * maxSpellingBytes]byte
	for length := maxSpellingBytes; ; length -= 2 {
		heads = heads[:0]
		done := 0
		for ; done < len(patterns) && len(heads) <= spellingsPerPattern*done+spareSpellings; done++ {
			heads = appendSpellings(heads, room[:0], patterns[done], length, ignore)
		}
		if done == len(patterns) {
			return heads
		}
	}
}

// appendSpellings appends to heads each spelling of pattern, put after prefix and cut to
// length bytes. Spellings that differ only in the ignored bits count as one.
func appendSpellings(heads [][]byte, prefix, pattern []byte, length int, ignore byte) [][]byte {
	if len(pattern) == 0 || len(prefix) >= length {
		return append(heads, slices.Clone(prefix[:min(len(prefix), length)]))
	}
	r, size := utf8.DecodeRune(pattern)
	if r == utf8.RuneError {
		return appendSpellings(heads, append(prefix, pattern[:size]...), pattern[size:], length, ignore)
	}
	// Keys.Next leads through the forms of r, of which there are up to four, and back to r.
	done := make([][utf8.UTFMax]byte, 0, 4)
	for form := r; len(done) == 0 || form != r; form = fold.TheKeys().Next(form) {
		var masked [utf8.UTFMax]byte
		n := utf8.EncodeRune(masked[:], form)
		for i := range n {
			masked[i] |= ignore
		}
		if !slices.Contains(done, masked) {
			done = append(done, masked)
			heads = appendSpellings(heads, append(prefix, masked[:n]...), pattern[size:], length, ignore)
		}
	}
	return heads
}
