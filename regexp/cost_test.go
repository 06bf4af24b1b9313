package regexp_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/internal/regex"
	"github.com/hayrake/hayrake/internal/test/steps"
	"github.com/hayrake/hayrake/internal/tier"
	"github.com/hayrake/hayrake/regexp"
)

// drawn returns n bytes drawn from an alphabet.
func drawn(seed uint64, alphabet string, n int) string {
	rng, text := rand.New(rand.NewPCG(seed, 0)), make([]byte, n)
	for i := range text {
		text[i] = alphabet[rng.IntN(len(alphabet))]
	}
	return string(text)
}

// filled returns n bytes of a unit over and over.
func filled(unit string, n int) string { return strings.Repeat(unit, n/len(unit)+1)[:n] }

func mustForce(expr string, force regex.Force) *regexp.Regexp {
	re, err := first.own(expr, force)
	if err != nil {
		panic(err)
	}
	return re
}

// A hostile case is a text on which some machine could be tempted to read the same bytes again and
// again, or to take the same instructions.
type hostile struct {
	expr string
	// The text is unit over and over, and then tail.
	unit, tail string
}

var hostiles = []hostile{
	// Each byte is a candidate, and an attempt from there reads to the end of the run.
	{`[a-z]+qq[0-9]`, "q", " 1qqqq1"},
	{`qq[a-z]*[0-9]`, "q", " 1qqqq1"},
	{`[0-9][a-z]*qq`, "q", " 1qqqq1"},
	{`([a-z]+)qq([a-z]+)[0-9]`, "q", " 1qqqq1"},
	{`\pL+\d`, "я", " я1"},
	// The prefix reaches back from each occurrence to the start of the text.
	{`(?:[a-z]+ )+needle\d`, "some hay and a needle ", "."},
	{`(?:ab|b)*(?:needle|rake)\d`, "ab", "needle"},
	// One far occurrence follows many false starts.
	{`(?:[a-z][0-9]){5,}[ -z]*needle\d`, "a1b2c3d4e5 ", "needle"},
	{`hay.*\d$`, "hay", "\n1"},
	{`^(a|aa)*(a*)*b`, "a", "cb"},
	// Many splits lead to one long stretch that has none.
	{`a{0,60}a{60}b`, "a", "cb"},
}

// hostileSize is the bytes of a hostile text: several windows of the bit streams.
const hostileSize = 4 << 10

func (h hostile) search(force regex.Force, size int) {
	re, text := mustForce(h.expr, force), filled(h.unit, size)+h.tail
	re.MatchString(text)
	re.FindStringIndex(text)
	re.FindStringSubmatchIndex(text)
}

// A saving is work that one adaptive mechanism makes cheap.
type saving struct {
	mechanism string
	// native says that the saving shows best beside the vector kernels, whose steps are not counted.
	// Other work runs on the generic tier, where all steps are.
	native bool
	// prepare does what is not counted, and returns the work.
	prepare func() (work func())
	// limit is in steps. It is about the geometric mean of the work's cost with the mechanism and without.
	limit int64
}

// savingSize is the bytes of most texts of the savings.
const savingSize = 256 << 10

// warmCount returns the work of counting matches with a warm expression.
func warmCount(expr string, force regex.Force, text string) func() {
	re := mustForce(expr, force)
	re.Warm(text[max(len(text)-4096, 0):])
	return func() { re.CountString(text) }
}

// eachLine returns the work of matching each line of a text by itself.
func eachLine(re *regexp.Regexp, text string, length int) func() {
	return func() {
		for line := range slices.Chunk([]byte(text), length) {
			re.Match(line)
		}
	}
}

