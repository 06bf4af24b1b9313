package regexp_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	std "regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/hayrake/hayrake/internal/bitstream"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/regex"
	"github.com/hayrake/hayrake/internal/test/guard"
	"github.com/hayrake/hayrake/internal/tier"
)

// scripts has the letters of each kind of text for which the bit streams have a program. The last,
// with none, stands for random bytes.
var scripts = [][]string{
	strings.Split("aabcqxksK01_ ", ""),
	strings.Split(strings.Repeat("aabcqxksK01_ ", 4)+"éя世ſ😀", ""),
	strings.Split("аабвяяюрЯЖё ", ""),
	strings.Split("ααβλωωσςΩΣ ", ""),
	strings.Split("世世界丁中文가ก、", ""),
	nil,
}

// scriptClass draws a class that has some of a script's letters, and perhaps others.
func (g generator) scriptClass() string {
	if g.IntN(3) == 0 {
		return g.class()
	}
	return g.pick(`[а-я]`, `[а-яё ]`, `(?i:[а-в])`, `\p{Cyrillic}`, `[α-ω]`, `(?i:σ)`, `[α-ωa-z]`, `\p{Han}`, `[世界]`, `[一-龥]`,
		`\pL`, `\PL`, `\S`, `[^я]`, `[^世]`, `.`, `я`, `世`, `😀`, `\w`, `[a-z]`, `[[:print:]]`, `\x{fffd}`, `[я\x{fffd}]`)
}

// count draws a repetition. The larger ones lie around the limits of one step and of the overlap.
func (g generator) count() string {
	bound := func() int { return []int{2, 3, 5, 12, 13, 21, 22, 32, 33, 64, 65, 130}[g.IntN(1+g.IntN(12))] }
	switch least := bound(); g.IntN(8) {
	case 0:
		return fmt.Sprintf("{%d}", least)
	case 1:
		return fmt.Sprintf("{%d,}", least)
	case 2:
		return fmt.Sprintf("{%d,%d}", least, least+bound())
	case 3:
		return fmt.Sprintf("{%d,%d}%s", g.IntN(2), least, g.pick("", "", "?"))
	case 4:
		return ""
	}
	return g.repetition()
}

// streamsExpression draws from the shapes that the bit streams compile in different ways.
func (g generator) streamsExpression() string {
	run := func() string { return g.scriptClass() + g.count() }
	part := func() string {
		switch g.IntN(9) {
		case 0:
			return g.assertion()
		case 1:
			return g.letter()
		case 2:
			return "(" + g.several(2, 3, "|", run) + ")"
		case 3:
			return "(?:" + g.scriptClass() + g.repetition() + g.scriptClass() + ")" + g.pick("+", "*", "?", "{2}", "{1,4}", "{2,6}", "{13}", "{13,}")
		}
		return run()
	}
	return g.several(1, 4, "", part) + g.pick("", "", "", "", `\b`, `\w+\b`)
}

// scriptText returns about size bytes of a script's letters, with samples of re and perhaps invalid
// UTF-8 among them.
func (g generator) scriptText(re *syntax.Regexp, letters []string, size int) []byte {
	letter := func() string {
		if letters == nil {
			return string([]byte{byte(g.Uint32())})
		}
		return g.pick(letters...)
	}
	var text []byte
	for noisy, sampled := g.IntN(2) == 0, g.IntN(3) > 0; len(text) < size; {
		piece := g.several(1, 30, "", letter)
		switch kind := g.IntN(12); {
		case kind == 0:
			piece = strings.Repeat(letter(), g.IntN(150))
		case kind == 1:
			piece = "\n"
		case kind <= 3 && noisy:
			piece = g.noise()
		case kind <= 5 && sampled:
			piece = g.sample(re)
		}
		text = append(text, piece...)
	}
	return text[:size]
}

// endsByStart returns the end of the standard library's match from each position, or -1.
func endsByStart(expr string, text []byte) []int {
	atStart, afterOne := std.MustCompile(`\A(?:`+expr+`)`), std.MustCompile(`\A(?s:.)(?:`+expr+`)`)
	ends := slices.Repeat([]int{-1}, len(text)+1)
	if match := atStart.FindIndex(text); match != nil {
		ends[0] = match[1]
	}
	for pos := 0; pos < len(text); {
		_, size := utf8.DecodeRune(text[pos:])
		// A reader spares it from clearing memory for all of the text at each start.
		if match := afterOne.FindReaderIndex(bytes.NewReader(text[pos:])); match != nil {
			ends[pos+size] = pos + match[1]
		}
		pos += size
	}
	return ends
}

