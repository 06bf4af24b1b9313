package hayrake

import (
	"iter"

	"github.com/hayrake/hayrake/internal/mem"
)

// IndexString is [Finder.Index] for a string.
func (f *Finder) IndexString(text string) int { return f.Index(mem.Bytes(text)) }

// LastIndexString is [Finder.LastIndex] for a string.
func (f *Finder) LastIndexString(text string) int { return f.LastIndex(mem.Bytes(text)) }

// ContainsString is [Finder.Contains] for a string.
func (f *Finder) ContainsString(text string) bool { return f.Contains(mem.Bytes(text)) }

// FindString is [Finder.Find] for a string.
func (f *Finder) FindString(text string) (Match, bool) { return f.Find(mem.Bytes(text)) }

// CountString is [Finder.Count] for a string.
func (f *Finder) CountString(text string) int { return f.Count(mem.Bytes(text)) }

// AllString is [Finder.All] for a string.
func (f *Finder) AllString(text string) iter.Seq[Match] { return f.All(mem.Bytes(text)) }

// ContainsString is [Set.Contains] for a string.
func (s *Set) ContainsString(text string) bool { return s.Contains(mem.Bytes(text)) }

// FindString is [Set.Find] for a string.
func (s *Set) FindString(text string) (Match, bool) { return s.Find(mem.Bytes(text)) }

// CountString is [Set.Count] for a string.
func (s *Set) CountString(text string) int { return s.Count(mem.Bytes(text)) }

// AllString is [Set.All] for a string.
func (s *Set) AllString(text string) iter.Seq[Match] { return s.All(mem.Bytes(text)) }

// AppendOccurringString is [Set.AppendOccurring] for a string.
func (s *Set) AppendOccurringString(dst []int, text string) []int {
	return s.AppendOccurring(dst, mem.Bytes(text))
}
