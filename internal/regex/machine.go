// Package regex is the search core of package regexp. It finds what the standard library
// finds, from the same parse and the same program.
//
// An expression starts on machines that need no tables: a backtracker and an NFA. Once it has
// done enough work to repay one, it gets a plan. Then a prefilter or bit streams look for the
// places at which a match could start, and a lazy DFA runs from there.
//
// Its answers are tested in package regexp, against the standard library's.
package regex

import (
	"regexp/syntax"
	"sync"
	"sync/atomic"
)

// Force overrides the choice of machines, for tests.
type Force uint8

// The overrides. Those from Planned on make the plan at the first search.
const (
	Auto      Force = iota
	NFA             // nothing but the NFA
	Backtrack       // nothing but the backtracker, and the NFA where that gives up
	Planned         // no other change
	DFA             // no prefilter and no bit streams
	Prefilter       // a prefilter and the DFA on any text, whether they pay or not
	Streams         // bit streams on any text, whatever they cost, and no prefilter
	TinyCache       // a DFA with room for a few states, which pauses often
)

// Forces lists them.
var Forces = []Force{Auto, NFA, Backtrack, Planned, DFA, Prefilter, Streams, TinyCache}

func (f Force) String() string {
	return [...]string{"auto", "nfa", "backtrack", "planned", "dfa", "prefilter", "streams", "tiny-cache"}[f]
}

// Config says how to read an expression and which match it prefers.
type Config struct {
	Flags   syntax.Flags
	Longest bool
	Force   Force
}

// A Machine is an expression. It is safe for any number of goroutines.
type Machine struct {
	planned atomic.Pointer[plan]
	program *program
	// minLength is a number of bytes that no match is shorter than.
	minLength int
	// atStart says that every match starts the text.
	atStart bool

	// parse returns the expression's tree. A tree takes more memory than all that is made from it,
	// and each of those things is made once. So it is mostly not kept, but parsed again.
	parse  func() *syntax.Regexp
	config Config
	names  []string

	// spent counts the backtracker's steps that searches have taken with no plan.
	spent     atomic.Int64
	planning  sync.Mutex
	compiling sync.Once
}

// These are estimates, in steps of the backtracker. "regexp" in bench/thresholds.sh shows their effect.
const (
	// planSteps is what any plan costs, with the first states of its DFA.
	planSteps = 6000
	// planStepsPerInst is what it costs more for each instruction of the program.
	planStepsPerInst = 100
	// planStepsPerRange is the same for each range of characters in its sets. \pL has hundreds.
	planStepsPerRange = 40
	// bytesPerSureStep is how many bytes of a text count as a step before they are searched. They
	// count for little, since the first match may come at once.
	bytesPerSureStep = 32
	// callSteps is what a search with no plan costs more than one with, however short the text.
	callSteps = 16
	// maxSteps caps the count for one attempt, far above every threshold and far below overflow.
	maxSteps = 1 << 28
)

// New compiles an expression.
func New(expr string, c Config) (*Machine, error) {
	tree, err := syntax.Parse(expr, c.Flags)
	if err != nil {
		return nil, err
	}
	m := lazyMachine(tree, func() *syntax.Regexp { return mustParse(expr, c.Flags) }, c)
	m.names = tree.CapNames()
	m.compiling.Do(func() { m.program = compile(tree) })
	m.minLength = fewestCharacters(tree)
	return m, nil
}

// mustParse parses an expression that has been parsed before.
func mustParse(expr string, flags syntax.Flags) *syntax.Regexp {
	tree, err := syntax.Parse(expr, flags)
	if err != nil {
		panic(err)
	}
	return tree
}

// noGroups is the names of a machine that has none.
var noGroups = []string{""}

// lazyMachine returns a machine with no groups that compiles nothing until the first search. It does
// not keep tree; parse must return the same expression.
func lazyMachine(tree *syntax.Regexp, parse func() *syntax.Regexp, c Config) *Machine {
	return &Machine{parse: parse, atStart: anchored(tree, syntax.OpBeginText), config: c, names: noGroups}
}