var savings = []saving{
	{"pausing the prefilter", false, func() func() {
		return warmCount(`qz[a-z]*[0-9]`, regex.Auto, filled("qz ", savingSize))
	}, 4_500_000},
	{"resuming the prefilter", false, func() func() {
		return warmCount(`qz[a-z]*[0-9]`, regex.Auto, filled("qz ", 1024)+filled("some hay on the quay ", savingSize))
	}, 700_000},
	{"the spare prefilter", true, func() func() {
		return warmCount(`"[^"]*"`, regex.Auto, filled("some hay ", 8*savingSize))
	}, 15_000},
	{"pausing the streams", true, func() func() {
		return warmCount(`[a-z]+[0-9]+`, regex.Auto, filled("a1 ", savingSize))
	}, 800_000},
	{"pausing the DFA", false, func() func() {
		re, text := mustForce(`a[ab]{20}c`, regex.DFA), drawn(1, "ab", savingSize/4)
		return func() { re.MatchString(text) }
	}, 15_000_000},
	{"resuming the DFA", false, func() func() {
		re, text := mustForce(`a[ab]{20}c`, regex.DFA), filled("abababababababab ", savingSize)
		re.MatchString(drawn(1, "ab", 2048))
		return func() { re.MatchString(text) }
	}, 8_000_000},
	{"streams in place of a costly DFA", true, func() func() {
		re := mustForce(`GA.{50}TC`, regex.Planned)
		eachLine(re, drawn(1, "ACGT", savingSize/4), 64)()
		return eachLine(re, drawn(2, "ACGT", savingSize/4), 64)
	}, 500_000},
	{"no plan for one short search", false, func() func() {
		re := regexp.MustCompile(`(\w+)@(\w+)\.(?:com|org)`)
		return func() { re.MatchString("write to me@example.org") }
	}, 4000},
	{"a plan for many short searches", false, func() func() {
		return eachLine(regexp.MustCompile(`(\w+)@(\w+)\.(?:com|org)`), filled("some hay ", savingSize), 64)
	}, 7_000_000},
	{"a plan and a DFA in the middle of a long attempt", false, func() func() {
		re, text := regexp.MustCompile(`^[^"]*$`), filled("some hay ", savingSize)
		return func() { re.FindStringIndex(text) }
	}, 5_000_000},
	{"no plan for an early match", false, func() func() {
		re, text := regexp.MustCompile(`\pL+ \pL+`), filled("some hay ", savingSize/4)
		return func() { re.FindStringIndex(text) }
	}, 10_000},
	{"the NFA for any match", false, func() func() {
		re, text := mustForce(`^s[^"]+y`, regex.Backtrack), filled("some hay ", savingSize)
		return func() { re.MatchString(text) }
	}, 60_000},
	{"skipping self-loops", true, func() func() {
		return warmCount(`"[^"]*"`, regex.DFA, filled(`"`+filled("some hay ", 2000), 1<<12)+filled("some hay ", 8*savingSize))
	}, 14_000},
	{"remembering a dead end", false, func() func() {
		return warmCount(`a*b|a`, regex.DFA, filled("a", savingSize/32))
	}, 9_000_000},
	{"giving up a rare byte", true, func() func() {
		re := mustForce(`%[0-9a-f]{2}!`, regex.Planned)
		re.Warm()
		return eachLine(re, filled("%zz ", savingSize), 8<<10)
	}, 110_000},
	{"anchored attempts", true, func() func() {
		re, text := mustForce(`([a-z]+)=([a-z]+);([a-z]+)=([a-z]+);`, regex.Streams), filled("a=b;c=d; ", savingSize/4)
		re.Warm(text[:4096])
		return func() { re.FindAllStringSubmatchIndex(text, -1) }
	}, 1_250_000},
	{"the prefix DFA", false, func() func() {
		return warmCount(`\w+\s+Watson`, regex.Auto, filled("some hay ", savingSize)+"Dr Watson")
	}, 600_000},
	{"the prefilter in a search from the end", false, func() func() {
		return warmCount(`needle.*$`, regex.Auto, filled("some hay ", savingSize))
	}, 600_000},
	{"shared seeds", false, func() func() {
		var words []string
		for word := range slices.Chunk([]byte(drawn(1, "abcdefghijklmnopqrstuvwxyz", 6000)), 6) {
			words = append(words, string(word)+`[a-z]*`)
		}
		re, text := mustForce(strings.Join(words, "|"), regex.DFA), drawn(2, "abcdef", 100)
		re.Warm()
		return func() { re.MatchString(text) }
	}, 700_000},
	{"batches of occurrences", true, func() func() {
		return warmCount(`(?:needle|pitchfork|rake)\d+`, regex.Auto, filled("needle1"+filled(" some hay", 500), savingSize))
	}, 120_000},
}

// A job names what the instrumented copy of TestCost is to do.
type job struct {
	hostile bool
	index   int // in hostiles or savings
	force   regex.Force
	// size is the bytes of a hostile text. For a saving, zero leaves the work out.
	size int
}

func (j job) String() string { return fmt.Sprint(j.hostile, j.index, uint8(j.force), j.size) }

func doJob(name string) {
	var j job
	if _, err := fmt.Sscan(name, &j.hostile, &j.index, &j.force, &j.size); err != nil {
		panic(err)
	}
	if j.hostile {
		hostiles[j.index].search(j.force, j.size)
	} else if work := savings[j.index].prepare(); j.size > 0 {
		work()
	}
}

// TestCost is one test, so that the instrumented copy is built only once.
func TestCost(t *testing.T) {
	counter := steps.New(t, doJob)
	t.Run("linear", func(t *testing.T) {
		t.Setenv("HAYRAKE_CPU", "generic")
		for i, h := range hostiles {
			for _, force := range regex.Forces {
				t.Run(h.expr+"/"+force.String(), func(t *testing.T) { checkLinear(t, counter, job{true, i, force, hostileSize}) })
			}
		}
	})
	for i, s := range savings {
		t.Run(s.mechanism, func(t *testing.T) {
			if !s.native {
				t.Setenv("HAYRAKE_CPU", "generic")
			} else if !tier.Default.Complete() {
				t.Skip("needs the vector kernels")
			}
			got := counter.Count(t, job{index: i, size: 1}.String()) - counter.Count(t, job{index: i}.String())
			t.Logf("%d steps", got)
			if got > s.limit {
				t.Errorf("want at most %d", s.limit)
			}
		})
	}
}

// checkLinear fails unless the three searches of a hostile case take O(nm) steps.
func checkLinear(t *testing.T, counter steps.Counter, j job) {
	// stepsPerInst is the most steps for a byte and an instruction. The worst case takes half as many.
	const stepsPerInst = 130
	got, size := counter.Count(t, j.String()), programSize(hostiles[j.index].expr)
	if got > int64(stepsPerInst*j.size*size) {
		t.Errorf("%d steps for %d bytes and %d instructions", got, j.size, size)
	}
}

func TestHostileTextsGetRightAnswers(t *testing.T) {
	for _, h := range hostiles {
		p, _ := newPanel(t, h.expr, first)
		p.check(t, askCore, query{text: filled(h.unit, sized(hostileSize, 700)) + h.tail})
	}
}
