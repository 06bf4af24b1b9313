package regex

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/bitstream"
	"github.com/hayrake/hayrake/internal/charset"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/tier"
)

// This file chooses the machines for an expression. factor.go chooses what a prefilter looks for.

// Costs are in processor cycles. These are estimates. "regexp" in bench/thresholds.sh shows their effect.
const (
	// dfaCost is that of a byte in the DFA.
	dfaCost = 6

	// maxStreamsCost is the most that bit streams may cost for a byte. Their candidates still
	// need the DFA, so they must be well ahead of it.
	maxStreamsCost = dfaCost / 3

	// windowCost is what starting the bit streams on a window costs, however short it is.
	windowCost = 200
	// windowStepCost is what each of their steps adds to that.
	windowStepCost = 25

	// The estimates of a factor's rate are rough, and a search soon leaves a prefilter that does not
	// pay. So these two give it the benefit of the doubt.

	// maxFactorCost is the most that a prefilter may seem to cost for a byte.
	maxFactorCost = 2 * dfaCost
	// maxRateBesideStreams is the greatest rate at which it goes before bit streams.
	maxRateBesideStreams = 1.0 / 100
	// rareFactorCost is the cost for a byte under which it beats any bit streams.
	rareFactorCost = 0.2

	// rareBesideAnchor is the rate of factor under which the short prefilter is asked even for an
	// expression that is anchored at the start.
	rareBesideAnchor = 1.0 / 5000

	// shortUpTo is the bytes of text up to which the short prefilter stands in for the full one,
	// which takes longer to start.
	shortUpTo = 400
)

// A plan holds what has been worked out about an expression. Most of its machines are made when
// a search first needs them.
type plan struct {
	minLength, maxLength int // of a match, in bytes

	// short rules out most short texts. It is nil if the factor would pass too many.
	short *kernel.ShortTeddy
	// literal does so in its place, if the factor is one plain literal but not the whole expression.
	literal *dispatch.Searcher

	// atStart says that every match starts the text. Then the text must begin with opening.
	atStart bool
	opening engine.Pattern
	// openingIsMatch says that opening is the whole expression.
	openingIsMatch bool
	// atEnd says that every match ends the text, and need not start it. Then the text must end
	// with a byte of closing.
	atEnd   bool
	closing engine.Class

	// factor is nil if no prefilter could pay. exact says that what it finds are the matches.
	factor *factor
	exact  bool
	// prefilterFrom is the bytes of text from which the prefilter is worth starting.
	prefilterFrom int

	// costlyDFA says that a DFA has had to pause. Bit streams then go first on any length of text.
	costlyDFA atomic.Bool

	machine      *Machine
	alphabet     lazy[alphabet]
	ends, groups lazy[dfa]
	starts       lazy[dfa]
	prefixes     lazy[dfa]
	finder       lazy[prefilter]
	spareFinder  lazy[prefilter]
	bitStreams   lazy[streams]
	batches      sync.Pool // of *occurrences
}

// A lazy holds something that is made on first use, and may be nil.
type lazy[T any] struct {
	made  atomic.Bool
	once  sync.Once
	value *T
}

func (l *lazy[T]) get(p *plan, build func(*plan) *T) *T {
	if !l.made.Load() {
		l.make(p, build)
	}
	return l.value
}

func (l *lazy[T]) make(p *plan, build func(*plan) *T) {
	l.once.Do(func() {
		l.value = build(p)
		l.made.Store(true)
	})
}

func newPlan(m *Machine, tree *syntax.Regexp) *plan {
	p := &plan{machine: m, atStart: m.atStart, atEnd: !m.atStart && anchored(tree, syntax.OpEndText)}
	p.minLength, p.maxLength = charset.Lengths(tree, false)
	p.learnEnds(tree)
	force := m.config.Force
	if p.openingIsMatch || p.atEnd && p.maxLength < charset.Unbounded || force == DFA || force == TinyCache || force == Streams {
		return p
	}
	f, _ := bestFactor(tree)
	if f == nil {
		return p
	}
	if p.atStart {
		// Many such searches end within a few bytes, so only a rare factor is worth a look first.
		if f.lead.most > maxOpening && f.rate < rareBesideAnchor && f.isWordLike() || force == Prefilter {
			p.short = f.shortTeddy(force == Prefilter)
		}
		return p
	}
	p.short = f.shortTeddy(force == Prefilter)
	if f.exact || f.cost <= maxFactorCost || force == Prefilter {
		p.factor, p.exact = f, f.exact && force != Prefilter
	}
	switch {
	case force == Prefilter:
	case f.isPlainLiteral():
		p.short = nil // the quick kernel is as fast, and surer
		if !p.exact && p.prefilter() != nil {
			p.literal = p.prefilter().searcher
		}
	case p.exact && newRareByteSearch(f.classes) != nil:
		p.short = nil // likewise
	case p.short != nil:
		p.prefilterFrom = shortUpTo
	default:
		p.prefilterFrom = shortUpTo / 4
	}
	return p
}

