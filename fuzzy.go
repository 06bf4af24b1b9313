package hayrake

import (
	"fmt"
	"io"
	"iter"

	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/fuzzy"
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/stream"
)

// A Fuzzy searches for one pattern with errors. An error is one substitution, or one gap: an
// insertion or a deletion. A Fuzzy never changes, and is safe for any number of goroutines. Make
// one with [CompileFuzzy] or [CompileFuzzyClasses]: the zero Fuzzy cannot search.
//
// One match is better than another if it has fewer errors, or as many and fewer gaps. Many spans
// around one occurrence may be within the errors allowed, and these rules choose among them:
//
//   - Each offset at which such a span ends has one match: the best that ends there, and among
//     equals the longest. [Overlapping] gives all of these, in order of end.
//   - Otherwise the search takes the one that ends first. While a better one overlaps that and ends
//     later, it takes the first such in its place. It then starts afresh on the text that follows.
//
// So by default matches do not overlap, and "needle" with 2 errors matches "a needle" once, with none.
type Fuzzy struct {
	searcher    *fuzzy.Searcher
	overlapping bool
}

// A FuzzyMatch is the span text[Start:End].
type FuzzyMatch struct {
	Start, End int
	// Errors is the number of substitutions and gaps by which the span differs from the pattern.
	Errors int
}

// A FuzzyStreamMatch is a [FuzzyMatch] by its offsets from the start of a stream.
type FuzzyStreamMatch struct {
	Start, End int64
	Errors     int
}

// CompileFuzzy prepares a search for needle, which it does not keep, with up to maxErrors errors.
// They count characters, so no match splits one. A byte that is not valid UTF-8 is one character, and
// matches only itself. If maxErrors is 0, the matches of a valid needle are those of a [Finder].
// [IgnoreASCIICase] and [IgnoreCase] work as for a Finder, and a difference of case is then no error.
//
// The needle must have from 1 to 16,384 characters, and maxErrors must be at least 0 and less than
// their number. Otherwise CompileFuzzy fails, as it does over an algorithm or tier that it cannot use.
//
// For m characters, a search of n bytes finds the ends of matches in O(n ceil(m/64)) time at worst.
// Finding their starts can take O(nm) on a text that is dense with matches, or under
// [SubstitutionsOnly] with spans that fail only for their gaps. The tables take m/8 bytes for each
// distinct character and for each ASCII one. Contains, Find, Count and Best do not allocate for m up
// to 1,024 and up to 63 errors.
func CompileFuzzy[N Text](needle N, maxErrors int, opts ...Option) (*Fuzzy, error) {
	s := gather(opts)
	// A longer needle is refused whatever follows, so it need not be copied.
	kept := needle[:min(len(needle), fuzzy.MaxBytes+1)]
	return newFuzzy(engine.Pattern{Needle: append([]byte(nil), kept...), FoldASCII: s.foldASCII}, maxErrors, s)
}

// MustCompileFuzzy is [CompileFuzzy], but panics on an error.
func MustCompileFuzzy[N Text](needle N, maxErrors int, opts ...Option) *Fuzzy {
	return must(CompileFuzzy(needle, maxErrors, opts...))
}

// CompileFuzzyClasses is [CompileFuzzy] for a pattern as [CompileClasses] takes it. Its errors and
// its length count bytes, and [IgnoreCase] is an error.
func CompileFuzzyClasses(pattern string, maxErrors int, opts ...Option) (*Fuzzy, error) {
	s := gather(opts)
	p, err := parseClasses(pattern, s)
	if err != nil {
		return nil, err
	}
	return newFuzzy(p, maxErrors, s)
}

// MustCompileFuzzyClasses is [CompileFuzzyClasses], but panics on an error.
func MustCompileFuzzyClasses(pattern string, maxErrors int, opts ...Option) *Fuzzy {
	return must(CompileFuzzyClasses(pattern, maxErrors, opts...))
}

