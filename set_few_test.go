package hayrake_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
)

// A set of a few needles searches a short text for each in turn, and a longer one for all at once.
func TestFewNeedlesInTextsOfEveryLength(t *testing.T) {
	long := strings.Repeat("straw", 30)
	for _, needles := range [][]string{{"rake"}, {"fork", "r"}, {long, "rake", "ke"}, {long}, {long[:128]}} {
		set := hayrake.MustCompileSet(needles)
		for n := range 200 {
			for _, text := range []string{strings.Repeat("-", n) + "rake", strings.Repeat("-", n) + "rak", long[:min(n, len(long))]} {
				want := slices.ContainsFunc(needles, func(needle string) bool { return strings.Contains(text, needle) })
				if got := set.ContainsString(text); got != want {
					t.Fatalf("%q in %q: got %v, want %v", needles, text, got, want)
				}
			}
		}
	}
}
