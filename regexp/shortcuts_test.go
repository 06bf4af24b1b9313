package regexp_test

import (
	"math/rand/v2"
	"regexp/syntax"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/internal/regex"
	"github.com/hayrake/hayrake/internal/test/guard"
)

// This file tests the ways in which a search avoids reading some of its text with the DFA.

func TestSelfLoopsOfEveryLength(t *testing.T) {
	region := guard.New(t, 8<<10)
	for _, c := range []struct{ expr, before, after string }{
		{`"([^"]*)"`, `"`, `" "x"`},
		{`^(\w*) (.*)`, "a ", "\nb"},
		{`<.*\b`, "<", "\n"},
		{`<(?:(a)|[^>])*`, "<", "a>"},
		{`<[^я]*`, "<", "яя"},
		{`(?m)^x|y$`, "", "\nxy"},
		// More kinds of exit than a set of bytes holds exactly.
		{`<[^\x01\x12#4EVgx\x{80}-\x{10ffff}]*`, "<", "x"},
	} {
		p, _ := newPanel(t, c.expr, first)
		p = p.only(regex.DFA, regex.TinyCache)
		for _, unit := range []string{"b", "b -", "bbbbbbbbbbbbbbbbbbbba", "ю", "b世😀", "\xff", "\xf0\x9f\x98"} {
			for length := 0; length < 1500; length += 1 + length/sized(16, 1) {
				p.checkMatches(t, []byte(c.before+filled(unit, length)+c.after[:len(c.after)*(length%2)]), region)
			}
		}
	}
}

// A search by a rare byte hands over after a few false candidates, so the match comes after each number of them.
func TestRareByteAmongClasses(t *testing.T) {
	region := guard.New(t, 4<<10)
	for expr, example := range map[string]string{`%[0-9a-f]{2}`: "%2f", `\d[a-z]%\d`: "1a%2", `[a-c]\d%`: "b1%", `[a-c]%\d\w*`: "a%1x"} {
		p, _ := newPanel(t, expr, first)
		for misses := range 10 {
			for _, tail := range []string{example, example[:len(example)-1], example[1:], example + "%" + example} {
				p.only(regex.Planned, regex.Prefilter).checkMatches(t, []byte(strings.Repeat("%", misses)+tail), region)
				p.only(regex.Planned, regex.Prefilter).checkMatches(t, []byte(strings.Repeat("hay % "+filled("-", 60), misses)+tail), region)
			}
		}
	}
}

// A search goes back from the factor over the prefix, which here is long, and may hold the factor too.
func TestLongPrefixes(t *testing.T) {
	region := guard.New(t, 32<<10)
	exprs := []string{
		`\w+\s+Watson`, `\b(?:[a-z]+ ){2,9}Watson`, `(?m)^.*\bWatson\d`, `(?:я+ |\w+,)*Watson`, `(?i)\pL+ \pL+ watsonk`, `[^,]{5,40}Watson\b`,
		// Each branch has a factor of its own.
		`Paul.{10,25}ship|ship.{10,25}Paul`, `\w+ Watson|[а-я ]+Холмс\d|\d+(?i:baker)`, `x(?:\w+Watson|\s+(?:a+Paul|b+ship))+y`,
	}
	for i := range sized(20, 2) * len(exprs) {
		g := generator{rand.New(rand.NewPCG(30, uint64(i)))}
		expr := exprs[i%len(exprs)]
		tree := mustParse(t, expr)
		text := g.several(10, 60, "", func() string {
			if g.IntN(4) == 0 {
				return g.text(tree, 2, 0)
			}
			return strings.Repeat(g.pick("a", "hay ", " ", "я", "я ", "ab,", "1", g.noise()), g.IntN(40))
		})
		p, _ := newPanel(t, expr, []mode{first, longest}[g.IntN(2)])
		p.only(regex.Auto, regex.Planned, regex.Prefilter).checkMatches(t, []byte(text), region)
	}
}

// The short prefilter serves texts of 16 to 400 bytes. Some cases of a letter are longer than the usual ones.
func TestShortTextsOfEveryLength(t *testing.T) {
	region := guard.New(t, 1024)
	for _, c := range []struct {
		expr    string
		matches []string
	}{
		{`(?i)desk\d`, []string{"DESK1", "deſk1", "des\u212a1", "deſ\u212a1"}},
		{`(?i)kiosks|\bångström`, []string{"\u212aioſ\u212aſ", "\u212bNGSTRÖM", "Ångſtröm"}},
		{`(?i)вода+|straße`, []string{"ВОДА", "\u1c80\u1c82\u1c81а", "STRA\u1e9eE"}},
		{`(?i)ωμέγα\b|ǆx`, []string{"\u2126\u00b5ΈΓΑa", "ǅX"}},
		{`(?:ABIA|ACCA)[A-Z0-7]{4}`, []string{"ABIA0000", "ACCAZZZZ", "ACCAZZZ"}},
		{`%[0-9a-f]{2}`, []string{"%2f", "%2"}},
		{`\w+@(\w+)`, []string{"a@b", "@"}},
		{`[#~]\x{fffd}|zq`, []string{"#\xff", "~\ufffd", "zq"}},
	} {
		p, _ := newPanel(t, c.expr, first)
		p = p.only(regex.Planned, regex.Prefilter)
		for length := 0; length <= 450; length += 1 + length/sized(70, 5) {
			filler := filled([]string{"-", "some hay ", "ю "}[length%3], length)
			for i, match := range c.matches {
				for _, at := range []int{0, length * (i + 1) / 5, length} {
					p.checkMatches(t, []byte(filler[:at]+match+filler[at:]), region)
				}
			}
		}
	}
}

func TestAnyExpressionBesideUnreadablePages(t *testing.T) {
	region := guard.New(t, 1024)
	forExpressions(t, 31, sized(400, 100), func(g generator, p panel, tree *syntax.Regexp) {
		text := g.text(tree, 12, 100)
		p.checkMatches(t, []byte(text[:min(len(text), g.IntN(451))]), region)
	})
}
