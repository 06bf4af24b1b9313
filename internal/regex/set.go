package regex

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"sync"

	"github.com/hayrake/hayrake/internal/charset"
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/sets"
)

// The limits of a Set.
const (
	MaxSetExpressions = 1 << 20
	MaxSetBytes       = 256 << 20
)

// A Set says which of many expressions match a text. One pass over the text finds the keywords of
// all their needs (need.go), and only the expressions whose needs are met are run. It is safe for
// any number of goroutines.
//
// Each expression has a trigger: the need that is least likely to be met. In a long text only the
// triggers are looked for, and an expression is run just around each occurrence (setlong.go). In a
// short one every need is, and an expression is run on the whole text (setshort.go).
type Set struct {
	members []member
	force   Force

	// all holds every keyword, and triggers those that serve in a long text.
	all, triggers keywordIndex
	// needless lists the expressions that have no need, and untriggered those that have no trigger
	// for a long text. Each of them is searched for on its own.
	needless, untriggered []int32

	// triggered is how many expressions have a trigger for a long text, and are not anchored. The
	// first of them has the index firstTriggered.
	triggered, firstTriggered int

	searches sync.Pool // of *setSearch
}

// A member is one expression of a Set.
type member struct {
	// machine has only as much of the expression as says whether there is a match.
	machine *Machine
	// otherNeeds has the keywords of each need but the trigger, by their numbers in Set.all.
	otherNeeds [][]int32
	// lead and after are those of the trigger.
	lead  lead
	after run
	// sieve is nil unless the expression has no trigger for a long text, and holds a long run.
	sieve *runSieve
	// anchored says that every match starts the text or ends it, so that the machine knows
	// better than the lead where to look.
	anchored bool
	// triggered says that it is not, and has a trigger for a long text.
	triggered bool
}

// A keywordIndex finds keywords, and knows the expressions that each is a trigger for.
type keywordIndex struct {
	set      *sets.Set
	triggers [][]int32
	numbers  map[string]int32 // only while it is being built
	keywords [][]byte         // likewise
}

// number returns that of a keyword, which it adds if need be.
func (k *keywordIndex) number(keyword string) int32 {
	n, ok := k.numbers[keyword]
	if !ok {
		n = int32(len(k.keywords))
		k.numbers[keyword], k.keywords, k.triggers = n, append(k.keywords, mem.Bytes(keyword)), append(k.triggers, nil)
	}
	return n
}

func (k *keywordIndex) addTrigger(n *need, expression int) {
	for _, keyword := range n.keywords {
		i := k.number(keyword)
		k.triggers[i] = append(k.triggers[i], int32(expression))
	}
}

func (k *keywordIndex) finish(unicode bool) {
	set, err := sets.New(k.keywords, sets.Config{FoldASCII: true, FoldUnicode: unicode})
	if err != nil {
		panic(err) // maxKeywords keeps them within a set's limits
	}
	k.set, k.numbers, k.keywords = set, nil, nil
}

// maxKeywords is the most keywords in a Set, all of which fit the limits of package sets.
// Expressions that come after that many are searched for on their own.
const maxKeywords = sets.MaxBytes / (maxKeyword + 2*4)

// NewSet compiles the expressions. If some are wrong, the error has a line for each.
func NewSet(exprs []string, c Config) (*Set, error) {
	if err := checkSetLimits(exprs); err != nil {
		return nil, err
	}
	b := setBuilder{config: c}
	var wrong []error
	for i, expr := range exprs {
		tree, err := syntax.Parse(expr, c.Flags)
		if err != nil {
			wrong = append(wrong, fmt.Errorf("expression %d: %w", i, err))
		} else if wrong == nil {
			b.add(tree, func() *syntax.Regexp { return mustParse(expr, c.Flags) })
		}
	}
	if wrong != nil {
		return nil, errors.Join(wrong...)
	}
	return b.finish(), nil
}

func checkSetLimits(exprs []string) error {
	if len(exprs) > MaxSetExpressions {
		return fmt.Errorf("%d expressions are more than a set's limit of %d", len(exprs), MaxSetExpressions)
	}
	total := 0
	for i, expr := range exprs {
		if len(expr) > MaxSetBytes-total {
			return fmt.Errorf("the expressions up to number %d are together longer than a set's limit of %d MiB", i, MaxSetBytes>>20)
		}
		total += len(expr)
	}
	return nil
}

// SetFromTrees is NewSet for trees that are already parsed, and whose number the caller has checked.
// It keeps them, and does not change them.
func SetFromTrees(trees []*syntax.Regexp, c Config) *Set {
	b := setBuilder{config: c}
	for _, tree := range trees {
		b.add(tree, func() *syntax.Regexp { return tree })
	}
	return b.finish()
}

type setBuilder struct {
	config  Config
	members []member
	needs   [][]need
	// users counts the needs that hold each keyword, and keywords those in all needs.
	users    map[string]int
	keywords int
	unicode  bool
}

// add adds an expression. parse returns the same one as tree.
func (b *setBuilder) add(tree *syntax.Regexp, parse func() *syntax.Regexp) {
	core := essence(tree)
	m := lazyMachine(core, func() *syntax.Regexp { return essence(parse()) }, b.config)
	b.members = append(b.members, member{machine: m, anchored: m.atStart || anchored(core, syntax.OpEndText)})

	needs, unicode := needsOf(core)
	for _, n := range needs {
		b.keywords = mem.After(b.keywords, len(n.keywords))
	}
	if b.keywords > maxKeywords {
		needs = nil
	}
	if b.users == nil {
		b.users = map[string]int{}
	}
	for _, n := range needs {
		for _, keyword := range n.keywords {
			b.users[keyword]++
		}
	}
	b.needs, b.unicode = append(b.needs, needs), b.unicode || unicode
}

