package regexp_test

import (
	"math/rand/v2"
	"reflect"
	standard "regexp"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/regexp"
)

// These expressions have a factor that looks common, so they are planned for bit streams. A long text that lacks the
// factor in places makes the search move between those and the spare prefilter.
func TestLongTextsThatLackACommonFactorInPlaces(t *testing.T) {
	for _, c := range []struct{ expr, alphabet, match string }{
		{`"((?:[^"\\\n]|\\.)*)"`, "\"\\a\n", `"a \"b"`},
		{`G[AG]T(.{4,8})C[CT]A`, "ACGT", "GATAAAAACCA"},
		{`([AG]{12,})[ACGT]{2,6}[CT]{4}`, "AGAGAGCT", "AGAGGAAGAGGAACTCCTT"},
		{`(\w+)e \w+s\b`, "es ", "rake tines"},
	} {
		re, want := regexp.MustCompile(c.expr), standard.MustCompile(c.expr)
		for seed := range uint64(3) {
			random := rand.New(rand.NewPCG(seed, 0))
			var text strings.Builder
			for text.Len() < 192<<10 {
				text.WriteString(strings.Repeat("сено ", random.IntN(1<<random.IntN(13))) + c.match)
				if random.IntN(16) == 0 {
					text.WriteString(drawn(seed, c.alphabet, random.IntN(4<<10)))
				}
			}
			if got := re.FindAllStringSubmatchIndex(text.String(), -1); !reflect.DeepEqual(got, want.FindAllStringSubmatchIndex(text.String(), -1)) {
				t.Errorf("%s, seed %d: the groups differ from the standard library's", c.expr, seed)
			}
			if got := re.FindAllStringIndex(text.String(), -1); !reflect.DeepEqual(got, want.FindAllStringIndex(text.String(), -1)) {
				t.Errorf("%s, seed %d: the matches differ from the standard library's", c.expr, seed)
			}
		}
	}
}
