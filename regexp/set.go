package regexp

import (
	"fmt"
	"iter"
	"slices"
	"sync/atomic"

	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/regex"
)

// A Set searches for many regular expressions at once. Each answer is that of a loop over them.
//
// It works out which literals each expression needs, finds all of those in one pass, and runs only
// the expressions whose needs are met. So its time follows the text and those candidates, not the
// number of expressions. At worst it is within a small factor of the loop's, except that a loop which
// stops at a match early in a long text can beat Match and First by more.
//
// A Set never changes, and is safe for any number of goroutines. It builds an expression's tables as
// searches need them, and is warm once it has those that its texts lead to. Its DFAs count towards
// [SetCacheLimit]. Make one with [CompileSet]: the zero Set panics if it is asked to search.
type Set struct {
	set    *regex.Set
	exprs  []string
	config regex.Config
	// Each of these is compiled when it is first asked for.
	regexps []atomic.Pointer[Regexp]
}

// A SetMatch is the span text[Start:End].
type SetMatch struct {
	Start, End int
	// Pattern is the index of the expression that matched.
	Pattern int
}

// CompileSet parses each expression as [Compile] does. If some are wrong, the error has a line for
// each, with its index and its cause, and wraps each one's [regexp/syntax.Error]. With no expressions
// nothing matches. The Set does not keep the slice.
//
// A set may have up to 1,048,576 expressions, of 256 MiB in all. It takes time and memory in
// proportion to their length.
func CompileSet(exprs []string) (*Set, error) { return compileSet(exprs, perl) }

func compileSet(exprs []string, config regex.Config) (*Set, error) {
	set, err := regex.NewSet(exprs, config)
	if err != nil {
		return nil, fmt.Errorf("regexp: %w", err)
	}
	return &Set{set, slices.Clone(exprs), config, make([]atomic.Pointer[Regexp], len(exprs))}, nil
}

// MustCompileSet is [CompileSet] with a panic in place of the error.
func MustCompileSet(exprs []string) *Set {
	s, err := CompileSet(exprs)
	if err != nil {
		panic(err)
	}
	return s
}

func (s *Set) compiled() *regex.Set {
	if s.set == nil {
		panic("regexp: the zero Set cannot search: make a Set with CompileSet")
	}
	return s.set
}

// Len returns the number of expressions.
func (s *Set) Len() int { return len(s.exprs) }

// Regexp returns expression i, for its groups or for replacing. It panics if i is out of range. The
// result is the caller's own copy, so [Regexp.Longest] on it does not change the Set. All copies
// share their tables, so calling this for each match costs little.
func (s *Set) Regexp(i int) *Regexp { return new(*s.regexp(i)) }

func (s *Set) regexp(i int) *Regexp {
	if s.regexps[i].Load() == nil {
		s.regexps[i].CompareAndSwap(nil, mustCompile("CompileSet", s.exprs[i], s.config))
	}
	return s.regexps[i].Load()
}

// Match reports whether any expression matches somewhere in text. Once s is warm, it allocates nothing.
func (s *Set) Match(text []byte) bool { return s.compiled().Match(text) }

// MatchString is [Set.Match] for a string.
func (s *Set) MatchString(text string) bool { return s.Match(mem.Bytes(text)) }

// First returns the lowest index of an expression that matches somewhere in text, or -1. Its match
// need not be the leftmost. Once s is warm, it allocates nothing.
func (s *Set) First(text []byte) int { return s.compiled().First(text) }

// FirstString is [Set.First] for a string.
func (s *Set) FirstString(text string) int { return s.First(mem.Bytes(text)) }

// AppendOccurring appends to dst the index of each expression that matches somewhere in text, in
// rising order. Once s is warm, it allocates only if dst has too little room.
func (s *Set) AppendOccurring(dst []int, text []byte) []int {
	return s.compiled().AppendOccurring(dst, text)
}

// AppendOccurringString is [Set.AppendOccurring] for a string.
func (s *Set) AppendOccurringString(dst []int, text string) []int {
	return s.AppendOccurring(dst, mem.Bytes(text))
}

// All yields the matches of one expression after another, in rising order of index, and so not in
// the order of the text. Those of each are the ones that [Regexp.FindAllIndex] gives, from left to
// right. Those of different expressions may overlap. The text must not change meanwhile.
func (s *Set) All(text []byte) iter.Seq[SetMatch] {
	return func(yield func(SetMatch) bool) {
		var room [16]int
		for _, i := range s.AppendOccurring(room[:0], text) {
			for start, end := range s.regexp(i).Spans(text) {
				if !yield(SetMatch{start, end, i}) {
					return
				}
			}
		}
	}
}

// AllString is [Set.All] for a string.
func (s *Set) AllString(text string) iter.Seq[SetMatch] { return s.All(mem.Bytes(text)) }

// WithoutLiterals returns, in rising order, the indexes of the expressions that lack a literal rare
// enough to search by. Each of those takes a pass of its own over a long text, so they cost the most.
// The list is for tuning a set of rules, and may differ between releases.
func (s *Set) WithoutLiterals() []int { return s.compiled().WithoutLiterals() }