func newFuzzy(p engine.Pattern, maxErrors int, s settings) (*Fuzzy, error) {
	searcher, err := fuzzy.New(p, fuzzy.Config{
		MaxErrors: maxErrors, SubstitutionsOnly: s.substitutionsOnly,
		FoldUnicode: s.FoldUnicode, Algorithm: s.Algorithm, Tier: string(s.Tier),
	})
	if err != nil {
		return nil, fmt.Errorf("hayrake: %w", err)
	}
	return &Fuzzy{searcher, s.overlapping}, nil
}

// Plan says which algorithm and tier were chosen, and why.
func (f *Fuzzy) Plan() dispatch.Plan {
	algorithm, tier, reason := f.searcher.Plan()
	return dispatch.Plan{Algorithm: algorithm, Tier: dispatch.Tier(tier), Reason: reason}
}

// Contains reports whether text holds a match.
func (f *Fuzzy) Contains(text []byte) bool {
	return f.search(text, fuzzy.Any, nil).Count > 0
}

// Find returns the first match that All would yield, if there is one.
func (f *Fuzzy) Find(text []byte) (first FuzzyMatch, found bool) {
	f.search(text, fuzzy.Each, func(m fuzzy.Match) bool {
		first, found = fuzzyMatch(m), true
		return false
	})
	return first, found
}

// Best returns the best match in text, if there is one, and among equals the one that ends first.
// It chooses among all those that [Overlapping] would give, whether f has that option or not.
func (f *Fuzzy) Best(text []byte) (FuzzyMatch, bool) {
	found := f.search(text, fuzzy.Best, nil)
	return fuzzyMatch(found.Best), found.Count > 0
}

// Count returns the number of matches that All would yield.
func (f *Fuzzy) Count(text []byte) int { return f.search(text, fuzzy.Count, nil).Count }

// All yields the matches from left to right, or under [Overlapping] in order of end. The text must
// not change meanwhile.
func (f *Fuzzy) All(text []byte) iter.Seq[FuzzyMatch] {
	return func(yield func(FuzzyMatch) bool) {
		f.search(text, fuzzy.Each, func(m fuzzy.Match) bool { return yield(fuzzyMatch(m)) })
	}
}

// Scan is [Finder.Scan] for a Fuzzy. Unless matches may overlap, one with errors waits until the text
// that could hold a better one has been read. Each read is searched with the bytes before it that a
// match could span, so reads much shorter than the pattern cost more for each byte.
func (f *Fuzzy) Scan(r io.Reader) iter.Seq2[FuzzyStreamMatch, error] {
	return func(yield func(FuzzyStreamMatch, error) bool) {
		scan(r, stream.ForFuzzy(f.searcher, f.overlapping, func(start, end int64, errors int) bool {
			return yield(FuzzyStreamMatch{start, end, errors}, nil)
		}), yield)
	}
}

// ContainsString is [Fuzzy.Contains] for a string.
func (f *Fuzzy) ContainsString(text string) bool { return f.Contains(mem.Bytes(text)) }

// FindString is [Fuzzy.Find] for a string.
func (f *Fuzzy) FindString(text string) (FuzzyMatch, bool) { return f.Find(mem.Bytes(text)) }

// BestString is [Fuzzy.Best] for a string.
func (f *Fuzzy) BestString(text string) (FuzzyMatch, bool) { return f.Best(mem.Bytes(text)) }

// CountString is [Fuzzy.Count] for a string.
func (f *Fuzzy) CountString(text string) int { return f.Count(mem.Bytes(text)) }

// AllString is [Fuzzy.All] for a string.
func (f *Fuzzy) AllString(text string) iter.Seq[FuzzyMatch] { return f.All(mem.Bytes(text)) }

func (f *Fuzzy) search(text []byte, wants fuzzy.Want, yield func(fuzzy.Match) bool) fuzzy.Summary {
	_, found := f.searcher.Search(text, fuzzy.Cursor{}, fuzzy.Query{Wants: wants, Overlapping: f.overlapping, Yield: yield})
	return found
}

func fuzzyMatch(m fuzzy.Match) FuzzyMatch { return FuzzyMatch{m.Start, m.End, m.Errors} }
