package regex

import (
	"cmp"
	"regexp/syntax"
	"slices"
	"unicode/utf8"

	"github.com/hayrake/hayrake/internal/charset"
	"github.com/hayrake/hayrake/internal/fold"
)

// This file works out an expression's needs: the literals that a text must hold for it to match.
// Each need is a list of keywords, one of which must occur. So the whole is an AND of ORs. For
// (Chrome|Safari)/\d+ Mobile it is ("chrome/" or "safari/") and " mobile".
//
// Keywords are searched for in any case, so each letter of one stands for all of its cases.

// A need is some keywords, of which every match holds one.
type need struct {
	keywords []string
	// lead describes a match from its start to the end of the keyword.
	lead lead
	// after comes straight after the keyword in every match.
	after run
	// rate estimates the share of positions at which some keyword occurs.
	rate float32
}

// These bound the work of finding needs and the number of keywords. They are not tuned.
const (
	// maxKeyword is the bytes at which a keyword ends. A longer one is hardly rarer.
	maxKeyword = 16
	// maxSpellings is how many keywords may come of multiplying choices together.
	maxSpellings = 16
	// maxSpelledClass is the most letters in a class that is spelled out.
	maxSpelledClass = 4
	// maxNeeds is how many needs an expression keeps.
	maxNeeds = 4
	// maxSpelledTurns is how many turns of a repeated group are gone through. Of a group inside
	// that one only one turn is, since the turns would multiply.
	maxSpelledTurns = 2
	// maxNeedNesting is how many levels of choices and repeats are looked into. Each level goes over
	// all that it holds, so with no bound the work would be quadratic.
	maxNeedNesting = 12
)

// shortestKeyword is the fewest bytes in a keyword. A single byte occurs in nearly any text.
const shortestKeyword = 2

// A path is what is known at one point of a way through an expression.
type path struct {
	needs []need
	// open has the texts that can end here. They are the keywords of a need that may still grow.
	open []string
	// lead describes the way so far.
	lead lead
	// cased says that some letter came in any case, and has a case outside ASCII.
	cased bool
	// nesting counts the choices and repeats around this point. inTurns says that one of them is
	// being gone through more than once.
	nesting int
	inTurns bool
}

var nothingOpen = []string{""}

// needsOf returns the needs of an expression, the rarest first. unicode says that its keywords must
// be searched for under Unicode folding, where ASCII's would not do.
func needsOf(tree *syntax.Regexp) (needs []need, unicode bool) {
	p := path{open: nothingOpen}
	p.walk(tree)
	p.closeNeed()
	return p.needs, p.cased
}

// closeNeed makes a need of the open texts, if they are long enough to be one, and begins anew.
func (p *path) closeNeed() { p.closeNeedBefore(run{}) }

// closeNeedBefore is closeNeed where a run comes next.
func (p *path) closeNeedBefore(next run) {
	open := p.open
	p.open = nothingOpen
	if !slices.ContainsFunc(open, func(text string) bool { return len(text) < shortestKeyword }) {
		p.addNeed(need{keywords: open, lead: p.lead, after: next})
	}
}

func (p *path) addNeed(n need) {
	// A keyword that another begins adds nothing, but then the need may end sooner.
	if fewer := (literals{list: n.keywords}).cut(maxLiteral).list; len(fewer) < len(n.keywords) {
		n.keywords, n.after = fewer, run{}
	}
	f := factor{literals: n.keywords}
	f.estimateLiterals(false)
	n.rate = f.rate
	i, _ := slices.BinarySearchFunc(p.needs, n, func(a, b need) int { return cmp.Compare(a.rate, b.rate) })
	p.needs = slices.Insert(p.needs, i, n)
	p.needs = p.needs[:min(len(p.needs), maxNeeds)]
}

func (p *path) walk(re *syntax.Regexp) {
	switch re.Op {
	case syntax.OpLiteral:
		p.literal(re)
	case syntax.OpCharClass:
		p.class(re)
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		p.gap(re, 1)
	case syntax.OpCapture, syntax.OpConcat:
		for _, sub := range re.Sub {
			p.walk(sub)
		}
	case syntax.OpAlternate, syntax.OpStar, syntax.OpPlus, syntax.OpQuest, syntax.OpRepeat:
		p.descend(re)
	}
}

// descend goes through a choice or a repeat, or passes over one that is nested too deeply.
func (p *path) descend(re *syntax.Regexp) {
	p.nesting++
	switch {
	case p.nesting > maxNeedNesting:
		p.gap(re, 1)
	case re.Op == syntax.OpAlternate:
		p.choice(re.Sub)
	default:
		p.repeat(re)
	}
	p.nesting--
}

// gap passes over up to "times" matches of re, and learns no keyword from them.
func (p *path) gap(re *syntax.Regexp, times int) {
	p.closeNeed()
	p.lead.add(re, times)
}

