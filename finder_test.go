package hayrake_test

import (
	"encoding/json"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
)

func askBytes(f *hayrake.Finder, text []byte) answers {
	return answers{f.Index(text), f.LastIndex(text), f.Count(text), f.Contains(text)}
}

func askString(f *hayrake.Finder, text string) answers {
	return answers{f.IndexString(text), f.LastIndexString(text), f.CountString(text), f.ContainsString(text)}
}

func TestFinderAgreesWithPackageBytes(t *testing.T) {
	for _, s := range searches() {
		want := s.byPackageBytes()
		for _, f := range []*hayrake.Finder{
			hayrake.MustCompile(s.needle),
			hayrake.MustCompile([]byte(s.needle)),
			hayrake.MustCompile(namedString(s.needle)),
			hayrake.MustCompile(json.RawMessage(s.needle)),
		} {
			if got, twin := askBytes(f, []byte(s.text)), askString(f, s.text); got != want || twin != want {
				t.Errorf("%.40q in %.40q: got %+v, for a string %+v, want %+v", s.needle, s.text, got, twin, want)
			}
		}
	}
}

func TestMatches(t *testing.T) {
	overlapping := []hayrake.Option{hayrake.Overlapping()}
	tests := []struct {
		name, text, needle string
		opts               []hayrake.Option
		starts             []int
	}{
		{"none", "straw", "hay", nil, nil},
		{"leftmost", "abababa", "aba", nil, []int{0, 4}},
		{"overlapping", "abababa", "aba", overlapping, []int{0, 2, 4}},
		{"offsets count bytes", "世界世", "世", nil, []int{0, 6}},
		{"empty needle and text", "", "", nil, []int{0}},
		{"empty needle", "aé\xff", "", nil, []int{0, 1, 3, 4}},
		{"empty needle overlapping", "aé\xff", "", overlapping, []int{0, 1, 3, 4}},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			var want []hayrake.Match
			for _, start := range test.starts {
				want = append(want, hayrake.Match{Start: start, End: start + len(test.needle)})
			}
			f := hayrake.MustCompile(test.needle, test.opts...)

			if got := slices.Collect(f.All([]byte(test.text))); !slices.Equal(got, want) {
				t.Errorf("All = %v, want %v", got, want)
			}
			if got := slices.Collect(f.AllString(test.text)); !slices.Equal(got, want) {
				t.Errorf("AllString = %v, want %v", got, want)
			}
			if got := f.CountString(test.text); got != len(want) {
				t.Errorf("CountString = %d, want %d", got, len(want))
			}
			if got, ok := f.Find([]byte(test.text)); ok != (want != nil) || ok && got != want[0] {
				t.Errorf("Find = %v, %v, want the first of %v", got, ok, want)
			}
			if got, ok := f.FindString(test.text); ok != (want != nil) || ok && got != want[0] {
				t.Errorf("FindString = %v, %v, want the first of %v", got, ok, want)
			}
		})
	}
}

func TestCompileCopiesTheNeedle(t *testing.T) {
	choices := map[string][]hayrake.Option{"dispatched": nil}
	choices["IgnoreASCIICase"] = []hayrake.Option{hayrake.IgnoreASCIICase()}
	choices["IgnoreCase"] = []hayrake.Option{hayrake.IgnoreCase()}
	for _, algorithm := range dispatch.Algorithms() {
		choices[algorithm] = []hayrake.Option{hayrake.WithAlgorithm(algorithm)}
	}
	for name, opts := range choices {
		for _, original := range []string{"n", "needle", strings.Repeat("a long needle ", 30)} {
			needle := []byte(original)
			if name == "qgram-code" && len(needle) > 8 {
				continue
			}
			f := hayrake.MustCompile(needle, opts...)
			clear(needle)
			s := search{strings.Repeat("\x00", 50_000) + original, original}
			if got, want := askString(f, s.text), s.byPackageBytes(); got != want {
				t.Errorf("%s, after clearing a needle of %d bytes: got %+v, want %+v", name, len(needle), got, want)
			}
		}
	}
}

func TestConcurrentSearches(t *testing.T) {
	for _, s := range workloads() {
		want := s.byPackageBytes()
		f := hayrake.MustCompile(s.needle)
		var searchers sync.WaitGroup
		for range 4 {
			searchers.Go(func() {
				if got, once := askString(f, s.text), oneShot(s.text, s.needle); got != want || once != want {
					t.Errorf("%.40q: got %+v, one-shot %+v, want %+v", s.needle, got, once, want)
				}
			})
		}
		searchers.Wait()
	}
}
