package sets

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// This is the example in the comment on linkLeftmost.
func TestLeftmostLinksOfTheWorkedExample(t *testing.T) {
	patterns := [][]byte{[]byte("abcde"), []byte("a"), []byte("bcx"), []byte("b"), []byte("dy")}
	nodes := []struct {
		name, pops, resume string
		wins               bool
	}{
		{"a", "a@0", "", true},
		{"b", "b@0", "", true},
		{"dy", "dy@0", "", true},
		{"bcx", "bcx@0", "", true},
		{"abcde", "abcde@0", "", true},
		{"d", "", "", false},
		{"ab", "a@0", "b", false},
		{"bc", "b@0", "", false},
		{"abc", "a@0", "bc", false},
		{"abcd", "a@0 b@1", "d", false},
	}
	for _, algorithm := range []string{AhoCorasick, Compact} {
		set, err := New(patterns, Config{Algorithm: algorithm})
		if err != nil {
			t.Fatal(err)
		}
		if got, want := len(set.output), 1+len(nodes); got != want {
			t.Errorf("%s: the trie has %d nodes, want %d", algorithm, got, want)
		}
		nodeOf := func(name string) (v node) {
			for _, c := range []byte(name) {
				v = set.child(v, set.class[c])
			}
			return v
		}
		for _, want := range nodes {
			v := nodeOf(want.name)
			var pops []string
			if list := set.pops[v]; list != noPops {
				set.eachPop(list, set.cells[list].count, func(pop popCell) bool {
					pops = append(pops, fmt.Sprintf("%s@%d", patterns[pop.pattern], pop.offset))
					return true
				})
			}
			if got := strings.Join(pops, " "); got != want.pops {
				t.Errorf("%s: %s pops %q, want %q", algorithm, want.name, got, want.pops)
			}
			if set.resume[v] != nodeOf(want.resume) {
				t.Errorf("%s: %s does not resume at %q", algorithm, want.name, want.resume)
			}
			if got := set.flags[v]&wins != 0; got != want.wins {
				t.Errorf("%s: that %s wins is %t, want %t", algorithm, want.name, got, want.wins)
			}
		}

		const text = "abcdy"
		var got []string
		set.Search([]byte(text), Query{Yield: func(start, end, _ int) bool {
			got = append(got, text[start:end])
			return true
		}})
		if want := []string{"a", "b", "dy"}; !slices.Equal(got, want) {
			t.Errorf("%s: the matches in %s are %q, want %q", algorithm, text, got, want)
		}
	}
}
