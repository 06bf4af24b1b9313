package hayrake_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
)

// workloads reach each strategy: short and long texts and needles, easy and
// hostile. The needle sits in the middle, so both directions have work to do.
func workloads() []search {
	rng := rand.New(rand.NewPCG(1, 2))
	random := func(alphabet string, n int) string {
		text := make([]byte, n)
		for i := range text {
			text[i] = alphabet[rng.IntN(len(alphabet))]
		}
		return string(text)
	}
	const letters = "abcdefghijklmnopqrstuvwxyz "
	var all []search
	for _, n := range []int{20, 1000, 150_000} {
		prose, binary, run := random(letters, n), random("ab", n), strings.Repeat("a", n)
		all = append(all, search{prose, ""})
		for _, m := range []int{1, 4, 20, 100, 3000} {
			for _, s := range []search{
				{prose, random(letters, m)},
				{binary, random("ab", m)},
				{run, strings.Repeat("a", m)},
				{strings.Repeat("ab", n/2), strings.Repeat("ab", m/4) + "b" + strings.Repeat("ab", m/4)},
			} {
				all = append(all, search{s.text + s.needle + s.text, s.needle})
			}
		}
	}
	return all
}

func TestFunctionsDoNotAllocate(t *testing.T) {
	for _, s := range workloads() {
		text, needle := []byte(s.text), []byte(s.needle)
		allocs := testing.AllocsPerRun(2, func() {
			oneShot(text, s.needle)
			oneShot(s.text, needle)
		})
		if allocs != 0 {
			t.Errorf("%.20q (%d bytes) in %d bytes: %v allocations", s.needle, len(needle), len(text), allocs)
		}
	}
}

func TestFinderDoesNotAllocate(t *testing.T) {
	wantNoAllocations(t, workloads(), hayrake.MustCompile[string])
}

func wantNoAllocations(t *testing.T, searches []search, compile func(string, ...hayrake.Option) *hayrake.Finder) {
	t.Helper()
	for _, tier := range dispatch.Tiers() {
		for _, s := range searches {
			text := []byte(s.text)
			f := compile(s.needle, hayrake.WithTier(tier))
			overlapping := compile(s.needle, hayrake.WithTier(tier), hayrake.Overlapping())
			allocs := testing.AllocsPerRun(2, func() {
				askBytes(f, text)
				askString(overlapping, s.text)
				f.Find(text)
				f.FindString(s.text)
			})
			if allocs != 0 {
				t.Errorf("%s, %.20q (%d bytes) in %d bytes: %v allocations", tier, s.needle, len(s.needle), len(text), allocs)
			}
		}
	}
}

// An array that escaped would be allocated in each run.
func TestStackBuffersDoNotEscape(t *testing.T) {
	f := hayrake.MustCompile("needle")
	want := answers{index: 100, lastIndex: 100, count: 1, contains: true}
	var once, compiled answers
	var found bool
	allocs := testing.AllocsPerRun(10, func() {
		var text [256]byte
		needle := [...]byte{'n', 'e', 'e', 'd', 'l', 'e'}
		copy(text[100:], needle[:])
		once = oneShot(text[:], needle[:])
		compiled = askBytes(f, text[:])
		_, found = f.Find(text[:])
	})
	if allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
	if once != want || compiled != want || !found {
		t.Errorf("one-shot %+v, compiled %+v, found %v; want %+v", once, compiled, found, want)
	}
}
