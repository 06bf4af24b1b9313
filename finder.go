package hayrake

import (
	"errors"
	"fmt"
	"iter"

	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/classes"
)

// A Finder searches for one pattern. It never changes, and is safe for any
// number of goroutines. Make one with [Compile] or [CompileClasses]: the zero
// Finder cannot search.
//
// Matches are leftmost and do not overlap, unless it was compiled with [Overlapping].
type Finder struct {
	searcher    *dispatch.Searcher
	pattern     engine.Pattern
	config      dispatch.Config
	overlapping bool
}

// Compile prepares a search for needle, which it copies. It takes O(m) time and
// memory. It fails only over its options: an unknown algorithm or tier, a tier that
// cannot run here, or a forced algorithm that cannot take the needle. The empty needle
// matches before each UTF-8 character and at the end, as in package bytes.
func Compile[N Text](needle N, opts ...Option) (*Finder, error) {
	s := gather(opts)
	return newFinder(engine.Pattern{Needle: append([]byte(nil), needle...), FoldASCII: s.foldASCII}, s)
}

// MustCompile is [Compile], but panics on an error.
func MustCompile[N Text](needle N, opts ...Option) *Finder { return must(Compile(needle, opts...)) }

// CompileClasses prepares a search for a pattern of fixed length in which each
// position admits a set of bytes:
//
//	x           that byte; a UTF-8 character stands for its bytes in a row
//	.           any byte, newline included
//	[a-f0-9]    a byte in the set; [^...] is one outside it
//	\xHH        the byte with that hexadecimal value
//	\d \w \s    an ASCII digit, word byte or space; \D \W \S are their opposites
//	\n \r \t \f \v
//	\.          any ASCII punctuation, as itself
//	x{n}        x, n times
//
// Other operators of regular expressions are errors. An error gives its offset in
// the pattern and its cause. A pattern may have up to 65,536 positions, and takes
// about 100 bytes for each. With m positions a search takes O(n ceil(m/w)) time at
// worst, w being the bits in the tier's registers, from 64 up.
//
// [IgnoreASCIICase] adds the other case of each letter before a set is negated.
// [IgnoreCase] is an error.
func CompileClasses(pattern string, opts ...Option) (*Finder, error) {
	s := gather(opts)
	p, err := parseClasses(pattern, s)
	if err != nil {
		return nil, err
	}
	return newFinder(p, s)
}

func parseClasses(pattern string, s settings) (engine.Pattern, error) {
	if s.FoldUnicode {
		return engine.Pattern{}, errors.New("hayrake: a class pattern matches bytes, so it cannot take IgnoreCase; use IgnoreASCIICase")
	}
	positions, err := classes.Parse(pattern, s.foldASCII)
	if err != nil {
		return engine.Pattern{}, fmt.Errorf("hayrake: %w", err)
	}
	return engine.Pattern{Classes: positions}, nil
}

// MustCompileClasses is [CompileClasses], but panics on an error.
func MustCompileClasses(pattern string, opts ...Option) *Finder {
	return must(CompileClasses(pattern, opts...))
}

func newFinder(p engine.Pattern, s settings) (*Finder, error) {
	searcher, err := dispatch.New(p, s.Config)
	if err != nil {
		return nil, fmt.Errorf("hayrake: %w", err)
	}
	return &Finder{searcher, p, s.Config, s.overlapping}, nil
}

func must[T Finder | Set | Fuzzy](compiled *T, err error) *T {
	if err != nil {
		panic(err)
	}
	return compiled
}

// Plan says which algorithm and tier were chosen, and why.
func (f *Finder) Plan() dispatch.Plan { return f.searcher.Plan() }

// Index returns the start of the first match, or -1.
func (f *Finder) Index(text []byte) int { return f.searcher.Index(text) }

// LastIndex returns the last offset at which the pattern occurs, or -1. That may lie
// inside the last match that All yields: in "aaa", "aa" last occurs at 1.
func (f *Finder) LastIndex(text []byte) int { return f.searcher.LastIndex(text) }

// Contains reports whether text holds a match.
func (f *Finder) Contains(text []byte) bool { return f.Index(text) >= 0 }

// Find returns the first match, if there is one.
func (f *Finder) Find(text []byte) (Match, bool) {
	if start, end := f.searcher.Find(text); start >= 0 {
		return Match{Start: start, End: end}, true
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
	return f.all(text, f.overlapping)
}

// all is small enough to be inlined, which makes a loop's body part of Yield and saves a call for each match.
func (f *Finder) all(text []byte, overlapping bool) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		f.searcher.Search(text, &engine.Run{
			Overlapping: overlapping,
			Yield:       func(start, end int) bool { return yield(Match{Start: start, End: end}) },
		})
	}
}
