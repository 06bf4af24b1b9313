package hayrake_test

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/internal/test/steps"
)

// longestFuzzy is the most symbols that CompileFuzzy promises to take.
const longestFuzzy = 16_384

// spelled returns n characters drawn from an alphabet. A longer result begins with each shorter one.
func spelled(alphabet string, n int) string {
	characters := []rune(alphabet)
	var text strings.Builder
	for _, i := range noise(len(characters), n) {
		text.WriteRune(characters[i])
	}
	return text.String()
}

// spans writes matches as [start,end):errors.
func spans(matches ...hayrake.FuzzyMatch) string {
	var all []string
	for _, m := range matches {
		all = append(all, fmt.Sprintf("[%d,%d):%d", m.Start, m.End, m.Errors))
	}
	return strings.Join(all, " ")
}

func scanned(t *testing.T, f *hayrake.Fuzzy, r io.Reader) (all []hayrake.FuzzyMatch) {
	t.Helper()
	for m, err := range f.Scan(r) {
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, hayrake.FuzzyMatch{Start: int(m.Start), End: int(m.End), Errors: m.Errors})
	}
	return all
}

func TestFuzzyMatches(t *testing.T) {
	var none hayrake.Option
	for _, c := range []struct {
		needle          string
		k               int
		option          hayrake.Option
		text, all, best string
	}{
		{"cafe", 1, none, "café", "[0,5):1", "[0,5):1"},
		{"café", 1, none, "a cafe", "[2,6):1", "[2,6):1"},
		{"Москва", 1, none, "Масква", "[0,12):1", "[0,12):1"},
		{"Москва", 1, none, "МАСКВА", "", ""},
		{"Москва", 1, hayrake.IgnoreCase(), "МАСКВА", "[0,12):1", "[0,12):1"},
		{"needle", 1, hayrake.IgnoreASCIICase(), "NEDLE", "[0,5):1", "[0,5):1"},
		{"needle", 2, none, "a needle", "[2,8):0", "[2,8):0"},
		{"needle", 2, hayrake.Overlapping(), "a needle", "[2,6):2 [2,7):1 [2,8):0", "[2,8):0"},
		{"needle", 1, none, "nedle neeedle neadle", "[0,5):1 [7,13):1 [14,20):1", "[7,13):1"},
		{"needle", 1, hayrake.SubstitutionsOnly(), "nedle needdle neadle", "[14,20):1", "[14,20):1"},
		{"needle", 1, none, "ne\xffdle", "[0,6):1", "[0,6):1"},
		{"needle", 1, none, "ne\xff\xffle", "", ""},
		{"\xa9", 0, none, "é\xa9", "[2,3):0", "[2,3):0"},
		{"abc", 2, none, "", "", ""},
		{"abc", 2, none, "b", "[0,1):2", "[0,1):2"},
		{"abc", 1, none, "ac", "[0,2):1", "[0,2):1"},
		{"abc", 2, none, "€", "", ""},
	} {
		for _, tier := range dispatch.Tiers() {
			f, text := hayrake.MustCompileFuzzy(c.needle, c.k, c.option, hayrake.WithTier(tier)), []byte(c.text)
			all := slices.Collect(f.All(text))
			expect := func(method, got, want string) {
				t.Helper()
				if got != want {
					t.Errorf("%s: %s of %q with %d errors in %q = %q, want %q", tier, method, c.needle, c.k, text, got, want)
				}
			}
			ifFound := func(m hayrake.FuzzyMatch, found bool) string {
				if !found {
					return ""
				}
				return spans(m)
			}
			first, _, _ := strings.Cut(c.all, " ")
			count := len(strings.Fields(c.all))
			expect("All", spans(all...), c.all)
			expect("AllString", spans(slices.Collect(f.AllString(c.text))...), c.all)
			expect("Scan", spans(scanned(t, f, iotest.OneByteReader(strings.NewReader(c.text)))...), c.all)
			expect("Find", ifFound(f.Find(text)), first)
			expect("FindString", ifFound(f.FindString(c.text)), first)
			expect("Best", ifFound(f.Best(text)), c.best)
			expect("BestString", ifFound(f.BestString(c.text)), c.best)
			expect("Count", fmt.Sprint(f.Count(text), f.CountString(c.text)), fmt.Sprint(count, count))
			expect("Contains", fmt.Sprint(f.Contains(text), f.ContainsString(c.text)), fmt.Sprint(count > 0, count > 0))
		}
	}
}

func TestFuzzyClassesCountBytes(t *testing.T) {
	const pattern, text = "caf[e]s", "cafés"
	if hayrake.MustCompileFuzzyClasses(pattern, 1).ContainsString(text) || !hayrake.MustCompileFuzzyClasses(pattern, 2).ContainsString(text) {
		t.Error("the two bytes of é should be two errors")
	}
}

