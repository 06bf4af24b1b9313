package regexp_test

import (
	"reflect"
	std "regexp"
	"regexp/syntax"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/hayrake/hayrake/internal/regex"
	"github.com/hayrake/hayrake/regexp"
)

// limitCaches empties all caches, and sets their limit until the test ends.
func limitCaches(t *testing.T, limit int64) {
	previous := regexp.SetCacheLimit(0)
	regexp.SetCacheLimit(limit)
	t.Cleanup(func() { regexp.SetCacheLimit(previous) })
}

func TestSetCacheLimitReturnsTheOneBefore(t *testing.T) {
	if got := regexp.SetCacheLimit(-1); got != regex.DefaultCacheLimit {
		t.Errorf("the limit is %d at first", got)
	}
	limitCaches(t, 1000)
	if got := [...]int64{regexp.SetCacheLimit(-1), regexp.SetCacheLimit(0), regexp.SetCacheLimit(-5)}; got != [...]int64{1000, 1000, 0} {
		t.Errorf("got %v", got)
	}
}

func TestNoCacheLimitChangesAResult(t *testing.T) {
	for _, limit := range []int64{0, 1, 3000, 20_000}[:sized(4, 3)] {
		limitCaches(t, limit)
		forExpressions(t, 3, sized(200, 100), func(g generator, p panel, tree *syntax.Regexp) {
			p.only(regex.Planned, regex.DFA, regex.Prefilter).check(t, askCore, query{text: g.text(tree, sized(20, 4), 20)})
			if got := regex.CacheBytes(); got > limit {
				t.Fatalf("%#q: the caches take %d bytes of %d", p.standard, got, limit)
			}
		})
	}
}

func TestCacheLimitChangesWhileGoroutinesSearch(t *testing.T) {
	const goroutines, largest = 16, 64 << 10
	limitCaches(t, largest)
	text := drawn(1, "aaabbb c", 500) + `"` + filled("some hay ", 300) + `" Watson`
	for _, expr := range []string{`(a)[ab]{5}(c| )`, `^(?:(a)|(b)|( )|c)*"([^"]*)"`, `(\w+ )+\w*" Watson`, `(\w+) (\w+)$`} {
		re, q := mustForce(expr, regex.Planned), query{text: text}
		ask := func(re searcher) (values []any) {
			for _, a := range append(askCore(re, q), askGroups(re, q)...) {
				values = append(values, a.value.Interface())
			}
			return values
		}
		want := ask(std.MustCompile(expr))
		var group sync.WaitGroup
		for i := range goroutines {
			group.Go(func() {
				for round := range sized(20, 2) {
					regexp.SetCacheLimit([]int64{largest, 0, largest, 2000, 10_000}[(i+round)%5])
					if i == round {
						re.Warm(text)
					}
					if got := ask(re); !reflect.DeepEqual(got, want) {
						t.Errorf("%#q: got %v, want %v", expr, got, want)
					}
					if got := regex.CacheBytes(); got > largest {
						t.Errorf("%#q: the caches take %d bytes", expr, got)
					}
				}
			})
		}
		group.Wait()
	}
}

func TestDroppedRegexpsGiveTheirBytesBack(t *testing.T) {
	limitCaches(t, regex.DefaultCacheLimit)
	var all []*regexp.Regexp
	for _, c := range everyStrategy {
		re := regexp.MustCompile(c.expr)
		re.Warm(strings.Repeat(c.match+filled(" ", 500), 20))
		all = append(all, re)
	}
	if regex.CacheBytes() == 0 {
		t.Fatal("warming took no bytes")
	}
	runtime.KeepAlive(all)
	// Cleanups run on a goroutine of their own, some time after a collection.
	for deadline := time.Now().Add(time.Minute); regex.CacheBytes() > 0; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("the caches still take %d bytes", regex.CacheBytes())
		}
		runtime.GC()
	}
}

// A search that had to build a state would add to the caches' bytes.
func TestWarmStatesSurviveCollections(t *testing.T) {
	limitCaches(t, regex.DefaultCacheLimit)
	// The text leads to more states than the DFA builds without a pause.
	re, text := regexp.MustCompile(`^.{0,200}?(a[ab]{7})/(\d+)`), drawn(1, "ab", 190)+"abbbbbbb/12"
	others := []string{drawn(2, "ab", 200) + "/1", drawn(3, "ab", 200) + "/1", drawn(4, "ab", 200) + "/1"}
	re.Warm(append(others, text)...)
	warm := regex.CacheBytes()
	runtime.GC()
	runtime.GC()
	if got := regex.CacheBytes(); got != warm || warm == 0 {
		t.Errorf("the caches took %d bytes, and after two collections %d", warm, got)
	}
	if got := re.FindStringSubmatch(text); len(got) != 3 || got[2] != "12" || !re.MatchString(text) {
		t.Errorf("got %q", got)
	}
	if got := regex.CacheBytes(); got != warm {
		t.Errorf("searching took the caches from %d bytes to %d", warm, got)
	}
	runtime.KeepAlive(re)
}

func TestWarmChangesNoResult(t *testing.T) {
	new(regexp.Regexp).Warm("the zero Regexp has nothing to warm")
	forExpressions(t, 40, sized(300, 100), func(g generator, p panel, tree *syntax.Regexp) {
		text := g.text(tree, 8, 8)
		p.forced[regex.Auto].Warm([]string{text, "", g.text(tree, 8, 8)}[:g.IntN(4)]...)
		p.only(regex.Auto).check(t, askCore, query{text: text})
	})
}
