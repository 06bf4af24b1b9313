package suite

import (
	"fmt"
	stdregexp "regexp"
	"runtime"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/measure"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/regexp"
)

// A ruleCompiler is the Compile function of either package.
type ruleCompiler struct {
	name    string
	compile func(expression string) (matcher, error)
}

var ruleCompilers = []ruleCompiler{
	{regexpName, func(expression string) (matcher, error) { return regexp.Compile(expression) }},
	{peer.GoRegexp.Name, func(expression string) (matcher, error) { return stdregexp.Compile(expression) }},
}

var regexpCompile = Suite{
	Name: "regexp-compile",
	Layout: func(Config) result.Layout {
		comparisons := versusEach(regexpName, []string{peer.GoRegexp.Name})
		return result.Layout{
			Suite: "regexp-compile", Title: "compiling regular expressions, and the memory that they keep",
			Unit: result.Milliseconds, Contenders: []string{regexpName, peer.GoRegexp.Name}, Memory: true,
			Ratios: comparisons, Summaries: comparisons,
		}
	},
	Run: runRegexpCompile,
}

// runRegexpCompile also measures with a first search, because hayrake leaves most of its work until then.
func runRegexpCompile(cfg Config, emit func(result.Cell) error) error {
	for _, stage := range []string{"compiled", "matched once"} {
		for _, size := range cfg.setSizesOr(1000) {
			err := cfg.step(result.Case{Text: stage, Patterns: size}, emit, func() (result.Cell, error) {
				words, err := cfg.Words.Draw(cfg.Seed, size)
				if err != nil {
					return result.Cell{}, err
				}
				return measureRules(cfg, stage, corpus.Rules(words), stage != "compiled")
			})
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func measureRules(cfg Config, stage string, rules []corpus.Rule, search bool) (result.Cell, error) {
	cell := result.Cell{Case: result.Case{Text: stage, Patterns: len(rules)}}
	for _, rule := range rules {
		cell.Haystack += len(rule.Pattern)
	}
	var tasks []measure.Task
	for _, c := range ruleCompilers {
		tasks = append(tasks, func() error {
			_, err := c.compileAll(rules, search)
			return err
		})
	}
	timings, err := cfg.Timer.Interleave(tasks)
	if err != nil {
		return cell, err
	}
	for i, c := range ruleCompilers {
		// A pool keeps its contents through one collection, and those of the timed passes must be gone.
		runtime.GC()
		before := liveHeap()
		compiled, err := c.compileAll(rules, search)
		if err != nil {
			return cell, err
		}
		cell.Figures = append(cell.Figures, result.Figure{
			Contender: c.name, Nanos: timings[i].Nanos, Spread: timings[i].Spread, Samples: timings[i].Readings,
			Memory: max(liveHeap()-before, 0),
		})
		runtime.KeepAlive(compiled)
	}
	return cell, nil
}

// compileAll compiles every rule, and with search tries each on its example.
func (c ruleCompiler) compileAll(rules []corpus.Rule, search bool) ([]matcher, error) {
	compiled := make([]matcher, len(rules))
	for i, rule := range rules {
		re, err := c.compile(rule.Pattern)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", c.name, err)
		}
		if search && !re.Match([]byte(rule.Example)) {
			return nil, fmt.Errorf("%s: wrong answer: %s misses %q", c.name, rule.Pattern, rule.Example)
		}
		compiled[i] = re
	}
	return compiled, nil
}
