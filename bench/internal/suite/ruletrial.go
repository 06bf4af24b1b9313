package suite

import (
	"fmt"
	"slices"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/dropin"
	"github.com/hayrake/hayrake/bench/internal/measure"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/regexp"
)

// This file holds what the suites for regexp.Set share.

// standInScanRules is the rules for files that are generated where the user gives none, about as many as a real
// scanner for secrets has.
const standInScanRules = 200

// The contenders that are always there: a regexp.Set, a loop over hayrake's Regexps, and a loop over Go's.
var (
	ownRuleSet = peer.Peer{Name: setName, CompileRules: func(rules []string) (peer.RuleSet, error) {
		set, err := regexp.CompileSet(rules)
		if err != nil {
			return peer.RuleSet{}, err
		}
		return peer.RuleSet{AppendOccurring: set.AppendOccurring}, nil
	}}
	ownLoop = loopOver(dropin.Own)
	goLoop  = loopOver(dropin.Go)
)

// loopOver returns the contender that calls Match of each rule in turn.
func loopOver(engine dropin.Engine) peer.Peer {
	return peer.Peer{Name: engine.Name, CompileRules: func(rules []string) (peer.RuleSet, error) {
		compiled, err := compileEach(engine, rules)
		if err != nil {
			return peer.RuleSet{}, err
		}
		return peer.RuleSet{AppendOccurring: func(dst []int, text []byte) []int {
			for i, re := range compiled {
				if re.Match(text) {
					dst = append(dst, i)
				}
			}
			return dst
		}}, nil
	}}
}

func compileEach(engine dropin.Engine, rules []string) ([]dropin.Regexp, error) {
	compiled := make([]dropin.Regexp, len(rules))
	for i, rule := range rules {
		var err error
		compiled[i], err = engine.Compile(rule)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", engine.Name, err)
		}
	}
	return compiled, nil
}

// scanRules returns the user's rules for files, or else generated ones and a match of each.
func (cfg Config) scanRules() (rules, examples []string) {
	if len(cfg.ScanRules) > 0 {
		return cfg.ScanRules, nil
	}
	for _, rule := range corpus.SecretRules(cfg.Seed, cfg.setSizesOr(standInScanRules)[0]) {
		rules = append(rules, rule.Pattern)
		examples = append(examples, rule.Example)
	}
	return rules, examples
}

// service returns the user's rules and lines, or else generated ones.
func (cfg Config) service() corpus.Service {
	if len(cfg.Service.Rules) > 0 {
		return cfg.Service
	}
	return corpus.GeneratedService(cfg.Seed, cfg.setSizesOr(standInRules)[0])
}

// ruleLayout compares the first of contenders with each of the others.
func ruleLayout(name, title string, unit result.Unit, contenders []peer.Peer) result.Layout {
	names := peer.Names(contenders)
	comparisons := versusEach(names[0], names[1:])
	return result.Layout{Suite: name, Title: title, Unit: unit, Contenders: names, Ratios: comparisons, Summaries: comparisons}
}

// A ruleJob is a text and its right answer.
type ruleJob struct {
	text []byte
	want []int // the indexes of the rules that match, in rising order
}

// solveRules takes the answers of oracle, which must give them in rising order, as right.
func solveRules(oracle peer.RuleSet, texts [][]byte) []ruleJob {
	jobs := make([]ruleJob, len(texts))
	for i, text := range texts {
		jobs[i] = ruleJob{text, oracle.AppendOccurring(nil, text)}
	}
	return jobs
}

// meanMatches returns how many rules match in an average job.
func meanMatches(jobs []ruleJob) float64 {
	total := 0
	for _, j := range jobs {
		total += len(j.want)
	}
	return float64(total) / float64(len(jobs))
}

// rulePass returns the task that does each job once, and checks its answer.
func rulePass(name string, set peer.RuleSet, jobs []ruleJob) measure.Task {
	var got []int
	return func() error {
		for _, j := range jobs {
			got = set.AppendOccurring(got[:0], j.text)
			slices.Sort(got)
			if !slices.Equal(got, j.want) {
				return fmt.Errorf("%s: wrong answer %v, want %v, in the text that starts %.40q", name, got, j.want, j.text)
			}
		}
		return nil
	}
}

// figureOf returns the figure for one call, from the timing of a pass of so many calls.
func figureOf(name string, pass measure.Timing, calls int) result.Figure {
	return result.Figure{Contender: name, Nanos: pass.Nanos / float64(calls), Spread: pass.Spread, Samples: pass.Readings}
}