func TestFuzzyRefusals(t *testing.T) {
	needle := func(needle string, k int, opts ...hayrake.Option) compilation {
		return func() error { _, err := hayrake.CompileFuzzy(needle, k, opts...); return err }
	}
	classes := func(pattern string, k int, opts ...hayrake.Option) compilation {
		return func() error { _, err := hayrake.CompileFuzzyClasses(pattern, k, opts...); return err }
	}
	// A refusal may copy as much of a needle as the limit allows, or parse a pattern of classes.
	const room = 4 << 20
	limit := fmt.Sprint(longestFuzzy)
	for name, c := range map[string]struct {
		compile compilation
		names   string
	}{
		"negative errors":          {needle("hay", -1), "negative"},
		"negative, for classes":    {classes("h.y", -1), "negative"},
		"an error a character":     {needle("сено", 4), "4 characters"},
		"an error a position":      {classes("[ab]{3}", 3), "3 positions"},
		"the empty needle":         {needle("", 0), ""},
		"the empty pattern":        {classes("", 0), ""},
		"one character too many":   {needle(strings.Repeat("a", longestFuzzy+1), 1), limit},
		"one wide one too many":    {needle(strings.Repeat("🌾", longestFuzzy+1), 1), limit},
		"one position too many":    {classes(fmt.Sprintf(".{%d}", longestFuzzy+1), 1), limit},
		"a needle of 100 MB":       {needle(strings.Repeat("a", 100e6), 1), limit},
		"an unknown algorithm":     {needle("hay", 1, hayrake.WithAlgorithm("kmp")), `"kmp"`},
		"an unknown tier":          {needle("hay", 1, hayrake.WithTier("mmx")), "mmx"},
		"bad syntax":               {classes("ha+y", 1), "+"},
		"classes under IgnoreCase": {classes("h.y", 1, hayrake.IgnoreCase()), "IgnoreCase"},
		"pieces of classes":        {classes("h.y", 1, hayrake.WithAlgorithm("pieces")), "classes"},
		"bit streams beyond ASCII": {needle("сено", 1, hayrake.WithAlgorithm("bit-streams")), "ASCII"},
	} {
		var err error
		if got := steps.Allocated(func() { err = c.compile() }); got > room {
			t.Errorf("%s: refusing allocates %d bytes", name, got)
		}
		if err == nil || !strings.HasPrefix(err.Error(), "hayrake: ") || !strings.Contains(err.Error(), c.names) {
			t.Errorf("%s: error %v, want one that names %q", name, err, c.names)
		}
	}
}

func TestMustCompileFuzzyPanics(t *testing.T) {
	for _, compile := range []func(string, int, ...hayrake.Option) *hayrake.Fuzzy{hayrake.MustCompileFuzzy[string], hayrake.MustCompileFuzzyClasses} {
		func() {
			defer func() {
				if recover() == nil {
					t.Error("negative errors cause no panic")
				}
			}()
			compile("hay", -1)
		}()
	}
}

func TestLongestFuzzyNeedle(t *testing.T) {
	for _, alphabet := range []string{"ACGT", "🌾🌽🐎🚜"} {
		needle, size := spelled(alphabet, longestFuzzy), len(alphabet)/4
		text := "hay" + needle[:size*5000] + "-" + needle[size*5000:size*9000] + needle[size*9001:] + "hay"
		want := hayrake.FuzzyMatch{Start: 3, End: len(text) - 3, Errors: 2}
		for _, k := range []int{2, 100} {
			if got := slices.Collect(hayrake.MustCompileFuzzy(needle, k).AllString(text)); !slices.Equal(got, []hayrake.FuzzyMatch{want}) {
				t.Errorf("%s with %d errors: got %s, want %s", alphabet, k, spans(got...), spans(want))
			}
		}
	}
}

func TestFuzzyWithNoErrorsIsAFinder(t *testing.T) {
	options := []hayrake.Option{hayrake.Overlapping(), hayrake.IgnoreASCIICase(), hayrake.SubstitutionsOnly(), hayrake.LeftmostLongest(), hayrake.IgnoreCase()}
	const ignoreCase = 1 << 4
	text := spelled("aaAbkK\u212aéÉ", 3000) + "\xc3a\xa9" + strings.Repeat("a", 200)
	for chosen := range 1 << len(options) {
		var opts []hayrake.Option
		for i, option := range options {
			if chosen>>i&1 != 0 {
				opts = append(opts, option)
			}
		}
		compare := func(pattern string, f *hayrake.Fuzzy, finder *hayrake.Finder) {
			t.Helper()
			var want []hayrake.FuzzyMatch
			for m := range finder.AllString(text) {
				want = append(want, hayrake.FuzzyMatch{Start: m.Start, End: m.End})
			}
			if got := slices.Collect(f.AllString(text)); len(want) == 0 || !slices.Equal(got, want) || f.CountString(text) != len(want) {
				t.Errorf("%q, options %05b: got %.200s, want %.200s", pattern, chosen, spans(got...), spans(want...))
			}
		}
		for _, needle := range []string{"a", "aa", "aba", "kK", "\u212a", "éa", strings.Repeat("a", 70), spelled("aaAbkK\u212aéÉ", 130)} {
			compare(needle, hayrake.MustCompileFuzzy(needle, 0, opts...), hayrake.MustCompile(needle, opts...))
		}
		if chosen&ignoreCase == 0 {
			for _, pattern := range []string{".", "[ab]k", `a[^a]\xa9`, "[a-c]{70}"} {
				compare(pattern, hayrake.MustCompileFuzzyClasses(pattern, 0, opts...), hayrake.MustCompileClasses(pattern, opts...))
			}
		}
	}
}

