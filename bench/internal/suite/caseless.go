package suite

import (
	"slices"
	"unicode/utf8"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/oracle"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

var caseless = Suite{Name: "caseless", Layout: caselessLayout, Run: runCaseless}

const (
	ignoreASCIICaseName = "IgnoreASCIICase"
	ignoreCaseName      = "IgnoreCase"
	indexFoldName       = "IndexFold"
)

var (
	ignoringASCIICase = exactly.with(hayrake.IgnoreASCIICase())
	ignoringCase      = exactly.with(hayrake.IgnoreCase())
)

// indexFoldCounter calls hayrake.IndexFold again after each match, which has as many runes as the needle.
var indexFoldCounter = peer.Peer{Name: indexFoldName, Compile: func(needle []byte) (peer.Counter, error) {
	runes := utf8.RuneCount(needle)
	return peer.Counter{Count: func(text []byte) int {
		for count := 0; ; count++ {
			at := hayrake.IndexFold(text, needle)
			if at < 0 {
				return count
			}
			for range runes {
				_, size := utf8.DecodeRune(text[at:])
				at += size
			}
			text = text[at:]
		}
	}}, nil
}}

// asciiCounters include the forced algorithms, which fold nothing but ASCII.
func asciiCounters(cfg Config) []peer.Peer {
	return slices.Concat([]peer.Peer{ignoringASCIICase.counter(ignoreASCIICaseName)},
		ignoringASCIICase.forced(cfg), peer.Doing(peer.ASCIICaseless, cfg.Peers))
}

func unicodeCounters(cfg Config) []peer.Peer {
	return append([]peer.Peer{ignoringCase.counter(ignoreCaseName), indexFoldCounter}, peer.Doing(peer.Caseless, cfg.Peers)...)
}

func caselessLayout(cfg Config) result.Layout {
	unicodePeers := peer.Names(peer.Doing(peer.Caseless, cfg.Peers))
	ratios := slices.Concat(
		versus(ignoreASCIICaseName, bestPeer, peer.Names(peer.Doing(peer.ASCIICaseless, cfg.Peers))),
		versus(ignoreCaseName, bestPeer, unicodePeers),
		versus(indexFoldName, bestPeer, unicodePeers),
		versus(ignoreASCIICaseName, bestForced, cfg.Algorithms),
	)
	return result.Layout{
		Suite: "caseless", Title: "counting needles in mixed case", Unit: result.GBPerSecond,
		Contenders: peer.Names(append(asciiCounters(cfg), unicodeCounters(cfg)...)),
		Ratios:     ratios,
		// Of the peers only strcase, like IndexFold, prepares nothing beforehand.
		Summaries: slices.Concat(ratios, versusEach(indexFoldName, []string{"strcase"})),
	}
}

func runCaseless(cfg Config, emit func(result.Cell) error) error {
	g := grid{
		texts:   []string{"prose", "prose-as-cyrillic", "prose-as-greek", "source", "random4"},
		sizes:   []int{1 << 20},
		lengths: []int{6, 8, 12, 16, 24, 32},
	}.or(cfg)
	return g.eachText(cfg, func(at result.Case, text []byte) error {
		corpus.MakeValid(text)
		return g.sweepLengths(cfg, at, func(cut corpus.Cut) []corpus.Search { return cut.MixedCase(text) }, measureCaseless, emit)
	})
}

func measureCaseless(cfg Config, at result.Case, searches []corpus.Search) (result.Cell, error) {
	t, err := newTrial(at, ignoringCase, solve(searches, oracle.Fold(oracle.FoldUnicode).Counter()))
	if err != nil {
		return result.Cell{}, err
	}
	return t.countHeats(cfg,
		heat{asciiCounters(cfg), solve(searches, oracle.Fold(oracle.FoldASCII).Counter())},
		heat{unicodeCounters(cfg), t.jobs})
}
