package hayrake

import (
	"fmt"
	"iter"

	"github.com/hayrake/hayrake/internal/mem"
)

// ReplaceAll returns a copy of text in which each match is replaced by with. It
// takes matches that do not overlap, even under [Overlapping].
func (f *Finder) ReplaceAll(text, with []byte) []byte {
	return replace(text, f.all(text, false), func(int) []byte { return with })
}

// ReplaceAllString is [Finder.ReplaceAll] for strings.
func (f *Finder) ReplaceAllString(text, with string) string {
	return mem.String(f.ReplaceAll(mem.Bytes(text), mem.Bytes(with)))
}

// ReplaceAll returns a copy of text in which each match is replaced by with. Under
// [Overlapping] it takes the matches of the default rule.
func (s *Set) ReplaceAll(text, with []byte) []byte {
	return replace(text, s.disjoint(text), func(int) []byte { return with })
}

// ReplaceAllString is [Set.ReplaceAll] for strings.
func (s *Set) ReplaceAllString(text, with string) string {
	return mem.String(s.ReplaceAll(mem.Bytes(text), mem.Bytes(with)))
}

// ReplaceEach is [Set.ReplaceAll] with a replacement for each pattern: with[i]
// replaces pattern i. It fails only if their numbers differ.
func (s *Set) ReplaceEach(text []byte, with [][]byte) ([]byte, error) {
	return replaceEach(s, text, with)
}

// ReplaceEachString is [Set.ReplaceEach] for strings.
func (s *Set) ReplaceEachString(text string, with []string) (string, error) {
	replaced, err := replaceEach(s, mem.Bytes(text), with)
	return mem.String(replaced), err
}

func replaceEach[T Text](s *Set, text []byte, with []T) ([]byte, error) {
	if len(with) != s.Len() {
		return nil, fmt.Errorf("hayrake: %d replacements for %d patterns", len(with), s.Len())
	}
	return replace(text, s.disjoint(text), func(pattern int) []byte { return mem.Bytes(with[pattern]) }), nil
}

func (s *Set) disjoint(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) { s.each(text, false, yield) }
}

func replace(text []byte, matches iter.Seq[Match], with func(pattern int) []byte) []byte {
	out, done := make([]byte, 0, len(text)), 0
	for m := range matches {
		out, done = append(append(out, text[done:m.Start]...), with(m.Pattern)...), m.End
	}
	return append(out, text[done:]...)
}
