package suite

import (
	"slices"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

const (
	allName    = "All"
	indexName  = "Index"
	memchrName = "memchr"
	// rivalName is a figure that is derived and not timed: see withRival.
	rivalName = "rival"
)

const (
	// memchrLongest is the longest needle, in bytes, that memchr 2.5 finds with its vector search alone.
	memchrLongest = 32
	// memchrShareOfScan is about the share of the bare scan's speed that current releases of memchr reach on longer needles.
	memchrShareOfScan = 0.6
)

// everydayTexts are the built-in texts that are like what most programs search.
var everydayTexts = []string{"prose", "prose-as-cyrillic", "prose-as-greek", "source"}

var listing = Suite{Name: "listing", Layout: listingLayout, Run: runListing}

// listingMemchr returns the peer memchr, if the run has it.
func listingMemchr(cfg Config) (peer.Peer, bool) {
	i := slices.IndexFunc(cfg.Peers, func(p peer.Peer) bool { return p.Name == memchrName })
	if i < 0 {
		return peer.Peer{}, false
	}
	return cfg.Peers[i], true
}

func listingLayout(cfg Config) result.Layout {
	subjects := []string{allName, indexName, oneShotName}
	layout := result.Layout{
		Suite: "listing", Title: "listing the matches in pages of text", Unit: result.GBPerSecond, Ranked: true,
		Contenders: slices.Concat(subjects, cfg.Algorithms, []string{peer.Bytes.Name, scanName}),
	}
	baseline := peer.Bytes.Name
	if _, ok := listingMemchr(cfg); ok {
		baseline = rivalName
		layout.Contenders = append(layout.Contenders, memchrName, rivalName)
		for _, subject := range subjects {
			layout.Targets = append(layout.Targets, result.Target{Subject: subject, Rival: rivalName, AtLeast: 0.9, MeanAtLeast: 1.7})
		}
	}
	for _, subject := range subjects {
		layout.Summaries = append(layout.Summaries, versusEach(subject, []string{baseline})...)
	}
	layout.Summaries = append(layout.Summaries, versus(allName, bestForced, cfg.Algorithms)...)
	layout.Ratios = slices.Concat(layout.Summaries, versusEach(allName, []string{scanName}))
	return layout
}

func runListing(cfg Config, emit func(result.Cell) error) error {
	g := grid{
		texts:   append(slices.Clone(everydayTexts), corpus.Tables),
		sizes:   []int{8 << 10, 64 << 10, 512 << 10},
		lengths: []int{3, 4, 6, 8, 16, 32, 48, 100},
	}.or(cfg)
	return g.eachTextOfSize(cfg, corpus.PagedSize, func(at result.Case, text []byte) error {
		if at.Text == corpus.Tables {
			return sweepRuled(cfg, at, text, emit)
		}
		return g.sweepLengths(cfg, at, func(cut corpus.Cut) []corpus.Search { return cut.FromPages(text) }, measureListing, emit)
	})
}

// sweepRuled measures a cell for each of the needles that are made of ruled lines.
func sweepRuled(cfg Config, at result.Case, text []byte, emit func(result.Cell) error) error {
	for _, needle := range corpus.RuledNeedles() {
		at.Style, at.Needle = needle.Name, len(needle.Pattern)
		if at.Needle > at.Haystack || len(cfg.Lengths) > 0 && !slices.Contains(cfg.Lengths, at.Needle) {
			continue
		}
		err := cfg.step(at, emit, func() (result.Cell, error) {
			return measureListing(cfg, at, []corpus.Search{corpus.Pages(text, []byte(needle.Pattern), at.Haystack)})
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func measureListing(cfg Config, at result.Case, searches []corpus.Search) (result.Cell, error) {
	t, err := newListTrial(at, searches)
	if err != nil {
		return result.Cell{}, err
	}
	t.enterLoop(allName, exactly, listAll)
	t.enterLoop(indexName, exactly, listIndex)
	t.enterLoop(oneShotName, exactly, listOneShot)
	for _, name := range cfg.Algorithms {
		t.enterLoop(name, exactly.with(hayrake.WithAlgorithm(name)), listAll)
	}
	t.enterLoop(peer.Bytes.Name, exactly, listBytes)
	t.enterScan()
	if memchr, ok := listingMemchr(cfg); ok {
		compiled, err := compileAll(len(searches), func(n int) (peer.Counter, error) { return memchr.Compile(searches[n].Needle) })
		defer freeAll(compiled)
		if err != nil {
			return result.Cell{}, err
		}
		t.enterLister(memchrName, func(n int) peer.Lister { return compiled[n].List })
	}
	cell, err := t.run(cfg.Timer)
	return withRival(cell), err
}

// withRival adds the figure that the targets are set against, to a cell in which memchr was timed. It is memchr's own
// for a short needle. For a long one, on which old releases are slow, it is a share of the bare scan's speed.
func withRival(cell result.Cell) result.Cell {
	rival, ok := cell.Figure(memchrName)
	if !ok {
		return cell
	}
	if cell.Needle > memchrLongest {
		rival, _ = cell.Figure(scanName)
		rival.Nanos /= memchrShareOfScan
	}
	rival.Contender = rivalName
	cell.Figures = append(cell.Figures, rival)
	return cell
}