func (p *path) repeat(re *syntax.Regexp) {
	least, most := charset.Counts(re)
	sub := re.Sub[0]
	if least == 0 && most == 1 {
		p.choice([]*syntax.Regexp{sub, concat(nil)})
		return
	}
	if next := runOf(re); next.length > 1 && len(letters(sub)) == 0 {
		p.closeNeedBefore(next)
		p.lead.add(re, 1)
		return
	}
	turns, wasInTurns := min(least, maxSpelledTurns), p.inTurns
	switch {
	case len(sub.Sub) == 0:
		turns = min(least, maxKeyword)
	case wasInTurns:
		turns = min(least, 1)
	}
	p.inTurns = wasInTurns || turns > 1
	for range turns {
		p.walk(sub)
	}
	p.inTurns = wasInTurns
	if most > turns {
		p.gap(sub, most-turns)
	}
}

// keywordLetter returns the character that stands for all cases of r in a keyword.
func keywordLetter(r rune) rune {
	if r >= 'A' && r <= 'Z' {
		return r + 'a' - 'A'
	}
	return r
}

// spellable reports whether r matches just its own bytes. U+FFFD matches any invalid byte.
func spellable(r rune) bool { return r != utf8.RuneError && utf8.ValidRune(r) }

func (p *path) literal(re *syntax.Regexp) {
	var room [maxKeyword + utf8.UTFMax]byte
	for runes := re.Rune; len(runes) > 0; {
		piece, n := room[:0], 0
		for space := maxKeyword - p.longestOpen(); n < len(runes) && len(piece) < space && spellable(runes[n]); n++ {
			piece = utf8.AppendRune(piece, keywordLetter(runes[n]))
		}
		read := &syntax.Regexp{Op: re.Op, Flags: re.Flags, Rune: runes[:n]}
		switch {
		case n > 0:
			p.cased = p.cased || re.Flags&syntax.FoldCase != 0 && fold.NeedOf(piece) == fold.Unicode
			p.lead.add(read, 1)
			p.open = product(p.open, string(piece))
		case spellable(runes[0]):
			p.closeNeed() // it is full
		default:
			n, read.Rune = 1, runes[:1]
			p.gap(read, 1)
		}
		runes = runes[n:]
	}
}

func (p *path) longestOpen() (longest int) {
	for _, text := range p.open {
		longest = max(longest, len(text))
	}
	return longest
}

// letters returns the letters of keywords that stand for a class or a single character. It returns none
// if they are too many, or cannot be spelled.
func letters(re *syntax.Regexp) (all []string) {
	set, _ := charset.Single(re)
	if re.Op == syntax.OpLiteral {
		set = charset.Set{re.Rune[0], re.Rune[0]}
	}
	for pair := range slices.Chunk(set, 2) {
		for r := pair[0]; r <= pair[1]; r++ {
			if letter := string(keywordLetter(r)); !slices.Contains(all, letter) {
				all = append(all, letter)
			}
			if !spellable(r) || len(all) > maxSpelledClass {
				return nil
			}
		}
	}
	return all
}

func (p *path) class(re *syntax.Regexp) {
	each := letters(re)
	if len(each) == 0 {
		p.gap(re, 1)
		return
	}
	p.makeRoomFor(len(each))
	p.lead.add(re, 1)
	p.open = product(p.open, each...)
}

// enoughToStand is the bytes from which a keyword is rare enough not to be multiplied by a choice
// that follows it. That would only make more keywords.
const enoughToStand = 6

// makeRoomFor closes the open need, if it should not be multiplied by a choice among n.
func (p *path) makeRoomFor(n int) {
	if n > 1 && (len(p.open) > 1 && len(p.open)*n > maxSpellings || p.longestOpen() >= enoughToStand) || p.longestOpen() >= maxKeyword {
		p.closeNeed()
	}
}

// product returns each of the texts followed by each of the endings.
func product(texts []string, endings ...string) []string {
	all := make([]string, 0, len(texts)*len(endings))
	for _, text := range texts {
		for _, ending := range endings {
			all = append(all, text+ending)
		}
	}
	return all
}

// choice goes through each branch. If all of them only lengthen the open texts, those stay open.
// Otherwise every match meets the rarest need of some branch, so those together are a need. So are
// the next rarest.
func (p *path) choice(branches []*syntax.Regexp) {
	p.makeRoomFor(len(branches))
	ways, after := make([]path, len(branches)), p.lead
	var open []string
	allOpen := true
	for i, branch := range branches {
		w := &ways[i]
		*w = path{open: p.open, lead: p.lead, nesting: p.nesting, inTurns: p.inTurns}
		w.walk(branch)
		after.widen(&w.lead)
		open = append(open, w.open...)
		allOpen = allOpen && len(w.needs) == 0 && !slices.Contains(w.open, "")
		p.cased = p.cased || w.cased
	}
	slices.Sort(open)
	p.open, p.lead = slices.Compact(open), after
	if allOpen {
		return
	}

	ranks := 0
	for i := range ways {
		ways[i].closeNeed()
		if len(ways[i].needs) == 0 {
			return
		}
		ranks = max(ranks, len(ways[i].needs))
	}
	for rank := range min(ranks, maxNeeds/2) {
		var joined need
		for i := range ways {
			own := &ways[i].needs[min(rank, len(ways[i].needs)-1)]
			joined.keywords = append(joined.keywords, own.keywords...)
			joined.lead.widen(&own.lead)
			if i == 0 {
				joined.after = own.after
			}
			joined.after = joined.after.or(own.after)
		}
		slices.Sort(joined.keywords)
		joined.keywords = slices.Compact(joined.keywords)
		p.addNeed(joined)
	}
	p.open = nothingOpen
}