func TestFuzzyDoesNotAllocate(t *testing.T) {
	const prose = "abcdefghijklmnopqrstuvwxyz "
	for _, c := range []struct {
		alphabet string
		m, k     int
	}{{"ACGT", 20, 3}, {prose, 8, 1}, {prose, 64, 7}, {prose, 65, 8}, {"сено и вилы", 12, 2}, {"ACGT", 1024, 63}} {
		needle := spelled(c.alphabet, c.m)
		short := "hay" + needle[:len(needle)/2] + "-" + needle[len(needle)/2:] + "hay"
		for _, tier := range dispatch.Tiers() {
			for _, option := range []hayrake.Option{{}, hayrake.Overlapping(), hayrake.IgnoreCase(), hayrake.SubstitutionsOnly()} {
				for _, f := range []*hayrake.Fuzzy{
					hayrake.MustCompileFuzzy(needle, c.k, option, hayrake.WithTier(tier)),
					hayrake.MustCompileFuzzyClasses(needle, c.k, hayrake.WithTier(tier)),
				} {
					allocs := fewestAllocations(func() {
						var onStack [3000]byte
						n := copy(onStack[:], short)
						for _, text := range [][]byte{onStack[:n], onStack[:]} {
							f.Contains(text)
							f.Find(text)
							f.Count(text)
							f.Best(text)
						}
						f.ContainsString(short)
						f.FindString(short)
						f.CountString(short)
						f.BestString(short)
					})
					if allocs != 0 {
						t.Errorf("%+v on %s: %v allocations", c, tier, allocs)
					}
				}
			}
		}
	}
}

func TestFuzzyCopiesItsNeedle(t *testing.T) {
	for _, algorithm := range append(dispatch.FuzzyAlgorithms(), "") {
		needle := []byte("a needle in a haystack")
		f := hayrake.MustCompileFuzzy(needle, 1, hayrake.WithAlgorithm(algorithm))
		clear(needle)
		if !f.ContainsString(strings.Repeat("-", 1000)+"a nedle in a haystack") || f.Contains(needle) {
			t.Errorf("algorithm %q follows a change to the needle", algorithm)
		}
	}
}

func TestFuzzyAmongGoroutines(t *testing.T) {
	// The longer needle takes its working memory from a pool.
	for _, m := range []int{20, 1100} {
		needle := spelled("ACGT", m)
		f := hayrake.MustCompileFuzzy(needle, 3)
		var group sync.WaitGroup
		for copies := range 16 {
			group.Go(func() {
				text, count := strings.Repeat(needle[:m/2]+needle[m/2+1:]+"-----", copies), 0
				for range f.AllString(text) {
					// This search runs in the midst of another.
					if f.ContainsString(needle) {
						count++
					}
				}
				if count != copies {
					t.Errorf("a needle of %d: got %d matches, want %d", m, count, copies)
				}
			})
		}
		group.Wait()
	}
}

func TestFuzzyLoopsMayStopEarly(t *testing.T) {
	for _, option := range []hayrake.Option{{}, hayrake.Overlapping(), hayrake.SubstitutionsOnly()} {
		f, text := hayrake.MustCompileFuzzy("needle", 2, option), strings.Repeat("a neadle, ", 20)
		want := slices.Collect(f.AllString(text))
		// Go panics if an iterator goes on after a break.
		for stop := range 8 {
			for m := range f.AllString(text) {
				if m == want[stop] {
					break
				}
			}
			r := strings.NewReader(text)
			for m, err := range f.Scan(iotest.OneByteReader(r)) {
				if err != nil || int(m.End) == want[stop].End {
					break
				}
			}
			if r.Len() < len(text)/2 {
				t.Errorf("Scan left %d of %d bytes unread after match %d", r.Len(), len(text), stop)
			}
		}
	}
}

