package regexp_test

import (
	"math/rand/v2"
	"regexp/syntax"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/internal/regex"
	"github.com/hayrake/hayrake/internal/tier"
	"github.com/hayrake/hayrake/regexp"
)

var strategies = []string{"literal", "set", "classes", "prefilter", "streams", "anchored", "reverse", "dfa"}

// forExpressions draws count expressions and tests each in one mode. Among them every strategy must occur.
func forExpressions(t *testing.T, seed uint64, count int, test func(generator, panel, *syntax.Regexp)) {
	t.Helper()
	reached := map[string]bool{}
	for i := range count {
		g := generator{rand.New(rand.NewPCG(seed, uint64(i)))}
		expr := g.expression()
		p, ok := newPanel(t, expr, []mode{first, first, longest, posix}[i%4])
		if !ok {
			continue
		}
		// Perl's syntax refuses the stacked repetitions of POSIX.
		flags := syntax.Perl
		if p.mode == posix {
			flags = syntax.POSIX
		}
		tree, err := syntax.Parse(expr, flags)
		if err != nil {
			t.Fatal(err)
		}
		name, _, _ := strings.Cut(p.forced[regex.Planned].Strategy(), ": ")
		reached[name] = true
		test(g, p, tree)
	}
	for _, name := range strategies {
		// With no vectors, bit streams seldom pay. The panel runs them forced all the same.
		if !reached[name] && (name != "streams" || tier.Default.Complete()) {
			t.Errorf("no expression got the strategy %s", name)
		}
		delete(reached, name)
	}
	if len(reached) > 0 {
		t.Errorf("undocumented strategies: %v", reached)
	}
}

func TestEveryMethodOnShortTexts(t *testing.T) {
	forExpressions(t, 1, sized(1000, 150), func(g generator, p panel, tree *syntax.Regexp) {
		for _, pieces := range []int{1, 3, 8} {
			p.check(t, askAll, query{g.text(tree, pieces, 0), g.IntN(6) - 2, g.template()})
		}
	})
}

func TestManyExpressions(t *testing.T) {
	forExpressions(t, 2, sized(2500, 300), func(g generator, p panel, tree *syntax.Regexp) {
		for _, pieces := range []int{1, 1, 2, 4, 10} {
			p.check(t, askCore, query{text: g.text(tree, pieces, 2*pieces)})
		}
	})
}

func TestLongTexts(t *testing.T) {
	forExpressions(t, 3, sized(200, 100), func(g generator, p panel, tree *syntax.Regexp) {
		p.check(t, askCore, query{text: g.text(tree, sized(1000, 100), 0)})
		p.check(t, askCore, query{text: g.text(tree, 12, sized(3000, 200))})
	})
}

func FuzzAgainstStandard(f *testing.F) {
	for i := range uint8(24) {
		g := generator{rand.New(rand.NewPCG(4, uint64(i)))}
		expr := g.expression()
		if tree, err := syntax.Parse(expr, syntax.Perl); err == nil {
			f.Add(expr, g.text(tree, 6, 0), g.template(), i, int8(i%5)-1)
		}
	}
	f.Fuzz(func(t *testing.T, expr, text, template string, choice uint8, limit int8) {
		// Counted repetitions multiply the size of a program, and FindAll may be quadratic in the text.
		if len(expr) > 200 || len(text) > 500 || programSize(expr) > 1000 {
			t.Skip("too slow")
		}
		p, ok := newPanel(t, expr, modes[int(choice)%len(modes)])
		if !ok {
			return
		}
		p.check(t, askAll, query{text, int(limit), template})
		p.check(t, askCore, query{text: strings.Repeat(text, 1000/(len(text)+1))})
		if got, err := regexp.MatchString(expr, text); p.mode == first && (err != nil || got != p.standard.MatchString(text)) {
			t.Errorf("MatchString(%#q, %q) = %v, %v", expr, text, got, err)
		}
	})
}

// programSize counts the instructions of expr in whichever syntax takes it.
func programSize(expr string) int {
	for _, flags := range []syntax.Flags{syntax.Perl, syntax.POSIX} {
		if tree, err := syntax.Parse(expr, flags); err == nil {
			if program, err := syntax.Compile(tree.Simplify()); err == nil {
				return len(program.Inst)
			}
		}
	}
	return 0
}
