package regexp_test

import (
	"io"
	"math/rand/v2"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/internal/regex"
	"github.com/hayrake/hayrake/internal/test/guard"
	"github.com/hayrake/hayrake/regexp"
)

// askGroups calls the methods that find the groups of one match.
func askGroups(re searcher, q query) []answer {
	return []answer{
		gave("FindStringSubmatchIndex", re.FindStringSubmatchIndex(q.text)),
		gave("FindReaderSubmatchIndex", re.FindReaderSubmatchIndex(strings.NewReader(q.text))),
		gave("FindReaderIndex", re.FindReaderIndex(strings.NewReader(q.text))),
		gave("MatchReader", re.MatchReader(strings.NewReader(q.text))),
	}
}

// Each match takes more notes than a trail holds, and more saves than the NFA keeps.
func TestGroupsOfLongMatches(t *testing.T) {
	body := drawn(1, "aab", sized(12_000, 5000))
	for _, c := range []struct{ expr, text string }{
		{`(?:(a)|(b))*`, body},
		{`(x)?(?:(a)|(b)|(c))+(y)?`, "--xc" + body + "-"},
		{`^(.*?)(a+)(b*)c(.*)$`, body + "c" + body[:50]},
		{`(?:(a)|(b))*(a)(.)(.)(.)c`, body + "abbbc"},
		// The match comes early, and a thread that is preferred to it goes on for long and fails.
		{`(c)(?:(?:(a)|(b))*(d))?`, "c" + body},
		{`(c)(?:(a)|(b))*d|(a)(b)`, "c" + body},
		{`(?:(я)|(😀)|(\b.))*`, strings.NewReplacer("aa", "я", "b", "😀").Replace(body)},
	} {
		for _, m := range []mode{first, longest} {
			p, _ := newPanel(t, c.expr, m)
			p.only(regex.NFA, regex.Backtrack, regex.DFA, regex.TinyCache).check(t, askGroups, query{text: c.text})
		}
	}
}

// A direct word names a slot in one byte, so group 128 is the first that it cannot save.
func TestManyGroups(t *testing.T) {
	for _, n := range []int{128, 15, 16, 127, 129, 300}[:sized(6, 1)] {
		fields := filled("ab,,c,", 2*n+6)
		for _, expr := range []string{"^" + strings.Repeat(`(\w*),`, n), "(?:" + strings.Repeat(`(x)|`, n-2) + "(a)|(b))+"} {
			p, _ := newPanel(t, expr, first)
			for _, text := range []string{fields, fields[:n], fields}[sized(0, 1):] {
				p.only(regex.Auto, regex.NFA, regex.Planned, regex.TinyCache).check(t, askCore, query{text: text})
			}
			p.only(regex.Planned).check(t, askGroups, query{text: fields})
		}
	}
}

// A single thread saves straight into the slots, which must not spoil a match that it has passed.
func TestDirectSavesKeepAnEarlierMatch(t *testing.T) {
	for _, expr := range []string{`^(a)(?:(b)(c)(d))?`, `^(a+)(?:b(c+)d)*`, `^(?:(a)(b))+`, `^(a)(?:bc(d)|bc(a))?`, `^(a*)(?:((()))b(c))?`, `^(a)b*(?:c(😀)d)?`} {
		for _, m := range []mode{first, longest} {
			p, _ := newPanel(t, expr, m)
			// Only known transitions are taken directly, so each text is searched again.
			for range 2 {
				for _, whole := range []string{"abcdbccdbc", "ababa", "abca", "abbc😀d", "a" + filled("b", 200) + "c😀a", filled("a", 200) + "bcdbca"} {
					for cut := range min(len(whole), 10) {
						p.only(regex.Planned, regex.TinyCache).check(t, askCore, query{text: whole[:len(whole)-cut]})
					}
				}
			}
		}
	}
}

func TestBacktrackerGivesUp(t *testing.T) {
	region := guard.New(t, 64<<10)
	for _, c := range []struct{ expr, text string }{
		// Too many jobs.
		{`(a|b)*(c)`, "ac " + filled("ab", 12_000) + " abc"},
		// Too many bits, some starts after the one that they count from.
		{`(a)[ab]?(c)|(?:x?y){400}`, filled("a", 6000) + "c"},
		// Too many steps.
		{`(a{0,40})(a{40})b`, filled("a", 200) + "b"},
	} {
		for _, m := range []mode{first, longest} {
			p, _ := newPanel(t, c.expr, m)
			p.only(regex.Auto, regex.Backtrack).checkMatches(t, []byte(c.text), region)
		}
	}
}

// A hookedReader calls a function before each character.
type hookedReader struct {
	io.RuneReader
	hook func()
}

func (r hookedReader) ReadRune() (c rune, size int, err error) {
	r.hook()
	return r.RuneReader.ReadRune()
}

// A reader lets the cache be emptied at a known place in a scan. Under TinyCache the DFA also pauses
// on the way, and hands its threads to the NFA.
func TestEvictionInTheMiddleOfAScan(t *testing.T) {
	forExpressions(t, 20, sized(400, 100), func(g generator, p panel, tree *syntax.Regexp) {
		for range 3 {
			text := g.text(tree, 8, 4)
			want := p.standard.FindReaderSubmatchIndex(strings.NewReader(text))
			for _, force := range []regex.Force{regex.DFA, regex.TinyCache} {
				got := p.forced[force].FindReaderSubmatchIndex(hookedReader{strings.NewReader(text), func() {
					if g.IntN(6) == 0 {
						regexp.SetCacheLimit(regexp.SetCacheLimit(0))
					}
				}})
				if !slices.Equal(got, want) {
					t.Fatalf("%#q (%s, force %v) on %q: got %v, want %v", p.standard, p.mode, force, text, got, want)
				}
			}
		}
	})
}

// These DFAs have so many states that they pause, before a match, inside one, or after one that may
// yet grow.
func TestReadersHandOverToTheNFA(t *testing.T) {
	rng := rand.New(rand.NewPCG(21, 0))
	for _, expr := range []string{`(a)([ab]{12})(c)`, `([ab]*)a([ab]{12})`, `^(?:(a)|(b))*a[ab]{12}\b`, `(b)(?:[ab]*(a)[ab]{12}c)?`} {
		for i := range sized(6, 2) {
			p, _ := newPanel(t, expr, []mode{first, longest}[i%2])
			text := drawn(rng.Uint64(), "ab", 500+rng.IntN(500)) + []string{"c", "abbbbbbbbbbbbc"}[rng.IntN(2)]
			p.only(regex.Planned, regex.TinyCache).check(t, askGroups, query{text: text})
		}
	}
}

// A machine from a tree has no program until it has a plan.
func TestReaderIsFirstSearchOfATree(t *testing.T) {
	machine, span := regex.FromTree(mustParse(t, `a[ab]{12}c`), regex.Config{}), make([]int, 2)
	text := drawn(1, "ab", 2000) + "abbbbbbbbbbbbc"
	if !machine.FindReader(strings.NewReader(text), span) || !slices.Equal(span, []int{2000, len(text)}) {
		t.Errorf("got %v", span)
	}
}
