package suite

import (
	"fmt"
	"runtime"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/dropin"
	"github.com/hayrake/hayrake/bench/internal/measure"
	"github.com/hayrake/hayrake/bench/internal/result"
)

var regexpCompile = Suite{
	Name: "regexp-compile",
	Layout: func(Config) result.Layout {
		comparisons := versusEach(regexpName, []string{dropin.Go.Name})
		return result.Layout{
			Suite: "regexp-compile", Title: "compiling regular expressions, and the memory that they keep",
			Unit: result.Milliseconds, Contenders: []string{regexpName, dropin.Go.Name}, Memory: true,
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
	for _, engine := range dropin.Engines() {
		tasks = append(tasks, func() error {
			_, err := compileRules(engine, rules, search)
			return err
		})
	}
	timings, err := cfg.Timer.Interleave(tasks)
	if err != nil {
		return cell, err
	}
	for i, engine := range dropin.Engines() {
		// A pool keeps its contents through one collection, and those of the timed passes must be gone.
		runtime.GC()
		before := liveHeap()
		compiled, err := compileRules(engine, rules, search)
		if err != nil {
			return cell, err
		}
		cell.Figures = append(cell.Figures, result.Figure{
			Contender: engine.Name, Nanos: timings[i].Nanos, Spread: timings[i].Spread, Samples: timings[i].Readings,
			Memory: max(liveHeap()-before, 0),
		})
		runtime.KeepAlive(compiled)
	}
	return cell, nil
}

// compileRules compiles every rule, and with search tries each on its example.
func compileRules(engine dropin.Engine, rules []corpus.Rule, search bool) ([]dropin.Regexp, error) {
	compiled := make([]dropin.Regexp, len(rules))
	for i, rule := range rules {
		re, err := engine.Compile(rule.Pattern)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", engine.Name, err)
		}
		if search && !re.Match([]byte(rule.Example)) {
			return nil, fmt.Errorf("%s: wrong answer: %s misses %q", engine.Name, rule.Pattern, rule.Example)
		}
		compiled[i] = re
	}
	return compiled, nil
}
