package main

import (
	"bytes"
	"fmt"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/bench/internal/corpus"
)

// The names have the form key=value, so that "benchstat -col /impl" sets the searchers side by side.

const longSize = 2 << 20

// eachCut runs a sub-benchmark for each text and needle length, on the searches that the suites would make.
func eachCut(b *testing.B, size int, lengths []int, run func(*testing.B, []corpus.Search)) {
	for _, text := range pick([]string{"prose", "source", "executable", "random2", "random4"}, corpus.Builtin(), textName) {
		b.Run("text="+text.Name, func(b *testing.B) {
			data, err := text.Bytes(max(size, corpus.PoolSize))
			if err != nil {
				b.Skip(err)
			}
			for _, length := range lengths {
				b.Run(fmt.Sprintf("needle=%d", length), func(b *testing.B) {
					run(b, corpus.Cut{Seed: 1, Needles: 8, Length: length, Size: size, Hits: 10}.From(data))
				})
			}
		})
	}
}

func compileEach(searches []corpus.Search) []*hayrake.Finder {
	finders := make([]*hayrake.Finder, len(searches))
	for i, s := range searches {
		finders[i] = hayrake.MustCompile(s.Needle)
	}
	return finders
}

// whole benchmarks one call on each of the searches, which span their texts. The bytes that count for the
// throughput are those that the answer depends on.
func whole(
	b *testing.B, searches []corpus.Search, covered func(s corpus.Search, answer int) int,
	method func(*hayrake.Finder, []byte) int, oneShot, oracle func(haystack, needle []byte) int,
) {
	finders, want, total := compileEach(searches), make([]int, len(searches)), 0
	for i, s := range searches {
		want[i] = oracle(s.Text, s.Needle)
		total += covered(s, want[i])
	}
	run := func(name string, search func(i int) int) {
		b.Run("impl="+name, func(b *testing.B) {
			b.ReportAllocs()
			b.SetBytes(int64(total))
			for b.Loop() {
				for i := range searches {
					if got := search(i); got != want[i] {
						b.Fatalf("needle %q: got %d, want %d", searches[i].Needle, got, want[i])
					}
				}
			}
		})
	}
	run("bytes", func(i int) int { return oracle(searches[i].Text, searches[i].Needle) })
	run("Finder", func(i int) int { return method(finders[i], searches[i].Text) })
	run("one-shot", func(i int) int { return oneShot(searches[i].Text, searches[i].Needle) })
}

func BenchmarkLong(b *testing.B) {
	covered := func(s corpus.Search, _ int) int { return s.Size }
	eachCut(b, longSize, []int{2, 4, 16, 64, 256, 1024}, func(b *testing.B, searches []corpus.Search) {
		whole(b, searches, covered, (*hayrake.Finder).Count, hayrake.Count, bytes.Count)
	})
}

func BenchmarkLastIndex(b *testing.B) {
	covered := func(s corpus.Search, index int) int { return s.Size - index }
	eachCut(b, longSize, []int{4, 16, 64, 1024}, func(b *testing.B, searches []corpus.Search) {
		whole(b, searches, covered, (*hayrake.Finder).LastIndex, hayrake.LastIndex, bytes.LastIndex)
	})
}

// A call is one operation of BenchmarkShort.
type call struct {
	search      *corpus.Search
	finder      *hayrake.Finder
	start, want int32
}

func (c *call) check(b *testing.B, got int) {
	if got != int(c.want) {
		b.Fatal("wrong index")
	}
}

func BenchmarkShort(b *testing.B) {
	for _, size := range []int{16, 64, 256, 1024} {
		b.Run(fmt.Sprintf("haystack=%d", size), func(b *testing.B) {
			eachCut(b, size, []int{2, 4, 16}, short)
		})
	}
}

// short writes its loop out three times so that each searcher is called directly.
func short(b *testing.B, searches []corpus.Search) {
	var calls []call
	for n, finder := range compileEach(searches) {
		s := &searches[n]
		for i, want := range s.Answers(bytes.Index) {
			calls = append(calls, call{s, finder, s.Starts[i], want})
		}
	}
	next := func(i int) int {
		if i+1 == len(calls) {
			return 0
		}
		return i + 1
	}
	b.Run("impl=bytes", func(b *testing.B) {
		b.ReportAllocs()
		for i := 0; b.Loop(); i = next(i) {
			c := &calls[i]
			c.check(b, bytes.Index(c.search.Haystack(c.start), c.search.Needle))
		}
	})
	b.Run("impl=Finder", func(b *testing.B) {
		b.ReportAllocs()
		for i := 0; b.Loop(); i = next(i) {
			c := &calls[i]
			c.check(b, c.finder.Index(c.search.Haystack(c.start)))
		}
	})
	b.Run("impl=one-shot", func(b *testing.B) {
		b.ReportAllocs()
		for i := 0; b.Loop(); i = next(i) {
			c := &calls[i]
			c.check(b, hayrake.Index(c.search.Haystack(c.start), c.search.Needle))
		}
	})
}

func BenchmarkCompile(b *testing.B) {
	eachCut(b, corpus.PoolSize, []int{4, 16, 64, 256, 4096}, func(b *testing.B, searches []corpus.Search) {
		b.ReportAllocs()
		for i := 0; b.Loop(); i++ {
			hayrake.MustCompile(searches[i%len(searches)].Needle)
		}
	})
}
