package suite

import (
	"fmt"

	"github.com/hayrake/hayrake/bench/internal/cases"
	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/dropin"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

// callStyleWidth is the characters that fit the name of a template, an outcome and a method.
const callStyleWidth = 36

var regexpCalls = Suite{
	Name: "regexp-calls",
	Layout: func(Config) result.Layout {
		layout := againstGo("regexp-calls", "one call of each method, on the kinds of expression that are hardest to win")
		layout.StyleWidth = callStyleWidth
		layout.Targets = []result.Target{{Subject: regexpName, Rival: dropin.Go.Name, AtLeast: 0.9, MeanAtLeast: 2}}
		return layout
	},
	Run: func(cfg Config, emit func(result.Cell) error) error {
		sizes := []int{10, 150, 2 << 10, 16 << 10, 1 << 20}
		return eachTemplate(cfg, cases.Calls(), sizes, func(at result.Case, t cases.Template, text []byte) error {
			if len(cfg.Sizes) == 0 && t.Largest > 0 && at.Haystack > t.Largest {
				return nil
			}
			if t.Branches == 0 {
				return stepCalls(cfg, at, t, text, emit)
			}
			for _, branches := range cfg.setSizesOr(t.Branches) {
				choice := t
				choice.Name, choice.Branches = fmt.Sprintf("%d-%s", branches, t.Name), branches
				if err := stepCalls(cfg, at, choice, text, emit); err != nil {
					return err
				}
			}
			return nil
		})
	},
}

// againstGo is the layout of a suite that times a call of hayrake's regexp and of Go's.
func againstGo(name, title string) result.Layout {
	comparisons := versusEach(regexpName, []string{dropin.Go.Name})
	return result.Layout{
		Suite: name, Title: title, Unit: result.NanosPerCall, Contenders: []string{regexpName, dropin.Go.Name},
		Ratios: comparisons, Summaries: comparisons,
	}
}

// eachTemplate visits each template on the texts that it suits, at the user's sizes or else at those given.
func eachTemplate(cfg Config, all []cases.Template, sizes []int, visit func(at result.Case, t cases.Template, text []byte) error) error {
	g := grid{sizes: sizes}.or(cfg)
	for _, t := range all {
		g.texts = append(g.texts, t.Haystack)
	}
	return g.eachText(cfg, func(at result.Case, text []byte) error {
		for _, t := range suitedTo(cfg, at.Text, all, func(t cases.Template) string { return t.Haystack }) {
			if err := visit(at, t, text); err != nil {
				return err
			}
		}
		return nil
	})
}

// An outcome says whether haystacks have a match planted.
type outcome string

const (
	hit  outcome = "hit"
	miss outcome = "miss"
)

// outcomes returns those that e can have in a haystack of so many bytes.
func outcomes(e corpus.LineExpression, size int) []outcome {
	switch {
	case e.Example == "":
		return []outcome{hit}
	case len(e.Opening)+len(e.Example) > size:
		return []outcome{miss}
	}
	return []outcome{hit, miss}
}

var callMethods = []dropin.Method{
	dropin.Match, dropin.Index, dropin.Submatch, dropin.MatchReader, dropin.ReaderIndex, dropin.ReaderSubmatch,
}

// stepCalls measures a template with each outcome and each method.
func stepCalls(cfg Config, at result.Case, t cases.Template, text []byte, emit func(result.Cell) error) error {
	words, err := cfg.Words()
	if err != nil {
		return err
	}
	e := cases.NewFiller(cfg.Seed, words).Fill(t)
	for _, o := range outcomes(e, at.Haystack) {
		for _, method := range callMethods {
			at.Style = fmt.Sprintf("%s %s %s", t.Name, o, method.Name)
			err := cfg.step(at, emit, func() (result.Cell, error) {
				lines, err := cutLines(cfg, at, t, e, text, o)
				if err != nil {
					return result.Cell{}, err
				}
				return measureCalls(cfg, at, lines, method)
			})
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// cutLines returns the haystacks of a pass, for the expression e that was made from t.
func cutLines(cfg Config, at result.Case, t cases.Template, e corpus.LineExpression, text []byte, o outcome) (corpus.Search, error) {
	if t.Pool > 0 {
		pool, err := textNamed(cfg.Texts, at.Text).Bytes(max(t.Pool, at.Haystack))
		return e.Consecutive(cfg.Seed, pool, at.Haystack, o == hit), err
	}
	lines := e.Lines(cfg.Seed, text, at.Haystack, o == hit)
	if t.Largest > 0 {
		lines.Starts = lines.Starts[:min(max(t.Largest/at.Haystack, 1), len(lines.Starts))]
	}
	return lines, nil
}

func measureCalls(cfg Config, at result.Case, lines corpus.Search, method dropin.Method) (result.Cell, error) {
	own, standard, err := compileBoth(string(lines.Needle))
	if err != nil {
		return result.Cell{}, err
	}
	t, err := newRegexpTrial(at, solveWith(method, standard, lines))
	if err != nil {
		return result.Cell{}, err
	}
	t.tally(func(answer int32) int32 { return min(answer, 1) })
	t.enterCounters(regexpName, calling(method, own), t.jobs)
	t.enterCounters(dropin.Go.Name, calling(method, standard), t.jobs)
	return t.run(cfg.Timer)
}

func compileBoth(expression string) (own, standard dropin.Regexp, err error) {
	standard, err = dropin.Go.Compile(expression)
	if err != nil {
		return nil, nil, err
	}
	own, err = dropin.Own.Compile(expression)
	return own, standard, err
}

// solveWith takes the right answers from a method of standard.
func solveWith(method dropin.Method, standard dropin.Regexp, lines corpus.Search) job {
	return job{lines, lines.Answers(func(line, _ []byte) int { return method.Answer(standard, line) })}
}

// calling returns the counter for a trial of one job.
func calling(method dropin.Method, re dropin.Regexp) []peer.Counter {
	return []peer.Counter{{Count: func(line []byte) int { return method.Answer(re, line) }}}
}