// isWordLike reports whether f is more than a separator or two. Those are rare in prose, but not in
// the lines that an anchored expression is written to split.
func (f *factor) isWordLike() bool {
	const shortestWord = 4
	return len(f.classes) >= shortestWord || len(f.literals) > 0 && len(f.literals[0]) >= shortestWord
}

// maxOpening is the most classes in an opening that is not the whole expression. The DFA is about
// as fast on the rest.
const maxOpening = 4

// learnEnds works out how a text must begin or end, for an expression that is anchored there.
func (p *plan) learnEnds(tree *syntax.Regexp) {
	var a analysis
	switch {
	case p.atStart:
		parts := charset.Flatten(nil, tree)
		if parts[0].Op == syntax.OpBeginText && p.machine.config.Force <= Planned {
			parts = parts[1:]
		}
		opening := a.classes(outline(concat(parts)), sequence{exact: true})
		if !opening.exact {
			opening.list = opening.list[:min(len(opening.list), maxOpening)]
		}
		p.opening.Classes, p.openingIsMatch = slices.Clone(opening.list), opening.exact
	case p.atEnd:
		p.closing = charset.ByteRange(0, 0xff)
		if list := a.classes(outline(reverse(tree)), sequence{}).list; len(list) > 0 {
			// That is the first byte of the last character, which says nothing of its last.
			p.closing = list[0]
			if p.closing[2]|p.closing[3] != 0 {
				charset.AddBytes(&p.closing, utf8.RuneSelf, 0xff)
			}
		}
	}
}

// rulesOut reports whether a glance at text shows that it has no match.
func (p *plan) rulesOut(text []byte) bool {
	switch {
	case len(text) < p.minLength:
		return true
	case p.atStart && p.opening.Agree(text) < len(p.opening.Classes):
		return true
	case p.atEnd && len(text) > 0 && !p.closing.Has(text[len(text)-1]):
		return true
	case p.short != nil && uint(len(text)-kernel.ShortTeddyFrom) < shortUpTo-kernel.ShortTeddyFrom:
		return !p.short.Passes(tier.Default, text)
	case p.literal != nil && len(text) < shortUpTo:
		return p.literal.Index(text) < 0
	}
	return false
}

// newDFA returns nil if the expression tells too many characters apart.
func (p *plan) newDFA(purpose purpose, build func() *program) *dfa {
	a := p.alphabet.get(p, func(p *plan) *alphabet { return newAlphabet(p.machine.program, p.minLength == 0) })
	if a == nil {
		return nil
	}
	return newDFA(build(), a, purpose, p.machine.config.Longest, p.machine.config.Force)
}

// forwardDFA returns the DFA that finds a match's end, or the one that finds its groups too.
func (p *plan) forwardDFA(groups bool) *dfa {
	if groups {
		return p.groups.get(p, func(p *plan) *dfa { return p.newDFA(findsGroups, func() *program { return p.machine.program }) })
	}
	return p.ends.get(p, func(p *plan) *dfa { return p.newDFA(findsEnd, func() *program { return p.machine.program }) })
}

// startDFA returns the DFA that goes back from the end of a match to its start.
func (p *plan) startDFA() *dfa {
	return p.starts.get(p, func(p *plan) *dfa {
		return p.newDFA(findsStart, func() *program { return compile(reverse(p.machine.parse())) })
	})
}

// prefixDFA returns the DFA that goes back from the factor over what can come before it.
func (p *plan) prefixDFA() *dfa {
	return p.prefixes.get(p, func(p *plan) *dfa {
		return p.newDFA(findsPrefix, func() *program {
			_, prefix := bestFactor(p.machine.parse())
			return compile(reverse(prefix))
		})
	})
}

