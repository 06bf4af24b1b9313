package regex

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"sync"
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
)

// This file holds the choice of strategy; factor.go chooses what to filter on.

const (
	// tablesFrom is the length of text at which a plan repays a single search.
	tablesFrom = 512

	cacheBytes     = 2 << 20
	tinyCacheBytes = 1 << 10

	// A prefilter must skip this much text for each candidate to beat the DFA. When it
	// has fallen maxDebt behind, it rests for filterRest bytes.
	candidateBytes = 10
	maxDebt        = 2 << 10
	filterRest     = 64 << 10

	// nfaRest is how much text the NFA takes after the DFA has thrashed.
	nfaRest     = 256 << 10
	tinyNFARest = 16

	// In the time that the prefilter takes over a text, the DFA reads one part in
	// tailShare. A search from the end that gets so far asks the prefilter, if the text
	// has tailFrom bytes.
	tailShare = 32
	tailFrom  = 4 << 10
)

// A plan holds an expression's programs and tables. It never changes.
type plan struct {
	program   *program
	longest   bool
	force     Force
	minLength int
	// At most one of these is set: every match starts the text, or ends it.
	atStart, atEnd bool
	// Then the text must begin with opening, or end with a byte of closing.
	opening engine.Pattern
	closing engine.Class
	// opened says that opening is the whole match.
	opened bool

	// These are nil when only the NFA is used.
	alphabet *alphabet
	reversed func() *program

	prefilter *prefilter // or nil
	exact     bool       // what the prefilter finds is the match
	onePass   func() *onePass

	searches sync.Pool
}

func newPlan(tree *syntax.Regexp, c Config, slots int) *plan {
	p := &plan{program: compile(tree), longest: c.Longest, force: c.Force, atStart: anchored(tree, syntax.OpBeginText)}
	if c.Force == NFA {
		return p
	}
	var maxLength int
	p.minLength, maxLength = lengths(tree)
	p.alphabet = newAlphabet(p.program)
	if p.alphabet != nil {
		p.atEnd = !p.atStart && anchored(tree, syntax.OpEndText)
		p.reversed = sync.OnceValue(func() *program { return compile(reverse(tree, map[*syntax.Regexp]*syntax.Regexp{})) })
		if c.Force != Backtrack {
			p.onePass = sync.OnceValue(func() *onePass { return newOnePass(p.program, p.alphabet, slots) })
		}
	}
	p.learnEnds(tree)
	if !p.atStart && (!p.atEnd || maxLength == unbounded) && c.Force != DFA && c.Force != TinyCache {
		if f, ok := bestFactor(tree, c.Force == Prefilter); ok {
			p.prefilter = newPrefilter(f, c.Longest)
			p.exact = p.prefilter != nil && f.exact && c.Force != Prefilter
		}
	}
	return p
}

func (p *plan) learnEnds(tree *syntax.Regexp) {
	var a analysis
	switch {
	case p.atStart:
		rest := sequence{}
		if parts := flatten(nil, tree); parts[0].Op == syntax.OpBeginText && p.force == Auto {
			rest = a.classes(&syntax.Regexp{Op: syntax.OpConcat, Sub: parts[1:]}, sequence{exact: true})
		}
		p.opening.Classes, p.opened = rest.list, rest.exact
		if !p.opened {
			list := a.classes(tree, sequence{}).list
			p.opening.Classes = slices.Clone(list[:min(len(list), 4)])
		}
	case p.atEnd:
		addBytes(&p.closing, 0, 0xff)
		if list := a.classes(reverse(tree, map[*syntax.Regexp]*syntax.Regexp{}), sequence{}).list; len(list) > 0 {
			// That is the first byte of the last character, which says nothing of its last.
			p.closing = list[0]
			if p.closing[2]|p.closing[3] != 0 {
				addBytes(&p.closing, utf8.RuneSelf, 0xff)
			}
		}
	}
}

// rulesOut reports whether the length or an end of text shows that it has no match.
func (p *plan) rulesOut(text []byte) bool {
	switch {
	case len(text) < p.minLength:
		return true
	case p.atEnd:
		return len(text) > 0 && !p.closing.Has(text[len(text)-1])
	}
	return p.atStart && p.opening.Agree(text) < p.opening.Len()
}

// filters reports whether the prefilter is worth starting on n bytes.
func (p *plan) filters(n int) bool {
	return p.prefilter != nil && (n >= p.prefilter.from || p.exact || p.force == Prefilter)
}

func (p *plan) String() string {
	const rest = "then a lazy DFA"
	switch {
	case p.exact:
		return fmt.Sprintf("%s: %s", p.prefilter.kind, p.prefilter.about)
	case p.alphabet == nil:
		return "nfa: the expression tells too many characters apart for a DFA"
	case p.atStart:
		return "anchored: a lazy DFA from the start of the text"
	case p.atEnd:
		return "reverse: a lazy DFA from the end of the text"
	case p.prefilter == nil:
		return "dfa: nothing that a match must hold looks rare, so a lazy DFA reads all of the text"
	case p.prefilter.before.most == 0:
		return fmt.Sprintf("prefilter: %s at the start of a match, %s", p.prefilter.about, rest)
	}
	return fmt.Sprintf("prefilter: %s inside a match, %s", p.prefilter.about, rest)
}

// anchored reports whether every match must begin with the assertion OpBeginText,
// or end with OpEndText.
func anchored(re *syntax.Regexp, assertion syntax.Op) bool {
	switch re.Op {
	case syntax.OpConcat, syntax.OpCapture, syntax.OpPlus:
		if assertion == syntax.OpBeginText {
			return anchored(re.Sub[0], assertion)
		}
		return anchored(re.Sub[len(re.Sub)-1], assertion)
	case syntax.OpAlternate:
		for _, sub := range re.Sub {
			if !anchored(sub, assertion) {
				return false
			}
		}
		return true
	}
	return re.Op == assertion
}

// unbounded stands for any length.
const unbounded = 1 << 29

// lengths bounds the bytes in a match of a simplified expression.
func lengths(re *syntax.Regexp) (least, most int) {
	switch re.Op {
	case syntax.OpLiteral:
		for _, r := range re.Rune {
			if re.Flags&syntax.FoldCase != 0 || r == utf8.RuneError {
				least, most = least+1, most+utf8.UTFMax
			} else {
				least, most = least+encodedLength(r), most+encodedLength(r)
			}
		}
	case syntax.OpCharClass:
		if len(re.Rune) > 0 {
			return 1, encodedLength(re.Rune[len(re.Rune)-1])
		}
	case syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return 1, utf8.UTFMax
	case syntax.OpAlternate:
		least = unbounded
		for _, sub := range re.Sub {
			l, m := lengths(sub)
			least, most = min(least, l), max(most, m)
		}
	default:
		for _, sub := range re.Sub {
			l, m := lengths(sub)
			least, most = min(least+l, unbounded), min(most+m, unbounded)
		}
	}
	if re.Op == syntax.OpStar || re.Op == syntax.OpQuest {
		least = 0
	}
	if (re.Op == syntax.OpStar || re.Op == syntax.OpPlus) && most > 0 {
		most = unbounded
	}
	return least, most
}

// encodedLength is utf8.RuneLen, with three for a surrogate.
func encodedLength(r rune) int {
	if n := utf8.RuneLen(r); n > 0 {
		return n
	}
	return 3
}
