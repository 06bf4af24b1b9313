package regexp

import (
	"iter"

	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/regex"
)

// Count returns the number of matches that [Regexp.FindAllIndex] gives with no limit. It does not
// keep them, and once re is warm it allocates nothing.
func (re *Regexp) Count(b []byte) int { return re.machine.Get().Count(b) }

// CountString is [Regexp.Count] for a string.
func (re *Regexp) CountString(s string) int { return re.Count(mem.Bytes(s)) }

// Spans yields the start and end of each match that [Regexp.FindAllIndex] gives. It finds them as
// they are asked for, and allocates nothing for each. b must not change meanwhile.
func (re *Regexp) Spans(b []byte) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		re.machine.Get().Each(b, 2, regex.OneByOne, func(span []int) bool { return yield(span[0], span[1]) })
	}
}

// SpansString is [Regexp.Spans] for a string.
func (re *Regexp) SpansString(s string) iter.Seq2[int, int] { return re.Spans(mem.Bytes(s)) }

// SubmatchSpans is [Regexp.Spans] with each match as [Regexp.FindSubmatchIndex] gives it: its start
// and end, and then those of each group, which are -1 if it took no part. Each match overwrites the
// slice of the one before, so clone one to keep it.
func (re *Regexp) SubmatchSpans(b []byte) iter.Seq[[]int] {
	return func(yield func(match []int) bool) {
		// The machine's own rows go on to serve other searches, so the caller must not see them.
		var match []int
		re.machine.Get().Each(b, re.slotCount(), regex.OneByOne, func(row []int) bool {
			match = append(match[:0], row...)
			return yield(match)
		})
	}
}

// SubmatchSpansString is [Regexp.SubmatchSpans] for a string.
func (re *Regexp) SubmatchSpansString(s string) iter.Seq[[]int] {
	return re.SubmatchSpans(mem.Bytes(s))
}
