package dispatch

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/prefilter"
	"github.com/hayrake/hayrake/internal/test/guard"
)

func forEachSparseLevel(t *testing.T, test func(t *testing.T, level kernel.Level)) {
	forEachLevel(t, func(t *testing.T, level kernel.Level) {
		if !level.Complete() {
			t.Skip("the sparse kernel is for amd64 alone")
		}
		test(t, level)
	})
}

// spaced returns about 32 KiB in which the words take turns, gap bytes apart.
func spaced(gap int, words ...string) []byte {
	filler := strings.Repeat("-", gap)
	round := strings.Join(words, filler) + filler
	return []byte(strings.Repeat(round, 32<<10/len(round)))
}

func endsOfNeedle() sparseSearch {
	return sparseSearch{probes: kernel.SparseProbes{N: 2, Offsets: [kernel.MaxSparseProbes]int{0, 5}}}
}

func TestSparseSearchLearnsOnlyWhatItNeeds(t *testing.T) {
	forEachSparseLevel(t, func(t *testing.T, level kernel.Level) {
		for _, c := range []struct {
			gap      int
			words    []string
			learned  int
			finishes bool
		}{
			{2048, []string{"noodle"}, 0, true},
			{64, []string{"noodle"}, 1, true},
			{64, []string{"noodle", "nettle"}, 2, true},
			{64, []string{"nxedle", "nexdle", "neexle"}, 2, false},
			{4096, []string{strings.Repeat("nxedle nexdle neexle ", 8)}, 2, true},
		} {
			s := endsOfNeedle()
			i := s.first(level, string(spaced(c.gap, c.words...)), "needle", 0)
			if learned := s.probes.Offsets[2:s.probes.N]; (i == -1) != c.finishes || len(learned) != c.learned {
				t.Errorf("%v every %d bytes: got %d, and learned %v", c.words, c.gap, i, learned)
			}
		}
	})
}

func TestDenseMatchesLeaveTheSparseKernel(t *testing.T) {
	forEachSparseLevel(t, func(t *testing.T, level kernel.Level) {
		needle := []byte("needle")
		dense := prefilter.NewPacked(engine.Pattern{Needle: needle}, level.String(), nil)
		var nearMisses []string
		for i := range needle {
			if !slices.Contains(dense.ProbeOffsets(), i) {
				nearMisses = append(nearMisses, string(needle[:i])+"x"+string(needle[i+1:]))
			}
		}
		keep := func(int, int) bool { return true }
		for _, c := range []struct {
			name     string
			text     []byte
			yield    func(start, end int) bool
			finishes bool
			// batched says that a false candidate went to the batches: only they count their work.
			batched bool
		}{
			{"a count of sparse matches", spaced(sparseGap, "needle", nearMisses[0]), nil, true, false},
			{"a list of sparse matches", spaced(sparseGap, "needle", nearMisses[0]), keep, true, false},
			{"a count of dense matches", spaced(128, "needle"), nil, false, false},
			{"a list of dense matches", spaced(128, "needle", nearMisses[0]), keep, true, true},
			{"a list among dense near misses", append(spaced(0, "needle")[:60], spaced(8, nearMisses[0])...), keep, false, true},
		} {
			r := engine.Run{Yield: c.yield}
			endsOfNeedle().each(level, c.text, needle, &dense, &r)
			if finished := r.Pos > len(c.text)/2; finished != c.finishes || (r.Work > 0) != c.batched {
				t.Errorf("%s: stopped at %d of %d, with work %d", c.name, r.Pos, len(c.text), r.Work)
			}
		}
	})
}

func TestSparseProbesTellLettersApart(t *testing.T) {
	for needle, want := range map[string][]int{
		"the quiz": {7, 4},
		"пере":     {1, 5},    // not the first bytes, nor letters side by side
		"еще":      {3, 1, 5}, // there are no others
		"的":        {1, 2},
	} {
		if probes, enough := prefilter.SparseProbes([]byte(needle)); !enough || !slices.Equal(probes.Offsets[:len(want)], want) {
			t.Errorf("%s: %v, %t, want %v first", needle, probes, enough, want)
		}
	}
	for needle, want := range map[string]int{"то": 2, "о\xd1": 3} {
		if probes, _ := prefilter.SparseProbes([]byte(needle)); probes.N != want {
			t.Errorf("%q: %v, want %d probes", needle, probes, want)
		}
	}
	if _, second := prefilter.HastySparseProbes("===========\n"); second != 11 {
		t.Errorf("the second hasty probe is at %d, want it past the ruled line", second)
	}
	if probes, enough := prefilter.SparseProbes([]byte("GATTACAGATTACA")); enough {
		t.Errorf("%v are taken to be enough for DNA", probes)
	}
	if first, second := prefilter.HastySparseProbes("a quiet maze"); first != 2 || second != 10 {
		t.Errorf("hasty probes are at %d and %d, want those of q and z", first, second)
	}
}

// randomPage returns stretches in which the needle, or a near miss of it, comes at some rate from back to back
// to hardly ever.
func randomPage(random *rand.Rand, needle []byte) (page []byte) {
	for range 1 + random.IntN(4) {
		gap, misses := 1<<random.IntN(13), random.IntN(4)
		for end := len(page) + random.IntN(6000); len(page) < end; {
			page = append(page, bytes.Repeat([]byte{'.'}, random.IntN(gap))...)
			page = append(page, needle...)
			if random.IntN(3) < misses {
				page[len(page)-1-random.IntN(len(needle))] = '.'
			}
		}
	}
	return page
}

func TestPagesAgreeWithTheStandardLibrary(t *testing.T) {
	needles := []string{
		"ab", "的", "---", "────", "abab", "пере", "needle", "a longer needle", "one of over sixteen bytes",
		strings.Repeat("=", 39) + "\n", strings.Repeat("abc", 50),
	}
	forEachLevel(t, func(t *testing.T, level kernel.Level) {
		random, region := rand.New(rand.NewPCG(1, 7)), guard.New(t, 64<<10)
		for round := range 30 * len(needles) {
			needle, overlapping := []byte(needles[round%len(needles)]), random.IntN(3) == 0
			page := region.AtEnd(randomPage(random, needle))
			s, err := New(engine.Pattern{Needle: needle}, Config{Tier: Tier(level.String())})
			if err != nil {
				t.Fatal(err)
			}
			var want, got []int
			for pos := 0; ; {
				i := bytes.Index(page[pos:], needle)
				if compiled, oneShot := s.Index(page[pos:]), Index(mem.String(page[pos:]), string(needle)); compiled != i || oneShot != i {
					t.Fatalf("round %d: Index from %d is %d, and one-shot %d, want %d", round, pos, compiled, oneShot, i)
				}
				if i < 0 {
					break
				}
				want = append(want, pos+i)
				pos += i + 1
				if !overlapping {
					pos += len(needle) - 1
				}
			}
			counted := engine.Run{Overlapping: overlapping}
			s.Search(page, &counted)
			limit := 1 + random.IntN(2*len(want)+1)
			s.Search(page, &engine.Run{Overlapping: overlapping, Yield: func(start, _ int) bool {
				got = append(got, start)
				return len(got) < limit
			}})
			if !slices.Equal(got, want[:min(limit, len(want))]) || counted.Count != len(want) || count(page, needle) != bytes.Count(page, needle) {
				t.Fatalf("round %d: %q: listed %d and counted %d of %d, with a limit of %d", round, needle, len(got), counted.Count, len(want), limit)
			}
		}
	})
}
