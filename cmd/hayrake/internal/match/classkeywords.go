package match

import (
	"slices"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/adapt"
	"github.com/hayrake/hayrake/internal/classes"
)

// This file finds many class patterns in one pass. A few neighbouring positions of each are
// spelled out as keywords: GA[CT].{3}A has GAC and GAT. A Set finds the keywords of all the
// patterns, and a pattern is verified where one of its own occurs.

const (
	// manyClassPatterns is the least number of patterns with keywords that share a pass.
	// On English text, the two ways take the same time at about this many.
	manyClassPatterns = 8

	// shortestKeyword is the fewest bytes in a keyword. It is only a bound: shorter ones are common in any text.
	shortestKeyword = 3
	// longestKeyword is the most bytes in one. It is only a bound: longer ones are hardly rarer.
	longestKeyword = 12
	// maxSpellings is the most keywords for one pattern. It is only a bound, on memory.
	maxSpellings = 16
)

// These costs are estimates, in the bytes that one pattern's own pass covers in the same time.
const (
	// keywordCost is that of finding an occurrence of a keyword: about 25 ns, at 20 bytes a nanosecond.
	keywordCost = 512
	// positionCost is that of verifying one position of a pattern: about 1.5 ns.
	positionCost = 32
	// maxKeywordDebt is how far the keywords may fall behind the patterns' own passes. It is
	// only a bound, so that a cluster of keywords does not end their use.
	maxKeywordDebt = 1024 * keywordCost
)

// A classKeywords finds the class patterns that have keywords.
type classKeywords struct {
	set      *hayrake.Set
	uses     [][]keywordUse // of each keyword
	patterns []int          // those that have keywords, in rising order
	// reach is the furthest that a keyword ends from the start of its pattern, in bytes.
	reach int
}

// A keywordUse is the place of a keyword in a pattern.
type keywordUse struct {
	pattern   int
	positions []engine.Class // all of the pattern's
	offset    int            // of the keyword among them
}

// newClassKeywords returns nil if too few patterns have keywords.
func newClassKeywords(patterns []string, ignoreCase bool) (*classKeywords, error) {
	if len(patterns) < manyClassPatterns {
		return nil, nil
	}
	k := new(classKeywords)
	var keywords []string
	numbers := map[string]int{}
	for pattern, text := range patterns {
		positions, err := classes.Parse(text, ignoreCase)
		if err != nil {
			return nil, err
		}
		offset, own := keywordsOf(positions, ignoreCase)
		if len(own) == 0 {
			continue
		}
		k.patterns = append(k.patterns, pattern)
		k.reach = max(k.reach, offset+len(own[0]))
		for _, keyword := range own {
			n, known := numbers[keyword]
			if !known {
				n = len(keywords)
				numbers[keyword] = n
				keywords = append(keywords, keyword)
				k.uses = append(k.uses, nil)
			}
			k.uses[n] = append(k.uses[n], keywordUse{pattern, positions, offset})
		}
	}
	if len(k.patterns) < manyClassPatterns {
		return nil, nil
	}
	opts := []hayrake.Option{hayrake.Overlapping()}
	if ignoreCase {
		opts = append(opts, hayrake.IgnoreASCIICase())
	}
	var err error
	k.set, err = hayrake.CompileSet(keywords, opts...)
	return k, err
}

// covers reports whether k, which may be nil, finds a pattern.
func (k *classKeywords) covers(pattern int) bool {
	if k == nil {
		return false
	}
	_, ok := slices.BinarySearch(k.patterns, pattern)
	return ok
}

// keywordsOf spells out the run of positions that promises to occur least, if any will do.
func keywordsOf(positions []engine.Class, ignoreCase bool) (offset int, keywords []string) {
	choices := make([][]byte, len(positions))
	for i := range positions {
		choices[i] = fewMembers(&positions[i], ignoreCase)
	}
	// A run is rated as if the text had four letters, as DNA has: the odds against it at a start.
	const letters = 4
	var best [][]byte
	bestOdds := 0
	for start := range choices {
		spellings, texts := 1, 1
		for end := start + 1; end <= min(start+longestKeyword, len(choices)); end++ {
			spellings *= len(choices[end-1])
			texts *= letters
			if spellings == 0 || spellings > maxSpellings {
				break
			}
			if odds := texts / spellings; end-start >= shortestKeyword && odds > bestOdds {
				offset, best, bestOdds = start, choices[start:end], odds
			}
		}
	}
	if best == nil {
		return 0, nil
	}
	keywords = []string{""}
	for _, members := range best {
		var longer []string
		for _, keyword := range keywords {
			for i := range members {
				longer = append(longer, keyword+string(members[i:i+1]))
			}
		}
		keywords = longer
	}
	return offset, keywords
}

// fewMembers lists the bytes of a class, without the capitals if case is ignored. It returns
// nil if they are too many to spell out.
func fewMembers(class *engine.Class, ignoreCase bool) (members []byte) {
	for i := range 256 {
		if c := byte(i); class.Has(c) && (!ignoreCase || c < 'A' || c > 'Z') {
			members = append(members, c)
		}
		if len(members) > maxSpellings {
			return nil
		}
	}
	return slices.Clip(members)
}

// A keywordResult is how a search by keywords has ended.
type keywordResult int

const (
	keywordMatch     keywordResult = iota // with a match
	noKeywordMatch                        // at the end of the text
	keywordsTooDense                      // undecided, since a pass for each pattern would cost less
)

// find returns the leftmost-longest match that starts at or after from, and charges debt for it.
func (k *classKeywords) find(text []byte, from int, debt *adapt.Debt) (hayrake.Match, keywordResult) {
	best, result := hayrake.Match{}, noKeywordMatch
	covered := from // debt has been credited for the text up to here
	// verify tries the patterns of a keyword that starts at text[at], and reports whether to go on.
	verify := func(keyword, at int) bool {
		saved := int(min(int64(max(at-covered, 0))*int64(len(k.patterns)), 2*maxKeywordDebt))
		covered = max(covered, at)
		cost := keywordCost
		for _, use := range k.uses[keyword] {
			m := hayrake.Match{Start: at - use.offset, End: at - use.offset + len(use.positions), Pattern: use.pattern}
			agreed := 0
			if m.Start >= from && m.End <= len(text) {
				agreed = agreeing(use.positions, text[m.Start:m.End])
			}
			if agreed == len(use.positions) && (result != keywordMatch || compareLeftmostLongest(m, best) < 0) {
				best, result = m, keywordMatch
			}
			overdrawn := debt.Charge(cost+(agreed+1)*positionCost, saved, maxKeywordDebt)
			if overdrawn {
				result = keywordsTooDense
				return false
			}
			cost, saved = 0, 0
		}
		return true
	}

	firstEnd := 0 // of the keyword that gives the first match
	for m := range k.set.All(text[from:]) {
		if !verify(m.Pattern, from+m.Start) || result == keywordMatch {
			firstEnd = from + m.End
			break
		}
	}
	if result != keywordMatch {
		return best, result
	}
	// Keywords come in order of end, so that of a better match may be yet to come. To wait
	// for it in the loop above could read far past the match.
	start := max(from, firstEnd-longestKeyword)
	for m := range k.set.All(text[start : best.Start+min(k.reach, len(text)-best.Start)]) {
		if !verify(m.Pattern, start+m.Start) {
			break
		}
	}
	return best, result
}

// agreeing returns how many bytes at the start of text are in the classes of their positions.
func agreeing(positions []engine.Class, text []byte) int {
	for i, c := range text {
		if !positions[i].Has(c) {
			return i
		}
	}
	return len(text)
}