// checkMarkers fails if the bit streams miss a start, or are sure of a false start or end. Unlike a
// search, it looks at the starts inside other matches too. It scans from several positions, so that
// the edges of the windows fall in many places.
func checkMarkers(t *testing.T, expr string, text []byte, scans int) {
	t.Helper()
	parse := func() *syntax.Regexp { return mustParse(t, expr) }
	ends := endsByStart(expr, text)
	var scanner bitstream.Scanner
	for scan := range scans {
		// A limit on the cost leaves only a head of the expression.
		level, maxCost := tier.Default, []float32{bitstream.AnyCost, 0.4}[scan%2]
		if scan == 2 {
			level = kernel.Generic
		}
		e := bitstream.Compile(parse(), parse, level, maxCost)
		for shift := 0; e != nil && shift < 4; shift++ {
			scanner.Reset()
			from := (4*scan + shift) * 37 % (len(text) + 1)
			for pos, usable := from, true; pos <= len(text) && usable; {
				var start bitstream.Start
				start, usable = scanner.Next(e, text, pos, len(text))
				missed := slices.IndexFunc(ends[pos:min(start.Pos, len(ends))], func(end int) bool { return end >= 0 })
				switch {
				case missed >= 0:
					t.Fatalf("%#q, scan %d from %d: missed the start %d, at %.80q", expr, scan, from, pos+missed, text[pos+missed:])
				case start.Sure && ends[start.Pos] < 0, start.End > 0 && start.End != ends[start.Pos]:
					t.Fatalf("%#q, scan %d from %d: got %+v, want the end %d, at %.80q", expr, scan, from, start, ends[start.Pos], text[start.Pos:])
				}
				pos = start.Pos + 1
			}
		}
	}
}

func mustParse(t *testing.T, expr string) *syntax.Regexp {
	t.Helper()
	tree, err := syntax.Parse(expr, syntax.Perl)
	if err != nil {
		t.Fatal(err)
	}
	return tree
}

func TestStreamsMarkEveryStart(t *testing.T) {
	region := guard.New(t, 8<<10)
	for i := range sized(240, 24) {
		g := generator{rand.New(rand.NewPCG(10, uint64(i)))}
		expr := g.streamsExpression()
		text := g.scriptText(mustParse(t, expr), scripts[i%len(scripts)], 600+g.IntN(1400))
		checkMarkers(t, expr, []func([]byte) []byte{region.AtStart, region.AtEnd}[g.IntN(2)](text), sized(6, 3))
	}
}

func TestStreamsInEveryScript(t *testing.T) {
	region := guard.New(t, 16<<10)
	for i := range sized(240, 24) {
		g := generator{rand.New(rand.NewPCG(11, uint64(i)))}
		expr := g.streamsExpression()
		tree := mustParse(t, expr)
		// The script changes on the way, and with it the program.
		text := g.scriptText(tree, scripts[i%len(scripts)], g.IntN(sized(9000, 4000)))
		text = append(text, g.scriptText(tree, scripts[g.IntN(len(scripts))], g.IntN(2000))...)
		p, _ := newPanel(t, expr, []mode{first, first, longest}[g.IntN(3)])
		p.only(regex.Auto, regex.Planned, regex.Streams).checkMatches(t, text, region)
	}
}

func TestLongCountedRepeats(t *testing.T) {
	region := guard.New(t, 16<<10)
	for i, c := range []struct {
		expr, before, unit, after string
		counts                    []int
	}{
		{`<a{1000}>`, "<", "a", ">", []int{999, 1000, 1001}},
		{`<[a-z]{0,1000}>`, "<", "a", ">", []int{1001, 1000, 0}},
		{`<[a-z]{500,1000}`, "<", "a", "", []int{499, 500, 1000, 1001}},
		{`\b\w{1000,}\b`, " ", "a", " ", []int{999, 1000}},
		{`<[а-я]{499,501}>`, "<", "я", ">", []int{498, 499, 501, 502}},
		{`<[а-я]{1,1000}>`, "<", "я", ">", []int{501, 1000, 1001}},
		{`<世{2,400}>`, "<", "世", ">", []int{1, 334, 400, 401}},
		{`<.{1000}>`, "<", "😀", ">", []int{999, 1000}},
		{`<[^<>]{300,900}>`, "<", "a\xffя", ">", []int{99, 100, 300, 301}},
		{`<(?:ab|c){14,300}>`, "<", "abc", ">", []int{6, 7, 150, 151}},
	} {
		var text []byte
		for _, count := range c.counts {
			text = append(text, filled("-", 100*i)+c.before+strings.Repeat(c.unit, count)+c.after...)
		}
		p, _ := newPanel(t, c.expr, first)
		p.only(regex.Auto, regex.Planned, regex.Streams).checkMatches(t, text, region)
	}
}

