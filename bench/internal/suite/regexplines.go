package suite

import (
	"regexp"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

// A matcher is a compiled expression of either package.
type matcher interface {
	Match(b []byte) bool
	FindIndex(b []byte) []int
	FindSubmatchIndex(b []byte) []int
}

// A lineCall is a method, with its result boiled down to a number that is 0 for no match.
type lineCall struct {
	name   string
	answer func(re matcher, line []byte) int
}

var lineCalls = []lineCall{
	{"Match", func(re matcher, line []byte) int {
		if re.Match(line) {
			return 1
		}
		return 0
	}},
	{"Index", func(re matcher, line []byte) int { return digest(re.FindIndex(line)) }},
	{"Submatch", func(re matcher, line []byte) int { return digest(re.FindSubmatchIndex(line)) }},
}

func digest(offsets []int) int {
	sum := uint32(0)
	for _, offset := range offsets {
		sum = sum*257 + uint32(offset+2)
	}
	return int(sum &^ (1 << 31))
}

// rival names the standard library's column.
func (c lineCall) rival() string { return peer.GoRegexp.Name + "-" + c.name }

var regexpLines = Suite{
	Name: "regexp-lines",
	Layout: func(Config) result.Layout {
		layout := result.Layout{
			Suite: "regexp-lines", Title: "one call of a regular expression on each of many lines",
			Unit: result.NanosPerCall, StyleWidth: expressionWidth,
		}
		for _, call := range lineCalls {
			layout.Contenders = append(layout.Contenders, call.name, call.rival())
			layout.Ratios = append(layout.Ratios, versus(call.name, peer.GoRegexp.Name, []string{call.rival()})...)
		}
		layout.Summaries = layout.Ratios
		return layout
	},
	Run: func(cfg Config, emit func(result.Cell) error) error {
		g := grid{texts: []string{"prose"}, sizes: []int{20, 60, 200}}.or(cfg)
		return g.eachText(cfg, func(at result.Case, text []byte) error { return sweepLines(cfg, at, text, emit) })
	},
}

func sweepLines(cfg Config, at result.Case, text []byte, emit func(result.Cell) error) error {
	for _, e := range corpus.LineExpressions() {
		if len(e.Example) > at.Haystack {
			continue
		}
		for _, outcome := range []string{"hit", "miss"} {
			at.Style = e.Name + " " + outcome
			err := cfg.step(at, emit, func() (result.Cell, error) {
				return measureLines(cfg, at, e.Lines(cfg.Seed, text, at.Haystack, outcome == "hit"))
			})
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func measureLines(cfg Config, at result.Case, lines corpus.Search) (result.Cell, error) {
	standard, err := regexp.Compile(string(lines.Needle))
	if err != nil {
		return result.Cell{}, err
	}
	jobs := make([]job, len(lineCalls))
	for i, call := range lineCalls {
		jobs[i] = job{lines, lines.Answers(func(line, _ []byte) int { return call.answer(standard, line) })}
	}
	t, own, err := newRegexpTrial(at, jobs[0])
	if err != nil {
		return result.Cell{}, err
	}
	t.tally(func(answer int32) int32 { return min(answer, 1) })
	for i, call := range lineCalls {
		t.enterCounters(call.name, call.on(own), jobs[i:i+1])
		t.enterCounters(call.rival(), call.on(standard), jobs[i:i+1])
	}
	return t.run(cfg.Timer)
}

func (c lineCall) on(re matcher) []peer.Counter {
	return []peer.Counter{{Count: func(line []byte) int { return c.answer(re, line) }}}
}
