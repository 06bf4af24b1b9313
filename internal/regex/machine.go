// Package regex is the search core of package regexp. It finds what the standard
// library finds, from the same parse and the same program.
//
// The kernels look for something that every match must hold. Around each such
// place a lazy DFA finds where a match ends, and if need be runs backwards to where
// it starts. Groups are resolved last, inside that span. An NFA simulation can do
// all of this alone, and does when the DFA's cache thrashes.
package regex

import (
	"io"
	"regexp/syntax"
	"sync"
	"sync/atomic"
	"unicode/utf8"
)

// Force overrides the choice of machines.
type Force uint8

// The overrides. All but Auto and Once are for tests.
const (
	Auto      Force = iota
	NFA             // nothing but the NFA
	Backtrack       // no one-pass matcher
	DFA             // no prefilter
	Prefilter       // a prefilter and the DFA on any text, whether they pay or not
	TinyCache       // no prefilter, and a cache of a few states
	Once            // for a single search: no tables unless the text is long
)

// Forces lists them.
var Forces = []Force{Auto, NFA, Backtrack, DFA, Prefilter, TinyCache, Once}

func (f Force) String() string {
	return [...]string{"auto", "nfa", "backtrack", "dfa", "prefilter", "tiny-cache", "once"}[f]
}

// Config says how to read an expression and which match it prefers.
type Config struct {
	Flags   syntax.Flags
	Longest bool
	Force   Force
}

// A Machine is an expression. It is safe for any number of goroutines.
type Machine struct {
	expr   string
	tree   *syntax.Regexp // stands in for expr, if set
	config Config
	names  []string

	// Many expressions are compiled and never used, so the plan waits for a search.
	planning sync.Mutex
	planned  atomic.Pointer[plan]
}

// New checks an expression.
func New(expr string, c Config) (*Machine, error) {
	tree, err := syntax.Parse(expr, c.Flags)
	if err != nil {
		return nil, err
	}
	return &Machine{expr: expr, config: c, names: tree.CapNames()}, nil
}

// FromTree returns a machine for a tree that is already parsed, and whose size the
// caller has checked. The machine has no groups: it removes them from the tree, in
// place, and keeps the tree. Several machines may share one.
func FromTree(tree *syntax.Regexp, c Config) *Machine {
	return &Machine{tree: withoutGroups(tree), config: c, names: []string{""}}
}

func withoutGroups(re *syntax.Regexp) *syntax.Regexp {
	for re.Op == syntax.OpCapture {
		re = re.Sub[0]
	}
	for i, sub := range re.Sub {
		if bare := withoutGroups(sub); bare != sub {
			re.Sub[i] = bare
		}
	}
	return re
}

// SubexpNames returns the name of each group, the whole match first.
func (m *Machine) SubexpNames() []string { return m.names }

// plan returns the plan. The length of the text at hand matters only under Once.
func (m *Machine) plan(length int) *plan {
	if p := m.planned.Load(); p != nil {
		return p
	}
	return m.makePlan(length)
}

func (m *Machine) makePlan(length int) *plan {
	m.planning.Lock()
	defer m.planning.Unlock()
	if m.planned.Load() == nil {
		c := m.config
		if c.Force == Once && length < tablesFrom {
			c.Force = NFA
		}
		m.planned.Store(newPlan(m.parsed().Simplify(), c, 2*len(m.names)))
	}
	return m.planned.Load()
}

func (m *Machine) parsed() *syntax.Regexp {
	if m.tree != nil {
		return m.tree
	}
	tree, err := syntax.Parse(m.expr, m.config.Flags)
	if err != nil {
		panic(err) // New has parsed it
	}
	return tree
}

// Match reports whether text holds a match.
func (m *Machine) Match(text []byte) bool { return m.Find(text, nil) }

// Find finds the first match. slots takes the span of the match and then of each
// group, or -1 for one that took no part; it has room for none, the first or all.
func (m *Machine) Find(text []byte, slots []int) bool {
	p := m.plan(len(text))
	if p.rulesOut(text) {
		return false
	}
	if p.opened && len(slots) <= 2 {
		copy(slots, []int{0, p.opening.Len()})
		return true
	}
	// Most searches miss, and the prefilter can say so with no state at all.
	first := span{-1, -1}
	if p.filters(len(text)) && !p.atEnd {
		first = p.prefilter.first(text, 0)
		if first.start < 0 {
			return false
		}
		if p.exact && len(slots) <= 2 {
			copy(slots, []int{first.start, first.end})
			return true
		}
	}
	s := p.begin(text)
	if first.start >= 0 {
		s.candidates.preload(first)
	}
	found := s.Find(0, slots)
	s.End()
	return found
}

// Begin starts a search for successive matches in text.
func (m *Machine) Begin(text []byte) *Search { return m.plan(len(text)).begin(text) }

// Each sets slots to one match after another and calls visit, until that returns false.
// slots must have room for the span. An empty match just where the last one ended does not count.
func (m *Machine) Each(text []byte, slots []int, visit func() bool) {
	search := m.Begin(text)
	for pos, lastEnd := 0, -1; search.Find(pos, slots); {
		start, end := slots[0], slots[1]
		if end != lastEnd && !visit() {
			break
		}
		pos, lastEnd = end, end
		if start == end {
			if end == len(text) {
				break
			}
			_, width := utf8.DecodeRune(text[end:])
			pos += width
		}
	}
	search.End()
}

// FindReader is Find on the characters of r.
func (m *Machine) FindReader(r io.RuneReader, slots []int) bool {
	s := m.plan(0).begin(nil)
	found := s.pike.search(&input{reader: r}, 0, -1, s.plan.longest, slots)
	s.End()
	return found
}

// Strategy describes how the expression is searched for.
func (m *Machine) Strategy() string { return m.plan(tablesFrom).String() }