// prefilter returns nil if there is no factor, or if bit streams should be faster.
func (p *plan) prefilter() *prefilter {
	return p.finder.get(p, func(p *plan) *prefilter {
		f := p.factor
		if f == nil {
			return nil
		}
		// No bit streams are so cheap that they could change the choice for a rare factor.
		if !p.exact && f.cost > rareFactorCost && p.machine.config.Force != Prefilter {
			if s := p.streams(); s != nil && f.losesTo(s.Cost()) {
				return nil
			}
		}
		return newPrefilter(f, p.machine.config.Longest)
	})
}

// losesTo reports whether bit streams of the given cost should beat a search by f.
func (f *factor) losesTo(streamsCost float32) bool {
	return f.scanCost > streamsCost || f.rate > maxRateBesideStreams || f.trusted && f.cost > streamsCost
}

// streams is an expression's bit streams.
type streams struct {
	*bitstream.Expression
	// from is the bytes that the DFA would have to read, for the streams to be worth starting.
	from int
}

// streams returns nil if none would pay.
func (p *plan) streams() *streams {
	return p.bitStreams.get(p, func(p *plan) *streams {
		force, maxCost := p.machine.config.Force, float32(maxStreamsCost)
		switch {
		case p.atStart || p.atEnd || force > Planned && force != Streams:
			return nil
		case force == Streams:
			maxCost = bitstream.AnyCost
		}
		e := bitstream.Compile(p.machine.parse(), p.machine.parse, tier.Default, maxCost)
		if e == nil {
			return nil
		}
		if force == Streams {
			return &streams{e, 0}
		}
		return &streams{e, (windowCost + windowStepCost*e.Steps()) / dfaCost}
	})
}

// prepare makes the machines that searches are likely to need.
func (p *plan) prepare() {
	p.prefilter()
	if p.exact && len(p.machine.names) == 1 {
		return
	}
	p.streams()
	p.forwardDFA(false)
	p.forwardDFA(len(p.machine.names) > 1)
	if !p.atStart {
		p.startDFA()
	}
	p.resumeDFAs()
}

// resumeDFAs clears the debts and ends the pauses of the DFAs, and reports whether any was paused.
func (p *plan) resumeDFAs() (paused bool) {
	for _, l := range []*lazy[dfa]{&p.ends, &p.groups, &p.starts, &p.prefixes} {
		if l.made.Load() && l.value != nil {
			l.value.debt.Store(0)
			paused = l.value.pause.Swap(0) > 0 || paused
		}
	}
	return paused
}

func (p *plan) String() string {
	const thenDFA = "then a lazy DFA"
	prefilter := p.prefilter()
	switch {
	case p.exact:
		return fmt.Sprintf("%s: %s", p.factor.kind(), p.factor)
	case p.forwardDFA(false) == nil:
		return "nfa: the expression tells too many characters apart for a DFA"
	case p.atStart:
		return "anchored: a lazy DFA from the start of the text"
	case p.atEnd:
		return "reverse: a lazy DFA from the end of the text"
	case prefilter != nil && p.factor.lead.most == 0:
		return fmt.Sprintf("prefilter: %s at the start of a match, %s", p.factor, thenDFA)
	case prefilter != nil:
		return fmt.Sprintf("prefilter: %s inside a match, %s", p.factor, thenDFA)
	}
	switch s := p.streams(); {
	case s == nil:
		return "dfa: nothing that a match must hold looks rare, so a lazy DFA reads all of the text"
	case s.GivesEnds():
		return fmt.Sprintf("streams: %d steps on bit streams give the matches", s.Steps())
	case s.Exact():
		return fmt.Sprintf("streams: %d steps on bit streams give the starts of the matches, %s", s.Steps(), thenDFA)
	default:
		return fmt.Sprintf("streams: %d steps on bit streams give the likely starts, %s", s.Steps(), thenDFA)
	}
}

// anchored reports whether every match must begin with the assertion OpBeginText, or end with
// OpEndText.
func anchored(re *syntax.Regexp, assertion syntax.Op) bool {
	switch least, _ := charset.Counts(re); {
	case re.Op == syntax.OpAlternate:
		return !slices.ContainsFunc(re.Sub, func(sub *syntax.Regexp) bool { return !anchored(sub, assertion) })
	case len(re.Sub) == 0 || least == 0:
		return re.Op == assertion
	case assertion == syntax.OpBeginText:
		return anchored(re.Sub[0], assertion)
	}
	return anchored(re.Sub[len(re.Sub)-1], assertion)
}
