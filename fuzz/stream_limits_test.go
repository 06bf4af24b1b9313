package fuzz

import (
	"errors"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
)

// needleScanners all find "needle" as their pattern 0.
func needleScanners() map[string]scanner {
	set := []string{"needle", "haystack"}
	return map[string]scanner{
		"Finder":          hayrake.MustCompile("needle"),
		"caseless Finder": hayrake.MustCompile("NEEDLE", hayrake.IgnoreCase()),
		"class Finder":    hayrake.MustCompileClasses("ne.dle"),
		"Set":             hayrake.MustCompileSet(set),
		"longest Set":     hayrake.MustCompileSet(set, hayrake.LeftmostLongest()),
		"overlapping Set": hayrake.MustCompileSet(set, hayrake.Overlapping()),
		"caseless Set":    hayrake.MustCompileSet(set, hayrake.IgnoreCase()),
	}
}

// A readFunc is a reader.
type readFunc func(p []byte) (int, error)

func (f readFunc) Read(p []byte) (int, error) { return f(p) }

// endlessly repeats unit.
func endlessly(unit string) io.Reader {
	block, at := repeat(unit, 8<<10), 0
	return readFunc(func(p []byte) (int, error) {
		n := copy(p, block[at:])
		at = (at + n) % len(block)
		return n, nil
	})
}

// collect returns the matches before the first error, and that error.
func collect(s scanner, r io.Reader) ([]hayrake.StreamMatch, error) {
	var all []hayrake.StreamMatch
	for m, err := range s.Scan(r) {
		if err != nil {
			return all, err
		}
		all = append(all, m)
	}
	return all, nil
}

func TestStoppingTheLoopStopsTheReading(t *testing.T) {
	p := solve(repeat("a needle ", 4), []byte("needle"))
	for name, s := range needleScanners() {
		for stop := 1; stop <= 4; stop++ {
			for _, size := range []int{1, 10, 100} {
				f := feed{text: p.text, sizes: []int{size}, end: errBroken, endEarly: true, stopAfter: stop}
				if err := f.verify(s, p.matches(p.disjoint)); err != nil {
					t.Errorf("%s, stopping after %d: %v", name, stop, err)
				}
			}
		}
	}
}

func TestAHundredEmptyReadsAreNoProgress(t *testing.T) {
	p := solve([]byte("a needle"), []byte("needle"))
	for name, s := range needleScanners() {
		slow := feed{text: p.text, sizes: append(make([]int, 99), 3), end: io.EOF}
		if err := slow.verify(s, p.matches(p.disjoint)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		empty := 0
		stuck := readFunc(func([]byte) (int, error) {
			empty++
			if empty > 100 {
				return 0, errBroken
			}
			return 0, nil
		})
		got, err := collect(s, io.MultiReader(strings.NewReader("a needle"), stuck))
		if len(got) != 1 || !errors.Is(err, io.ErrNoProgress) {
			t.Errorf("%s: matches %v and error %v after %d empty reads", name, got, err, empty)
		}
	}
}

func TestStreamOffsetsAreNotCutTo32Bits(t *testing.T) {
	if testing.Short() {
		t.Skip("scans 4 GiB")
	}
	const at = 1<<32 - 3
	for _, name := range []string{"Finder", "Set"} {
		got, err := collect(needleScanners()[name], io.MultiReader(io.LimitReader(endlessly("...."), at), strings.NewReader("needle needle")))
		if want := []hayrake.StreamMatch{{Start: at, End: at + 6}, {Start: at + 7, End: at + 13}}; err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: %v, error %v; want %v", name, got, err, want)
		}
	}
}

func TestScanMemoryIsBounded(t *testing.T) {
	const size, limit = 1 << 20, 256 << 10
	scanners := needleScanners()
	long := strings.Repeat("needle", 300) + "!"
	scanners["long Finder"] = hayrake.MustCompile(long)
	scanners["Set that is never sure"] = hayrake.MustCompileSet([]string{long, "needle"})
	for name, s := range scanners {
		for _, unit := range []string{"needle", "needl"} {
			stream := io.MultiReader(io.LimitReader(endlessly(unit), size), strings.NewReader(long))
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			matches := 0
			for _, err := range s.Scan(stream) {
				matches++
				if err != nil {
					t.Fatal(err)
				}
			}
			runtime.ReadMemStats(&after)
			if used := after.TotalAlloc - before.TotalAlloc; used > limit || matches == 0 {
				t.Errorf("%s, a stream of %q: %d bytes allocated for %d matches", name, unit, used, matches)
			}
		}
	}
}
