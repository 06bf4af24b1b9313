package corpus

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"unicode/utf8"

	"github.com/hayrake/hayrake/bench/internal/oracle"
)

const (
	// strayPercent is the share of a text's bytes, in percent, that may be beyond ASCII in a text that is taken to
	// be in ASCII. It is only a bound: English and source code are far below it, and other scripts far above.
	strayPercent = 10
	// misspellings is the most times that a needle's errors are drawn. It is only a bound, for texts so
	// repetitive that errors nearly always cancel out.
	misspellings = 100
)

// MakeASCII overwrites with a space each byte of text that is beyond ASCII, if there are few of them. Otherwise it
// changes nothing, and reports false.
func MakeASCII(text []byte) bool {
	strays := 0
	for _, c := range text {
		if c >= utf8.RuneSelf {
			strays++
		}
	}
	if 100*strays > strayPercent*len(text) {
		return false
	}
	for i, c := range text {
		if c >= utf8.RuneSelf {
			text[i] = ' '
		}
	}
	return true
}

// Misspelt is From with needles of c.Length characters that match where they were cut with all the errors that
// tolerance allows, and no fewer. A searcher for the best match therefore cannot lower its limit on finding that place.
func (c Cut) Misspelt(text []byte, tolerance oracle.Tolerance) []Search {
	rng := rand.New(rand.NewPCG(c.Seed, ^uint64(c.Length)))
	return c.derive(text, func(origin int) []byte {
		// Deletions use up more characters than the needle has.
		wanted := c.Length + tolerance.MaxErrors
		original := charactersAt(text, origin, wanted)
		place := []byte(string(original))
		var needle []byte
		for range misspellings {
			needle = misspell(rng, original, c.Length, tolerance)
			best := oracle.BestEnds(tolerance.Ends(place, needle))
			if len(best) > 0 && best[0].Errors == tolerance.MaxErrors {
				break
			}
		}
		return needle
	})
}

// charactersAt returns count characters, from the one that holds text[origin]. Past the end of text they are spaces.
func charactersAt(text []byte, origin, count int) []rune {
	for origin > 0 && !utf8.RuneStart(text[origin]) {
		origin--
	}
	characters := bytes.Runes(text[origin:min(origin+count*utf8.UTFMax, len(text))])
	return append(characters, slices.Repeat([]rune{' '}, count)...)[:count]
}

// misspell returns length characters from the start of original, with tolerance.MaxErrors edits at random places.
// New characters are drawn from original. One edit may undo another.
func misspell(rng *rand.Rand, original []rune, length int, tolerance oracle.Tolerance) []byte {
	const substitution, insertion, deletion = 0, 1, 2
	edited := slices.Clone(original)
	for _, at := range rng.Perm(length)[:tolerance.MaxErrors] {
		edit := substitution
		if !tolerance.SubstitutionsOnly {
			edit = rng.IntN(deletion + 1)
		}
		other := edited[at]
		others := slices.DeleteFunc(slices.Clone(original), func(c rune) bool { return c == edited[at] })
		if len(others) > 0 {
			other = others[rng.IntN(len(others))]
		}
		switch edit {
		case substitution:
			edited[at] = other
		case insertion:
			edited = slices.Insert(edited, at, other)
		case deletion:
			edited = slices.Delete(edited, at, at+1)
		}
	}
	return []byte(string(edited[:length]))
}