// FromTree returns a machine for a tree that is already parsed, and whose size the caller has
// checked. The machine has no groups: it removes them from the tree, in place, and keeps the
// tree. Several machines may share one. It compiles nothing until the first search.
func FromTree(tree *syntax.Regexp, c Config) *Machine {
	tree = withoutGroups(tree)
	return lazyMachine(tree, func() *syntax.Regexp { return tree }, c)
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

// planFor returns the plan for a search of n bytes, or nil if none would be repaid yet.
func (m *Machine) planFor(n int) *plan {
	if p := m.planned.Load(); p != nil {
		return p
	}
	return m.planIfRepaid(n)
}

func (m *Machine) planIfRepaid(n int) *plan {
	m.compileOnce()
	if m.atStart {
		n = 0 // most such searches end at once, however long the text
	}
	if m.stepsBeforePlan() > n/bytesPerSureStep {
		return nil
	}
	return m.plan()
}

// stepsBeforePlan returns how many more steps the searches are to take with no plan.
func (m *Machine) stepsBeforePlan() int {
	switch m.config.Force {
	case NFA, Backtrack:
		return noLimit
	case Auto:
		cost := planSteps + planStepsPerInst*int64(len(m.program.insts)) + planStepsPerRange*int64(m.program.ranges)
		return int(min(max(cost-m.spent.Load(), 0), maxSteps))
	default:
		return 0
	}
}

// compileOnce compiles the program, unless that has been done.
func (m *Machine) compileOnce() { m.compiling.Do(func() { m.program = compile(m.parse()) }) }

func (m *Machine) plan() *plan {
	m.compileOnce()
	m.planning.Lock()
	defer m.planning.Unlock()
	if m.planned.Load() == nil {
		m.planned.Store(newPlan(m, m.parse()))
	}
	return m.planned.Load()
}

// spend counts steps towards a plan.
func (m *Machine) spend(steps int) {
	if m.planned.Load() == nil {
		m.spent.Add(int64(steps))
	}
}

// Prepare makes the plan now, and all that its searches would make when they first need it, but
// for the states of the DFAs.
func (m *Machine) Prepare() { m.plan().prepare() }

// Learn builds the states that a search of text needs, whatever it asks for. It goes on past a
// pause of the DFA, but not for ever: some expressions have more states than any cache holds.
func (m *Machine) Learn(text []byte) {
	const maxRounds = 8
	p := m.plan()
	for range maxRounds {
		m.Match(text)
		m.Each(text, 2, InBatches, func([]int) bool { return true })
		m.Each(text, 2*len(m.names), InBatches, func([]int) bool { return true })
		if !p.resumeDFAs() {
			return
		}
	}
}

// Strategy describes how the expression is searched for, once it has a plan.
func (m *Machine) Strategy() string {
	if m.config.Force == NFA || m.config.Force == Backtrack {
		return "nfa: forced"
	}
	return m.plan().String()
}

// HasOneMatchAtMost reports whether every match starts the text.
func (m *Machine) HasOneMatchAtMost() bool { return m.atStart }

// HasCostlyDFA reports whether a DFA has had to pause, since it was building states faster than they
// repaid.
func (m *Machine) HasCostlyDFA() bool {
	p := m.planned.Load()
	return p != nil && p.costlyDFA.Load()
}

// MinLength returns a number of bytes that no match is shorter than.
func (m *Machine) MinLength() int { return m.minLength }

// RulesOut reports whether a glance at text shows that it has no match.
func (m *Machine) RulesOut(text []byte) bool {
	if p := m.planFor(len(text)); p != nil {
		return p.rulesOut(text)
	}
	return len(text) < m.minLength
}

// Match reports whether text holds a match.
func (m *Machine) Match(text []byte) bool { return m.Find(text, nil) }

// Find finds the first match. slots takes the span of the match and then of each group, or -1
// for one that took no part; it has room for none, the first or all.
func (m *Machine) Find(text []byte, slots []int) bool {
	p := m.planFor(len(text))
	switch {
	case p == nil:
	case p.rulesOut(text):
		return false
	case len(slots) > 2:
	case p.openingIsMatch:
		copy(slots, []int{0, p.opening.Len()})
		return true
	case p.exact:
		found := p.prefilter().first(text, 0)
		copy(slots, []int{found.start, found.end})
		return found.start >= 0
	}
	return m.search(p, text, slots)
}

func (m *Machine) search(p *plan, text []byte, slots []int) bool {
	var s Search
	s.machine, s.plan, s.text = m, p, text
	found := s.Find(0, slots)
	s.End()
	return found
}

// Begin starts a search for successive matches in text.
func (m *Machine) Begin(text []byte) Search {
	return Search{machine: m, plan: m.planFor(len(text)), text: text}
}
