package hayrake

import "github.com/hayrake/hayrake/dispatch"

// An Option changes how a pattern is compiled. The zero Option changes nothing.
type Option struct{ apply func(settings) settings }

type settings struct {
	dispatch.Config
	overlapping, longest, foldASCII, substitutionsOnly bool
}

func gather(opts []Option) (s settings) {
	for _, o := range opts {
		if o.apply != nil {
			s = o.apply(s)
		}
	}
	return s
}

// Overlapping makes Count, All, Scan and ScanRange take every occurrence of every
// pattern, even one that begins inside another. They come in order of end, then of
// start, then of pattern. A [Fuzzy] has one match for each end.
func Overlapping() Option {
	return Option{func(s settings) settings { s.overlapping = true; return s }}
}

// LeftmostLongest makes the longest of the matches that start together win in a
// [Set], and the earliest pattern only among equals. One pattern has no such ties.
func LeftmostLongest() Option {
	return Option{func(s settings) settings { s.longest = true; return s }}
}

// SubstitutionsOnly allows a [Fuzzy] no insertion or deletion, so that each match has as many
// characters as the needle, or as many bytes as the class pattern. A [Finder] or a [Set] ignores it.
func SubstitutionsOnly() Option {
	return Option{func(s settings) settings { s.substitutionsOnly = true; return s }}
}

// IgnoreASCIICase lets the letters A to Z match in either case. Every other byte
// matches only itself.
func IgnoreASCIICase() Option {
	return Option{func(s settings) settings { s.foldASCII = true; return s }}
}

// IgnoreCase matches under Unicode simple case folding, as [strings.EqualFold]
// compares. A match may be longer or shorter than its pattern: k matches the
// three-byte Kelvin sign. A byte of the pattern that is not valid UTF-8 matches
// only the same invalid byte, so no match begins or ends inside a character.
// IgnoreCase overrides [IgnoreASCIICase].
func IgnoreCase() Option {
	return Option{func(s settings) settings { s.FoldUnicode = true; return s }}
}

// WithAlgorithm forces an algorithm, for benchmarks and study: one of
// [dispatch.Algorithms] for a Finder, of [dispatch.SetAlgorithms] for a Set, or of
// [dispatch.FuzzyAlgorithms] for a Fuzzy. In a Finder it runs alone, so its own worst
// case replaces the linear bound. The empty name leaves the choice to the dispatcher.
func WithAlgorithm(name string) Option {
	return Option{func(s settings) settings { s.Algorithm = name; return s }}
}

// WithTier forces one of [dispatch.Tiers]; any other fails to compile. The empty tier
// is the default one, which [dispatch.CPU] reports.
func WithTier(tier dispatch.Tier) Option {
	return Option{func(s settings) settings { s.Tier = tier; return s }}
}
