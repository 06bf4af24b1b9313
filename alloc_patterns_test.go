package hayrake_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
)

// caselessWorkloads adds to the exact ones other scripts, runes whose cases
// differ in length, and broken UTF-8.
func caselessWorkloads() []search {
	all := workloads()
	for _, n := range []int{3, 5000} {
		for _, m := range []int{1, 10, 2000} {
			for _, s := range []struct{ background, upper, lower string }{
				{"Стог сена. ", "ИГОЛКА", "иголка"},
				{"Σωρός άχυρα. ", "ΒΕΛΌΝΑΣ", "βελόνας"},
				{"k\u212aK", "\u212a", "k"},
				{"оᲂО", "О", "о"},
				{"ſ\xe2\x84\xff", "\xbfS\xe2", "\xbfs\xe2"},
			} {
				side := strings.Repeat(s.background, n)
				upper, lower := strings.Repeat(s.upper, m), strings.Repeat(s.lower, m)
				all = append(all, search{side + upper + "X" + upper + side, lower + "x" + lower})
			}
		}
	}
	return all
}

func TestFoldFunctionsDoNotAllocate(t *testing.T) {
	for _, s := range caselessWorkloads() {
		text, needle := []byte(s.text), []byte(s.needle)
		var found bool
		allocs := testing.AllocsPerRun(2, func() {
			found = hayrake.IndexFold(text, s.needle) >= 0 && hayrake.ContainsFold(s.text, needle)
		})
		if allocs != 0 || !found {
			t.Errorf("%.20q (%d bytes) in %d bytes: %v allocations, found %v", s.needle, len(needle), len(text), allocs, found)
		}
	}
}

func TestCaselessFindersDoNotAllocate(t *testing.T) {
	for name, folding := range map[string]hayrake.Option{"IgnoreASCIICase": hayrake.IgnoreASCIICase(), "IgnoreCase": hayrake.IgnoreCase()} {
		t.Run(name, func(t *testing.T) {
			wantNoAllocations(t, caselessWorkloads(), func(needle string, opts ...hayrake.Option) *hayrake.Finder {
				return hayrake.MustCompile(needle, append(opts, folding)...)
			})
		})
	}
}

func TestClassFindersDoNotAllocate(t *testing.T) {
	var all []search
	for _, s := range workloads() {
		all = append(all, search{s.text, strings.NewReplacer("b", "[bq]", "e", ".", "z", `\w`).Replace(s.needle)})
	}
	for _, m := range []int{3, 60, 500, 5000, 65_535} {
		all = append(all, search{strings.Repeat("ab", m/2+1000) + "7", fmt.Sprintf(`[ab]{%d}\d`, m)})
	}
	wantNoAllocations(t, all, hayrake.MustCompileClasses)
}

func TestStackBuffersDoNotEscapeFoldsOrClasses(t *testing.T) {
	want := answers{index: 100, lastIndex: 100, count: 1, contains: true}
	for _, tier := range dispatch.Tiers() {
		for _, f := range []*hayrake.Finder{
			hayrake.MustCompile("stack", hayrake.WithTier(tier), hayrake.IgnoreASCIICase()),
			hayrake.MustCompile("stack", hayrake.WithTier(tier), hayrake.IgnoreCase()),
			hayrake.MustCompileClasses(`S.[A-F]\wK`, hayrake.WithTier(tier)),
		} {
			var got answers
			var index int
			allocs := testing.AllocsPerRun(10, func() {
				var text [256]byte
				needle := [...]byte{'s', 't', 'a', 'c', 'k'}
				copy(text[100:], "STACK")
				got, index = askBytes(f, text[:]), hayrake.IndexFold(text[:], needle[:])
			})
			if allocs != 0 || got != want || index != want.index {
				t.Errorf("%v: %v allocations, %+v, IndexFold %d; want %+v", f.Plan(), allocs, got, index, want)
			}
		}
	}
}