func TestFuzzyScanWaitsOnlyForABetterMatch(t *testing.T) {
	const before = "some hay, "
	for _, c := range []struct {
		needle, occurrence string
		option             hayrake.Option
		// wait is the characters after the match within which one that overlaps it, with no more errors, ends.
		wait int
	}{
		{"needle", "needle", hayrake.Option{}, 0},
		{"иголка", "иголка", hayrake.Option{}, 0},
		{"needle", "neadle", hayrake.Option{}, 6},
		{"needle", "neadle", hayrake.SubstitutionsOnly(), 5},
		{"needle", "nabdle", hayrake.Overlapping(), 0},
	} {
		const after = 100
		r, waited := strings.NewReader(before+c.occurrence+strings.Repeat("-", after)), after+1
		for _, err := range hayrake.MustCompileFuzzy(c.needle, 2, c.option).Scan(iotest.OneByteReader(r)) {
			if err != nil {
				t.Fatal(err)
			}
			waited = after - r.Len()
			break
		}
		if waited < 0 || waited > c.wait {
			t.Errorf("%q came after %d more bytes, want at most %d", c.occurrence, waited, c.wait)
		}
	}
}

func TestFuzzyScanYieldsAnErrorLast(t *testing.T) {
	lost := errors.New("connection lost")
	var got []string
	for m, err := range hayrake.MustCompileFuzzy("needle", 1).Scan(io.MultiReader(strings.NewReader("a nedle"), iotest.ErrReader(lost))) {
		got = append(got, fmt.Sprint(m, err))
	}
	if want := []string{"{2 7 1} <nil>", "{0 0 0} connection lost"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestFuzzyScanHoldsBoundedMemory(t *testing.T) {
	const size, room = 1 << 20, 200 << 10
	for _, option := range []hayrake.Option{{}, hayrake.Overlapping(), hayrake.SubstitutionsOnly()} {
		// Some texts have no match, some are full of them, and some match only with gaps.
		for _, unit := range []string{"hay ", "сено", "\x80", "neadle", "nedle "} {
			f, text := hayrake.MustCompileFuzzy("needle", 1, option), strings.Repeat(unit, size/len(unit))
			count := 0
			allocated := steps.Allocated(func() {
				for _, err := range f.Scan(strings.NewReader(text)) {
					if err != nil {
						t.Fatal(err)
					}
					count++
				}
			})
			if want := f.CountString(text); allocated > room || count != want {
				t.Errorf("%q repeated: %d bytes allocated for %d matches, want %d matches", unit, allocated, count, want)
			}
		}
	}
}

// Each match of the chain is replaced by the next, so none may be kept, nor found again at each read.
func TestFuzzyScanOfAChainOfBetterMatches(t *testing.T) {
	const m, k, room = 1024, 200, 200 << 10
	var chain strings.Builder
	for errors := k; errors > 0; errors-- {
		chain.WriteString(strings.Repeat("b", errors) + strings.Repeat("a", m-errors-1))
	}
	f, text := hayrake.MustCompileFuzzy(strings.Repeat("a", m), k), chain.String()
	want := slices.Collect(f.AllString(text))
	var got []hayrake.FuzzyMatch
	if allocated := steps.Allocated(func() { got = scanned(t, f, strings.NewReader(text)) }); allocated > room || !slices.Equal(got, want) {
		t.Errorf("%d bytes allocated for %v, want %v", allocated, got, want)
	}
}

func TestFuzzyPlan(t *testing.T) {
	for _, tier := range dispatch.Tiers() {
		for _, algorithm := range dispatch.FuzzyAlgorithms() {
			plan := hayrake.MustCompileFuzzy("needle", 1, hayrake.WithAlgorithm(algorithm), hayrake.WithTier(tier)).Plan()
			if plan.Algorithm != algorithm || plan.Tier != tier || plan.Reason == "" {
				t.Errorf("%s on %s: plan %+v", algorithm, tier, plan)
			}
		}
	}
	// These lie far from where the choice changes.
	for want, f := range map[string]*hayrake.Fuzzy{
		"pieces": hayrake.MustCompileFuzzy("Иголку в стоге сена не найти без магнита", 1),
		"myers":  hayrake.MustCompileFuzzy(spelled("ACGT", 40), 30),
	} {
		if plan := f.Plan(); plan.Algorithm != want || plan.Tier != dispatch.CPU().Tier || plan.Reason == "" {
			t.Errorf("plan %+v, want %s", plan, want)
		}
	}
	if slices.Contains(dispatch.Tiers(), dispatch.AVX2) {
		if plan := hayrake.MustCompileFuzzy(spelled("ACGT", 20), 3, hayrake.WithTier(dispatch.AVX2)).Plan(); plan.Algorithm != "bit-streams" {
			t.Errorf("plan %+v for a primer, want bit-streams", plan)
		}
	}
}
