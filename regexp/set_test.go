package regexp_test

import (
	"math/rand/v2"
	std "regexp"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/internal/regex"
	"github.com/hayrake/hayrake/regexp"
)

// These repeat two of the search's thresholds, in bytes, so that tests can put texts on both sides of them.
const (
	// shortTextUpTo is the longest text on which a set runs its expressions whole.
	shortTextUpTo = 512
	// firstPiece is where the first piece of a long text ends. The second is twice as long.
	firstPiece = 64 << 10
)

// A setPanel holds the same expressions for a loop over Go's regexp, and as a set for each of some forces.
type setPanel struct {
	exprs []string
	loop  []*std.Regexp
	sets  map[regex.Force]*regexp.Set
}

func newSetPanel(t *testing.T, exprs ...string) setPanel {
	t.Helper()
	p := setPanel{exprs: exprs, sets: map[regex.Force]*regexp.Set{}}
	for _, expr := range exprs {
		p.loop = append(p.loop, std.MustCompile(expr))
	}
	for _, force := range []regex.Force{regex.Auto, regex.Prefilter, regex.Backtrack, regex.TinyCache} {
		set, err := regexp.CompileSetWith(exprs, force)
		if err != nil {
			t.Fatal(err)
		}
		p.sets[force] = set
	}
	return p
}

// want returns the loop's answers.
func (p setPanel) want(text string) (occurring []int, all []regexp.SetMatch) {
	for i, re := range p.loop {
		for n, span := range re.FindAllStringIndex(text, -1) {
			if n == 0 {
				occurring = append(occurring, i)
			}
			all = append(all, regexp.SetMatch{Start: span[0], End: span[1], Pattern: i})
		}
	}
	return occurring, all
}

// check compares every method that takes a text with the loop.
func (p setPanel) check(t *testing.T, text string) {
	t.Helper()
	occurring, all := p.want(text)
	lowest := -1
	if len(occurring) > 0 {
		lowest = occurring[0]
	}
	b := query{text: text}.bytes()
	for force, set := range p.sets {
		expect := func(method string, right bool) {
			t.Helper()
			if !right {
				t.Fatalf("%s is wrong with force %v\nexpressions %#q\ntext of %d bytes %.2000q\noccurring %v, want %v",
					method, force, p.exprs, len(text), text, set.AppendOccurring(nil, b), occurring)
			}
		}
		expect("AppendOccurring", slices.Equal(set.AppendOccurring(nil, b), occurring))
		expect("AppendOccurringString", slices.Equal(set.AppendOccurringString([]int{99}, text), append([]int{99}, occurring...)))
		expect("First", set.First(b) == lowest)
		expect("FirstString", set.FirstString(text) == lowest)
		expect("Match", set.Match(b) == (lowest >= 0))
		expect("MatchString", set.MatchString(text) == (lowest >= 0))
		// All only adds a Regexp's own matches to AppendOccurring, so one force is enough.
		if force == regex.Auto {
			expect("All", slices.Equal(slices.Collect(set.All(b)), all))
			expect("AllString", slices.Equal(slices.Collect(set.AllString(text)), all))
		}
	}
}

// checkShortAndLong checks a text as it is, and with filler that makes it long.
func (p setPanel) checkShortAndLong(t *testing.T, text string) {
	t.Helper()
	filler := strings.Repeat("-", shortTextUpTo+1)
	p.check(t, text)
	p.check(t, text+filler)
	p.check(t, filler+text)
}

// rule draws an expression that is likely to have keywords, and to match few texts by chance.
func (g generator) rule() string {
	switch g.IntN(4) {
	case 0:
		return g.expression()
	case 1:
		return g.pick("", "(?i)") + g.tree(2) + g.word() + g.word() + g.tree(2)
	case 2:
		return g.pick("", "(?i)") + g.several(2, 4, "", func() string {
			return "(?:" + g.several(1, 3, "|", func() string { return g.word() + g.pick("", g.tree(1)) }) + ")" + g.pick("", "", g.repetition())
		})
	default:
		return g.word() + g.class() + g.repetition() + g.word() + g.tree(1) + g.word()
	}
}

// rules draws up to "most" expressions, and returns a function that draws a text for some of them.
func (g generator) rules(t *testing.T, most int) (exprs []string, text func(pieces, gap int) string) {
	var trees []*syntax.Regexp
	for range 1 + g.IntN(most) {
		expr := g.rule()
		exprs, trees = append(exprs, expr), append(trees, mustParse(t, expr))
	}
	return exprs, func(pieces, gap int) string {
		return g.several(1, 3, "", func() string { return g.text(trees[g.IntN(len(trees))], pieces, gap) })
	}
}

