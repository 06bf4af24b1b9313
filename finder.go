package hayrake

import (
	"fmt"
	"iter"

	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/engine"
)

// A Finder searches for one pattern. It never changes, and is safe for any
// number of goroutines.
type Finder struct {
	searcher    *dispatch.Searcher
	length      int
	overlapping bool
}

// Compile prepares a search for needle, which it copies. It takes O(m) time and
// memory, and fails only over its options. The empty needle matches before each
// UTF-8 character and at the end, as in package bytes.
func Compile[N Text](needle N, opts ...Option) (*Finder, error) {
	s := gather(opts)
	searcher, err := dispatch.New(append([]byte(nil), needle...), s.Config)
	if err != nil {
		return nil, fmt.Errorf("hayrake: %w", err)
	}
	return &Finder{searcher, len(needle), s.overlapping}, nil
}

// MustCompile is [Compile], but panics on an error.
func MustCompile[N Text](needle N, opts ...Option) *Finder {
	f, err := Compile(needle, opts...)
	if err != nil {
		panic(err)
	}
	return f
}

// Plan says which algorithm and tier were chosen, and why.
func (f *Finder) Plan() dispatch.Plan { return f.searcher.Plan() }

// Index returns the start of the first match, or -1.
func (f *Finder) Index(text []byte) int { return f.searcher.Index(text) }

// LastIndex returns the start of the match that starts last, or -1.
func (f *Finder) LastIndex(text []byte) int { return f.searcher.LastIndex(text) }

// Contains reports whether text holds a match.
func (f *Finder) Contains(text []byte) bool { return f.Index(text) >= 0 }

// Find returns the first match, if there is one.
func (f *Finder) Find(text []byte) (Match, bool) {
	if i := f.Index(text); i >= 0 {
		return Match{Start: i, End: i + f.length}, true
	}
	return Match{}, false
}

// Count returns the number of matches that All would yield.
func (f *Finder) Count(text []byte) int {
	r := engine.Run{Overlapping: f.overlapping}
	f.searcher.Search(text, &r)
	return r.Count
}

// All yields the matches from left to right. The text must not change meanwhile.
func (f *Finder) All(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		f.searcher.Search(text, &engine.Run{
			Overlapping: f.overlapping,
			Yield:       func(start int) bool { return yield(Match{Start: start, End: start + f.length}) },
		})
	}
}
