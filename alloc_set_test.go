package hayrake_test

import (
	"runtime"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
)

func TestSetDoesNotAllocate(t *testing.T) {
	searches := setWorkloads()
	for name, opts := range setOptions() {
		for _, s := range searches {
			set, text := hayrake.MustCompileSet(s.patterns, opts...), []byte(s.text)
			buffer := make([]int, 0, len(s.patterns))
			for method, finds := range map[string]func() bool{
				"Contains": func() bool { return set.Contains(text) && set.ContainsString(s.text) },
				"Count":    func() bool { return set.Count(text) > 0 && set.CountString(s.text) > 0 },
				"Find": func() bool {
					_, found := set.Find(text)
					_, twin := set.FindString(s.text)
					return found && twin
				},
				"AppendOccurring": func() bool {
					return len(set.AppendOccurring(buffer, text)) > 0 && len(set.AppendOccurringString(buffer, s.text)) > 0
				},
			} {
				var found bool
				if allocs := fewestAllocations(func() { found = finds() }); allocs != 0 || !found {
					t.Errorf("%s, %v: %s made %v allocations, found %v", name, s, method, allocs, found)
				}
			}
		}
	}
}

// fewestAllocations tries again after an allocation, because the race detector
// makes a sync.Pool drop items at random.
func fewestAllocations(f func()) float64 {
	fewest := testing.AllocsPerRun(1, f)
	for try := 0; fewest > 0 && try < 30; try++ {
		fewest = min(fewest, testing.AllocsPerRun(1, f))
	}
	return fewest
}

func TestStackBuffersDoNotEscapeSets(t *testing.T) {
	for name, opts := range setOptions() {
		set := hayrake.MustCompileSet([]string{"hay", "stack"}, opts...)
		var right bool
		allocs := fewestAllocations(func() {
			var (
				text      [256]byte
				occurring [2]int
			)
			copy(text[100:], "stack")
			m, _ := set.Find(text[:])
			right = m.Start == 100 && set.Contains(text[:]) && set.Count(text[:]) == 1 &&
				len(set.AppendOccurring(occurring[:0], text[:])) == 1
		})
		if allocs != 0 || !right {
			t.Errorf("%s: %v allocations, right answers %v", name, allocs, right)
		}
	}
}

func TestMemoryUseIsWhatTheSetKeeps(t *testing.T) {
	liveHeap := func() int {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)
	}
	words := randomWords(100_000, 4)
	before := liveHeap()
	set := hayrake.MustCompileSet(words)
	kept := liveHeap() - before
	reported, patternBytes := set.MemoryUse(), len(strings.Join(words, ""))
	if reported < kept*3/4 || reported > kept*5/4 || kept > 30*patternBytes {
		t.Errorf("%d bytes of patterns keep %d bytes, and MemoryUse = %d", patternBytes, kept, reported)
	}
}