// The windows of a search lie at fixed places until it finds something. So a piece of text that is
// moved along byte by byte crosses the edge of each, and the end of its overlap.
func TestMatchesAcrossEveryWindowEdge(t *testing.T) {
	// reach is past the edge of the first window of full size.
	const reach = 8 << 10
	region := guard.New(t, reach+1024)
	for _, c := range []struct{ expr, piece string }{
		{`[a-z]{3}\d`, "ab1 abc1"},
		{`[a-z]{5,}`, "abcd " + filled("abc", 200)},
		{`\b\w{2,40}\b`, filled("a", 41) + " " + filled("a", 40)},
		{`[a-z]+=\d*?;`, filled("a", 150) + "=1 a=12;"},
		{`(?m)^\w+$`, "\nab \nabc\n"},
		{`\B[a-c]\B|x\z`, "a bab x"},
		{`(?:[a-z]+\d){3,}`, "a1b2 " + filled("ab1", 180)},
		{`[а-в]{4}`, "абв абва"},
		{`[а-вa-c]{3,70}!`, filled("aб", 150) + "! а\xd0в!"},
		{`(?i)k[α-γ]+ſ`, "\u212aαΒs"},
		{`<.{3}>`, "<я世😀> <\xe4\xb8a> <世世>"},
		{`[丁-七]{2,5}😀`, "丁😀 丁七丁😀"},
	} {
		re, standard := mustForce(c.expr, regex.Streams), std.MustCompile(c.expr)
		// No expression matches any part of a filler.
		for i, filler := range []string{"-", "-------------é", "ю", "ω", "文", "\xff\x80"} {
			before, piece := filled(filler, reach), c.piece+strings.Repeat(filler, 150*(i%2)/len(filler))
			want := standard.FindAllStringIndex("-"+piece, -1)
			var text []byte
			for offset, stride := 1+i, sized(1, 101); offset < reach; offset += stride {
				text = append(append(text[:0], before[:offset]...), piece...)
				got := re.FindAllIndex(region.AtEnd(text), -1)
				if !slices.EqualFunc(got, want, func(g, w []int) bool { return g[0]-w[0] == offset-1 && g[1]-w[1] == offset-1 }) {
					t.Fatalf("%#q after %d bytes of %q: got %v, want %v moved by %d", c.expr, offset, filler, got, want, offset-1)
				}
				if offset > 2000 {
					stride = sized(7, 401) // the first two windows are enough to try at every byte
				}
			}
		}
	}
}

func FuzzStreams(f *testing.F) {
	for i := range uint16(12) {
		g := generator{rand.New(rand.NewPCG(12, uint64(i)))}
		expr := g.streamsExpression()
		if tree, err := syntax.Parse(expr, syntax.Perl); err == nil {
			f.Add(expr, g.scriptText(tree, scripts[int(i)%len(scripts)], 60), []byte(g.sample(tree)), 450+11*i)
		}
	}
	f.Fuzz(func(t *testing.T, expr string, filler, piece []byte, offset uint16) {
		if len(expr) > 200 || len(filler) == 0 || len(piece) > 500 || programSize(expr) > 300 {
			t.Skip("too slow")
		}
		p, ok := newPanel(t, expr, first)
		if !ok {
			return
		}
		text := []byte(filled(string(filler), int(offset)%1800) + string(piece) + filled(string(filler), int(offset)/256))
		p.only(regex.Planned, regex.Streams).checkMatches(t, text, guard.New(t, len(text)+1))
		// String closes a \Q, which would swallow what endsByStart adds.
		checkMarkers(t, mustParse(t, expr).String(), text, 3)
	})
}
