package fuzz

import (
	"bytes"
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/test/testtext"
)

// A reading is what a needle means.
type reading string

const (
	exact         reading = ""
	asciiCaseless reading = "ASCII-caseless "
	caseless      reading = "caseless "
	classes       reading = "class "
	foldedClasses reading = "ASCII-caseless class "
)

// A problem is a search and its right answer.
type problem struct {
	text, needle []byte
	reading      reading
	overlapping  []int   // the start of every occurrence
	disjoint     []int   // the starts of the leftmost ones that do not overlap
	length       int     // of every match, unless there are lengths
	lengths      []int32 // of the match at each start, where they can differ
	work         int     // about how many steps a naive search takes
}

// matchWork is what reporting a match costs, in steps.
const matchWork = 16

// tryEverywhere fills in the answer. At each start, try says how many bytes
// agree with the needle, and whether they make a match.
func (p problem) tryEverywhere(try func(rest []byte) (int, bool)) problem {
	free := 0
	for i := 0; i+p.length <= len(p.text); i += step(p.text[i:], p.needle) {
		n, ok := try(p.text[i:])
		p.work += 1 + n
		if !ok {
			continue
		}
		p.work += matchWork
		p.overlapping = append(p.overlapping, i)
		if p.lengths != nil {
			p.lengths[i] = int32(n)
		}
		if i >= free {
			p.disjoint, free = append(p.disjoint, i), i+n
		}
	}
	return p
}

// step is one byte, or one UTF-8 sequence for the empty needle.
func step(rest, needle []byte) int {
	if len(needle) > 0 {
		return 1
	}
	_, size := utf8.DecodeRune(rest)
	return max(1, size)
}

func solve(text, needle []byte) problem {
	return problem{text: text, needle: needle, length: len(needle)}.tryEverywhere(func(rest []byte) (int, bool) {
		if bytes.HasPrefix(rest, needle) {
			return len(needle), true
		}
		n := 0
		for n+8 <= len(needle) && [8]byte(rest[n:]) == [8]byte(needle[n:]) {
			n += 8
		}
		return n, false
	})
}

func solveASCIICaseless(text, needle []byte) problem {
	p := solve(testtext.LowerASCII(text), testtext.LowerASCII(needle))
	p.text, p.needle, p.reading = text, needle, asciiCaseless
	return p
}

// solveClasses takes classes or foldedClasses.
func solveClasses(text []byte, pattern []class, r reading) problem {
	sets := make([][256]bool, len(pattern))
	for i, c := range pattern {
		sets[i] = c.members(r)
	}
	return problem{text: text, needle: spell(pattern), reading: r, length: len(sets)}.tryEverywhere(func(rest []byte) (int, bool) {
		n := 0
		for n < len(sets) && sets[n][rest[n]] {
			n++
		}
		return n, n == len(sets)
	})
}

func solveCaseless(text, needle []byte) problem {
	units := spellings(needle)
	p := problem{text: text, needle: needle, reading: caseless, lengths: make([]int32, len(text)+1)}
	boundary := characterBoundaries(text)
	return p.tryEverywhere(func(rest []byte) (int, bool) {
		n, start := 0, len(text)-len(rest)
	units:
		for _, forms := range units {
			for _, form := range forms {
				if len(rest)-n >= len(form) && rest[n] == form[0] && string(rest[n:n+len(form)]) == form {
					n += len(form)
					continue units
				}
			}
			return n, false
		}
		return n, boundary[start] && boundary[start+n]
	})
}

// characterBoundaries flags the offsets that are not inside a character.
func characterBoundaries(text []byte) []bool {
	boundary := make([]bool, len(text)+1)
	for i := range string(text) {
		boundary[i] = true
	}
	boundary[len(text)] = true
	return boundary
}

// spellings returns the firstSpellings of each rune of needle.
func spellings(needle []byte) [][]string {
	var units [][]string
	for len(needle) > 0 {
		forms := firstSpellings(needle)
		units, needle = append(units, forms), needle[len(forms[0]):]
	}
	return units
}

// orbits saves most of the time that making a text takes. Tests do not run in parallel.
var orbits = map[rune][]string{}

// firstSpellings returns the encodings of the runes that the first of text folds
// to, its own first. An invalid byte has only itself.
func firstSpellings(text []byte) []string {
	r, size := utf8.DecodeRune(text)
	if r == utf8.RuneError {
		return []string{string(text[:size])}
	}
	forms, known := orbits[r]
	if !known {
		forms = []string{string(r)}
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			forms = append(forms, string(other))
		}
		orbits[r] = forms
	}
	return forms
}

func (p problem) match(start int) hayrake.Match {
	if p.lengths != nil {
		return hayrake.Match{Start: start, End: start + int(p.lengths[start])}
	}
	return hayrake.Match{Start: start, End: start + p.length}
}

func (p problem) matches(starts []int) []hayrake.Match {
	all := make([]hayrake.Match, len(starts))
	for i, start := range starts {
		all[i] = p.match(start)
	}
	return all
}

func (p problem) first() int {
	if len(p.overlapping) == 0 {
		return -1
	}
	return p.overlapping[0]
}

func (p problem) last() int {
	if len(p.overlapping) == 0 {
		return -1
	}
	return p.overlapping[len(p.overlapping)-1]
}

func (p problem) String() string {
	return fmt.Sprintf("%sneedle %.120q (%d bytes) in text %.200q (%d bytes)", p.reading, p.needle, len(p.needle), p.text, len(p.text))
}