func TestSetsOfDrawnExpressions(t *testing.T) {
	for i := range sized(120, 30) {
		g := generator{rand.New(rand.NewPCG(50, uint64(i)))}
		exprs, text := g.rules(t, []int{1, 4, 24}[i%3])
		p := newSetPanel(t, exprs...)
		for _, size := range []struct{ pieces, gap int }{{1, 0}, {1, 0}, {2, 0}, {4, 4}, {8, 0}, {6, 400}, {60, 0}} {
			p.check(t, text(size.pieces, size.gap))
		}
	}
}

func TestSetHazards(t *testing.T) {
	for name, c := range map[string]struct{ exprs, texts []string }{
		"no expressions": {nil, []string{"", "hay"}},
		"empty matches":  {[]string{`hay`, ``, `x*`, `^$`, `\b`, `(?:hay)?`, `[^\x00-\x{10ffff}]`}, []string{"", "hay", " "}},
		"duplicates":     {[]string{`rake`, `hay\d`, `rake`, `hay\d`, `(?i)RAKE`}, []string{"rake", "hay1", "Rake hay"}},
		"Kelvin and long s": {
			[]string{`(?i)risk`, `risk`, `RISK`, "ri\u017f\u212a", "(?i)ri\u017f\u212a", `(?i)ri[s][kx]`, `ri[sS][kK]`, `(?i)\bkk{3}s\b`},
			[]string{"risk", "RISK", "ri\u017f\u212a", "RIS\u212a", "\u212a\u212a\u212a\u212a\u017f", "k\u212a\u212a\u212as"},
		},
		"keywords that fold to the same": {
			[]string{`сено`, `СЕНО`, `(?i)Сено`, `[сС]ено`, `(?i)σοφός`, `(?i)ⱥⱥǆ`, `(?i)straße`},
			[]string{"сено", "СЕНО", "сЕНО", "Сено", "ΣΟΦΌΣ", "ςοφόσ", "ȺȺǅ", "STRAẞE", "STRASSE"},
		},
		"no folding beyond ASCII": {[]string{`сено`, `HAY`, `(?i)hay`, `é\[@`}, []string{"СЕНО", "сено", "hay", "É[@", "é{`", "é[@"}},
		"invalid bytes": {
			[]string{`hay\x{fffd}rake`, `hay[\x{fffd}x]rake`, `hay.rake`, `\x{fffd}\x{fffd}rake`, `[^a]{2}rake`, `世rake`},
			[]string{"hay\xffrake", "hay\ufffdrake", "hay\xe4\xb8rake", "世rake", "\xe4世rake", "\x96rake"},
		},
		"assertions": {
			[]string{`^rake`, `rake$`, `^rake$`, `\brake\b`, `\Brake\B`, `(?m)^rake$`, `^hay|rake$`, `(?:^|,)rake`, `^.*rake`, `rake.*$`},
			[]string{"rake", "brakes", "a\nrake\nb", "a,rake", "rake\n", "hay"},
		},
		"optional ends": {
			[]string{`\w{0,9}?rake\d*`, `\b\w*rake`, `x{2,4}rake(?:ab){2,}`, `^x{2,4}rake`, `(a*|b)rake(\b|c?)`, `(?:x+|y*z)rake`, `(?:\bx?)+rake`, `(?:x?y){2}rake`, `x{0}rake`},
			[]string{"rake", "xrake", "xxrakeab", "xxxrakeabab", "xxxxxrake", "zrake", "yxyrake", "_rake"},
		},
		// The longer keyword of each pair starts first, so it is found first, but it ends last.
		"triggers out of order": {
			[]string{`\d(?:pitchforks!|tchf\d)`, `(?:a pitchfork\d|itch)f`, `(?:pitchforks|chfo)[r!]`, `\w{10}tchf|pitchfork\d`},
			[]string{"1pitchforks!", "a pitchfork", "pitchforks1tchf2", "a pitchfork1f", "pitchforks?", "12345678pitchfork"},
		},
		"runs that go far": {
			[]string{`(?s)quiz.*\d$`, `quiz[^!]*\b`, `\d[^!]*quiz`, `quiz[^!]*!`, `quiz-*$|jazz`, `quizя*\B`, `quiz[^!]*!|jazz(?:-?){99}-{99}\d`},
			[]string{
				"quiz" + filled("-", 3000), "quiz" + filled("-", 3000) + "1", "1" + filled("я", 3000) + "quiz", "quiz" + filled("я", 3000) + "!",
				"quiz jazz" + filled("-", 3000) + "!",
			},
		},
	} {
		t.Run(name, func(t *testing.T) {
			together := newSetPanel(t, c.exprs...)
			for _, text := range c.texts {
				together.checkShortAndLong(t, text)
			}
			// Alone, an expression cannot gain from the folding that another one asks for.
			for _, expr := range c.exprs {
				alone := newSetPanel(t, expr)
				for _, text := range c.texts {
					alone.checkShortAndLong(t, text)
				}
			}
		})
	}
}