// These are estimates. "regexp-sets" in bench/thresholds.sh shows their effect.
const (
	// ratePerUser is what each further expression that needs a keyword adds to its estimated rate.
	// A word that many rules name is common in the texts that they are for, however rare its letters.
	ratePerUser = 1e-4

	// maxTriggerRate is the estimated rate up to which a trigger serves in a long text. At that
	// rate the runs around its occurrences cost about as much as bit streams over the whole text.
	maxTriggerRate = 1.0 / 200
)

// likelihood ranks the needs of one expression by how often they should be met.
func (b *setBuilder) likelihood(n *need) float32 {
	rate := n.rate
	for _, keyword := range n.keywords {
		rate += ratePerUser * float32(b.users[keyword]-1)
	}
	return rate
}

func (b *setBuilder) finish() *Set {
	s := &Set{members: slices.Clip(b.members), force: b.config.Force, firstTriggered: len(b.members)}
	s.all.numbers, s.triggers.numbers = make(map[string]int32, len(b.users)), map[string]int32{}
	for i, needs := range b.needs {
		if len(needs) == 0 {
			s.needless, s.untriggered = append(s.needless, int32(i)), append(s.untriggered, int32(i))
			continue
		}
		best := 0
		for j := range needs {
			if b.likelihood(&needs[j]) < b.likelihood(&needs[best]) {
				best = j
			}
		}
		m := &s.members[i]
		s.all.addTrigger(&needs[best], i)
		for j, n := range needs {
			if j != best {
				m.otherNeeds = append(m.otherNeeds, s.all.numbersOf(n.keywords))
			}
		}

		// The needs are in order of rate, so if the first is too common, all are.
		if needs[best].rate > maxTriggerRate {
			best = 0
		}
		if needs[best].rate > maxTriggerRate && s.force != Prefilter {
			s.untriggered = append(s.untriggered, int32(i))
		} else {
			s.triggers.addTrigger(&needs[best], i)
			m.lead, m.after = needs[best].lead, needs[best].after
			if !m.anchored {
				m.triggered = true
				s.triggered++
				s.firstTriggered = min(s.firstTriggered, i)
			}
		}
	}
	for _, i := range s.untriggered {
		if m := &s.members[i]; !m.anchored {
			m.sieve = newRunSieve(m.machine.parse())
		}
	}
	s.all.finish(b.unicode)
	s.triggers.finish(b.unicode)
	return s
}

func (k *keywordIndex) numbersOf(keywords []string) []int32 {
	numbers := make([]int32, len(keywords))
	for i, keyword := range keywords {
		numbers[i] = k.number(keyword)
	}
	return numbers
}

// essence returns an expression that matches somewhere in just the texts that re does, and is
// simpler. What is optional at either end cannot decide that, and neither can a group. Rules often
// open with a counted class, which would multiply the states of a DFA.
func essence(re *syntax.Regexp) *syntax.Regexp { return trim(re, true, true) }

// trim drops the groups of re, and what is optional at its start, its end or both.
func trim(re *syntax.Regexp, start, end bool) *syntax.Regexp {
	least, most := charset.Counts(re)
	switch {
	case len(re.Sub) == 0:
		return re
	case re.Op == syntax.OpCapture:
		return trim(re.Sub[0], start, end)
	case least == 0 && (start || end):
		return concat(nil)
	case re.Op == syntax.OpConcat:
		return trimParts(slices.Clone(re.Sub), start, end)
	}
	out := &syntax.Regexp{Op: re.Op, Flags: re.Flags, Min: re.Min, Max: re.Max, Sub: make([]*syntax.Regexp, len(re.Sub))}
	if least < most && (start || end) {
		out.Op, out.Min, out.Max = syntax.OpRepeat, least, least
	}
	if re.Op != syntax.OpAlternate {
		start, end = false, false
	}
	for i, sub := range re.Sub {
		out.Sub[i] = trim(sub, start, end)
	}
	return out
}

// trimParts is trim for parts that follow one another, which it changes.
func trimParts(parts []*syntax.Regexp, start, end bool) *syntax.Regexp {
	for start && len(parts) > 1 && vanishes(parts[0], maxNeedNesting) {
		parts = parts[1:]
	}
	for end && len(parts) > 1 && vanishes(parts[len(parts)-1], maxNeedNesting) {
		parts = parts[:len(parts)-1]
	}
	for i, part := range parts {
		parts[i] = trim(part, start && i == 0, end && i == len(parts)-1)
	}
	return concat(parts)
}

// vanishes reports whether re matches the empty text, anywhere at all. It looks only so many
// levels down, and says no if that does not show it.
func vanishes(re *syntax.Regexp, levels int) bool {
	subVanishes := func(sub *syntax.Regexp) bool { return vanishes(sub, levels-1) }
	switch least, _ := charset.Counts(re); {
	case least == 0 || re.Op == syntax.OpEmptyMatch:
		return true
	case levels == 0 || len(re.Sub) == 0:
		return false
	case re.Op == syntax.OpAlternate:
		return slices.ContainsFunc(re.Sub, subVanishes)
	}
	return !slices.ContainsFunc(re.Sub, func(sub *syntax.Regexp) bool { return !subVanishes(sub) })
}

// Len returns the number of expressions.
func (s *Set) Len() int { return len(s.members) }

// WithoutLiterals returns the expressions that have no trigger for a long text, in rising order.
func (s *Set) WithoutLiterals() []int {
	list := make([]int, len(s.untriggered))
	for i, expression := range s.untriggered {
		list[i] = int(expression)
	}
	return list
}
