package suite

import (
	"runtime"
	"slices"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/measure"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

const (
	// ruleCopies is how many times as many rules the larger cells have.
	ruleCopies = 10
	// compileReadings is the readings of each contender in a cell. It is few, since one can take half a second.
	compileReadings = 5
	// growthSlack is the factor by which one large Set may cost more than the small ones together. It is only a bound,
	// set above what noise and the rounding up of tables add.
	growthSlack = 1.25
)

// The texts of the cells.
const (
	scanRulesText = "scan rules"
	lineRulesText = "line rules"
	copiesSuffix  = " x10"
)

var regexpSetCompile = Suite{
	Name: "regexp-set-compile",
	Layout: func(Config) result.Layout {
		layout := ruleLayout("regexp-set-compile", "compiling a set of regular expressions, and the memory that it keeps",
			result.Milliseconds, compileContenders(1))
		layout.Memory = true
		layout.Targets = []result.Target{{Subject: setName, Rival: goLoop.Name, AtLeast: 0.333}}
		for _, text := range []string{scanRulesText, lineRulesText} {
			layout.Targets = append(layout.Targets, result.Target{
				Subject: setName, Rival: smallSetsName, Text: text + copiesSuffix, AtLeast: 1 / growthSlack, MemoryAtMost: growthSlack,
			})
		}
		return layout
	},
	Run: runSetCompile,
}

// smallSetsName is the contender that compiles each copy of the rules into a Set of its own. It costs what one
// large Set would, if cost grew in proportion to the number of rules.
const smallSetsName = "small Sets"

// compileContenders returns the contenders for copies of so many rules each.
func compileContenders(rulesInCopy int) []peer.Peer {
	smallSets := peer.Peer{Name: smallSetsName, CompileRules: func(rules []string) (peer.RuleSet, error) {
		var sets []peer.RuleSet
		for part := range slices.Chunk(rules, rulesInCopy) {
			set, err := ownRuleSet.CompileRules(part)
			if err != nil {
				return peer.RuleSet{}, err
			}
			sets = append(sets, set)
		}
		return peer.RuleSet{AppendOccurring: func(dst []int, text []byte) []int {
			for n, set := range sets {
				for _, i := range set.AppendOccurring(nil, text) {
					dst = append(dst, n*rulesInCopy+i)
				}
			}
			return dst
		}}, nil
	}}
	return []peer.Peer{ownRuleSet, goLoop, smallSets}
}

func runSetCompile(cfg Config, emit func(result.Cell) error) error {
	scanRules, examples := cfg.scanRules()
	s := cfg.service()
	// What has been compiled is checked on a line, and on a match of the first scan rule where one is known.
	checkOn := [][]byte{s.Lines[0], []byte(strings.Join(examples[:min(len(examples), 1)], ""))}
	for _, list := range []struct {
		text  string
		rules []string
	}{{scanRulesText, scanRules}, {lineRulesText, s.Rules}} {
		for _, copies := range []int{1, ruleCopies} {
			var rules []string
			for places := range copies {
				rules = append(rules, corpus.Shifted(list.rules, places)...)
			}
			at := result.Case{Text: list.text, Patterns: len(rules), Haystack: len(strings.Join(rules, ""))}
			if copies > 1 {
				at.Text += copiesSuffix
			}
			err := cfg.step(at, emit, func() (result.Cell, error) {
				figures, err := timeCompiling(cfg.Timer, compileContenders(len(list.rules)), rules, checkOn)
				return result.Cell{Case: at, Figures: figures}, err
			})
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// timeCompiling returns each contender's time to compile rules, and the memory that it keeps before any search.
func timeCompiling(timer measure.Timer, contenders []peer.Peer, rules []string, checkOn [][]byte) ([]result.Figure, error) {
	oracle, err := goLoop.CompileRules(rules)
	if err != nil {
		return nil, err
	}
	jobs := solveRules(oracle, checkOn)
	var setups []measure.Setup
	for _, contender := range contenders {
		setups = append(setups, func() (measure.Task, error) {
			// The garbage of the last reading must not be collected on this one's time.
			runtime.GC()
			return func() error {
				_, err := contender.CompileRules(rules)
				return err
			}, nil
		})
	}
	timings, err := timer.InterleaveFresh(setups, compileReadings)
	if err != nil {
		return nil, err
	}
	var figures []result.Figure
	for i, contender := range contenders {
		// A pool keeps its contents through one collection, and those of earlier searches must be gone.
		runtime.GC()
		before := liveHeap()
		set, err := contender.CompileRules(rules)
		if err != nil {
			return nil, err
		}
		figure := figureOf(contender.Name, timings[i], 1)
		figure.Memory = max(liveHeap()-before, 0)
		if err := rulePass(contender.Name, set, jobs)(); err != nil {
			return nil, err
		}
		figures = append(figures, figure)
	}
	return figures, nil
}