// A long run is looked for at a stride, so each is tried at every offset, whole and one byte short.
func TestSetRunsAtEveryOffset(t *testing.T) {
	p := newSetPanel(t, `\d{12}`, `\d{15,16}[|%]`, `(?:ab_[0-9a-f]{20}|[0-9a-f]{24}|x\d{30})\b`, `s\.(?i:[a-z0-9]{8})`, `pat\d{3}|key\w{5}`)
	for _, secret := range []string{
		"123456789012", "123456789012345|", "ab_0123456789abcdef0123", "0123456789abcdef01234567", "s.abcd\u212afgh", "pat123", "key12345",
	} {
		for offset := range 25 {
			for _, text := range []string{secret, secret[1:], secret[:len(secret)-1]} {
				p.check(t, filled("-", offset)+text)
				p.check(t, filled("-", 600+offset)+text+" 1")
			}
		}
	}
}

// numbered returns n expressions, each a template with its own number in place of "#".
func numbered(template string, n int) []string {
	exprs := make([]string, n)
	for i := range exprs {
		exprs[i] = strings.ReplaceAll(template, "#", strconv.Itoa(1000+i))
	}
	return exprs
}

func TestSetMatchesAcrossTheEdgesOfPieces(t *testing.T) {
	cases := []struct{ expr, match string }{
		{`\bpitchfork\b`, "pitchfork"},
		{`(?i)k{16}`, strings.Repeat("\u212a", 16)},
		{`\d[a-z]+ quiz [a-z]+\d`, "1abcdefgh quiz abcdefgh2"},
		{`(?i)стог сена`, "СТОГ СЕНА"},
	}
	// With many expressions the pass pays, and so it goes on to the last piece.
	exprs := numbered(`jazz#`, 40)
	for _, c := range cases {
		exprs = append(exprs, c.expr)
	}
	set := regexp.MustCompileSet(exprs)
	for _, filler := range []string{"-", "世"} {
		blank := filled(filler, 3*firstPiece+300)
		for _, edge := range []int{firstPiece, 3 * firstPiece}[:sized(2, 1)] {
			for i, c := range cases {
				for start := edge - len(c.match) - 2; start < edge+4; start++ {
					text := blank[:start] + c.match + blank[:100]
					if got := set.AppendOccurringString(nil, text); !slices.Equal(got, []int{40 + i}) || set.FirstString(text) != 40+i {
						t.Fatalf("%#q at %d among %q: got %v", c.expr, start, filler, got)
					}
				}
			}
		}
	}
}

// Dense keywords make a set search for some expressions alone, or for all that are left.
func TestSetOnTextsFullOfKeywords(t *testing.T) {
	p := newSetPanel(t, slices.Concat(numbered(`quiz#=\d`, 12), []string{`^quiz1003=`, `jazz\d`, `\d\s\d`, `quiz1002=\d$`})...)
	for _, unit := range []string{"quiz1004=", strings.Join(numbered("quiz#=", 12), ""), "quiz1001=" + filled("-", 200)} {
		for _, size := range []int{2000, firstPiece + 2000}[:sized(2, 1)] {
			dense := filled(unit, size)
			for _, text := range []string{dense, dense + "quiz1004=1 jazz1", "jazz1" + dense + "quiz1002=1", "quiz1003=" + dense + "1 2"} {
				p.check(t, text)
			}
		}
	}
}

// FuzzSet takes the expressions one to a line.
func FuzzSet(f *testing.F) {
	for i := range uint64(16) {
		g := generator{rand.New(rand.NewPCG(51, i))}
		expr := g.rule()
		if tree, err := syntax.Parse(expr, syntax.Perl); err == nil {
			f.Add(g.rule()+"\n"+expr, g.text(tree, 6, 0))
		}
	}
	f.Fuzz(func(t *testing.T, list, text string) {
		exprs := strings.Split(list, "\n")
		if len(list) > 200 || len(text) > 300 || slices.ContainsFunc(exprs, func(expr string) bool { return programSize(expr) > 500 }) {
			t.Skip("too slow")
		}
		for _, expr := range exprs {
			if _, err := std.Compile(expr); err != nil {
				if _, own := regexp.CompileSet(exprs); own == nil || !strings.Contains(own.Error(), err.Error()) {
					t.Fatalf("%#q: got the error %v, want %v", exprs, own, err)
				}
				return
			}
		}
		p := newSetPanel(t, exprs...)
		p.check(t, text)
		p.check(t, strings.Repeat(text, shortTextUpTo/max(len(text), 1)+1))
	})
}
