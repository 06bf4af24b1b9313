package suite

import (
	"fmt"
	stdregexp "regexp"
	"slices"

	"github.com/hayrake/hayrake/bench/internal/cases"
	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/dropin"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/regexp"
)

const (
	// rustRegexName is the peer that is Rust's regex crate.
	rustRegexName = "regex"
	// caseFileText takes the place of a text's name in the cells of a case file.
	caseFileText = "cases"
	// expressionWidth is the characters that fit the name of every built-in expression.
	expressionWidth = 14
)

// regexpName is the contender that is hayrake's package regexp.
var regexpName = dropin.Own.Name

var regexps = Suite{
	Name: "regexp",
	Layout: func(cfg Config) result.Layout {
		layout := regexpLayout(cfg, "regexp", "finding all matches of a regular expression")
		if len(cfg.OwnExpressions) > 0 {
			layout.StyleWidth = ownNameWidth
		}
		return layout
	},
	Run: func(cfg Config, emit func(result.Cell) error) error {
		if len(cfg.OwnExpressions) == 0 {
			return sweepCases(cfg, cases.General(), emit)
		}
		var own []cases.Case
		for _, e := range cfg.OwnExpressions {
			own = append(own, cases.Case{Name: e.Name, Pattern: e.Pattern, Model: cases.Count, Unicode: true, Count: cases.AskGo})
		}
		g := grid{texts: []string{"prose", "prose-as-cyrillic", "source", "random4"}, sizes: []int{regexpTextSize}}.or(cfg)
		return g.eachText(cfg, func(at result.Case, text []byte) error { return stepCases(cfg, at, own, text, emit) })
	},
}

var regexpNoLiteral = Suite{
	Name: "regexp-no-literal",
	Layout: func(cfg Config) result.Layout {
		layout := regexpLayout(cfg, "regexp-no-literal", "expressions with no rare literal and few matches")
		layout.Targets = []result.Target{{Subject: regexpName, Rival: rustRegexName, AtLeast: 2, MeanAtLeast: 7}}
		return layout
	},
	Run: func(cfg Config, emit func(result.Cell) error) error { return sweepCases(cfg, cases.NoLiteral(), emit) },
}

// regexpCases has no cells without a case file.
var regexpCases = Suite{
	Name: "regexp-cases",
	Layout: func(cfg Config) result.Layout {
		layout := regexpLayout(cfg, "regexp-cases", "the regular expressions of a case file")
		layout.Targets = []result.Target{{Subject: regexpName, Rival: rustRegexName, AtLeast: 0.7, MeanAtLeast: 2}}
		for _, c := range cfg.CaseFile.Cases {
			layout.StyleWidth = max(layout.StyleWidth, len(c.Name))
		}
		return layout
	},
	Run: func(cfg Config, emit func(result.Cell) error) error {
		for _, c := range cfg.CaseFile.Cases {
			text := cfg.CaseFile.Texts[c.Haystack]
			text = text[:c.Size(len(text))]
			at := result.Case{Text: caseFileText, Style: c.Name, Haystack: len(text)}
			err := cfg.step(at, emit, func() (result.Cell, error) {
				return measureCase(cfg, at, c, corpus.Plant(text, c.Example, c.Every))
			})
			if err != nil {
				return err
			}
		}
		return nil
	},
}

func regexpLayout(cfg Config, name, title string) result.Layout {
	contenders := peer.Names(append([]peer.Peer{ownRegexp, peer.GoRegexp}, peer.Doing(peer.Expressions, cfg.Peers)...))
	comparisons := versusEach(regexpName, contenders[1:])
	return result.Layout{
		Suite: name, Title: title, Unit: result.GBPerSecond, Contenders: contenders, StyleWidth: expressionWidth,
		Ratios: comparisons, Summaries: comparisons,
	}
}

var ownRegexp = peer.DropIn(regexpName, "", regexp.Compile)

// regexpTextSize is the bytes of a built-in text that a case searches. It is that of the suite long.
const regexpTextSize = 2 << 20

func haystackOf(c cases.Case) string { return c.Haystack }

// sweepCases measures built-in cases, each on the texts that it suits.
func sweepCases(cfg Config, all []cases.Case, emit func(result.Cell) error) error {
	g := grid{sizes: []int{regexpTextSize}}.or(cfg)
	for _, c := range all {
		g.texts = append(g.texts, c.Haystack)
	}
	return g.eachText(cfg, func(at result.Case, text []byte) error {
		return stepCases(cfg, at, suitedTo(cfg, at.Text, all, haystackOf), text, emit)
	})
}

// stepCases measures each case on the start of a text that is not from a case file.
func stepCases(cfg Config, at result.Case, all []cases.Case, text []byte, emit func(result.Cell) error) error {
	size := at.Haystack
	for _, c := range all {
		at.Style, at.Haystack = c.Name, c.Size(size)
		if len(c.Example) > at.Haystack {
			continue
		}
		err := cfg.step(at, emit, func() (result.Cell, error) {
			planted := corpus.Plant(text[:at.Haystack], c.Example, c.Every)
			if c.Unicode {
				corpus.MakeValid(planted)
			}
			return measureCase(cfg, at, c, planted)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// suitedTo returns those of all that are written for the named text, or for the built-in one that it resembles.
// A text that the user named, and that has none written for it, gets them all.
func suitedTo[T cases.Case | cases.Template](cfg Config, name string, all []T, writtenFor func(T) string) []T {
	kind := corpus.Role(name)
	if kind == "" && !cfg.TextsNamed {
		kind = resembled(cfg.Texts, name)
	}
	suited := slices.DeleteFunc(slices.Clone(all), func(c T) bool { return writtenFor(c) != kind })
	if len(suited) == 0 && cfg.TextsNamed {
		return all
	}
	return suited
}

// resembled judges a text by an excerpt of one size, so that it has the same expressions at every size of haystack.
// A text that cannot be read resembles nothing, and its error comes when it is measured.
func resembled(texts []corpus.Text, name string) string {
	excerpt, err := textNamed(texts, name).Bytes(corpus.PoolSize)
	if err != nil {
		return ""
	}
	return corpus.Resembles(excerpt)
}

// textNamed returns the one of texts that has the name.
func textNamed(texts []corpus.Text, name string) corpus.Text {
	return texts[slices.IndexFunc(texts, func(t corpus.Text) bool { return t.Name == name })]
}

// measureCase fails if hayrake or Go's regexp gets the count wrong.
func measureCase(cfg Config, at result.Case, c cases.Case, text []byte) (result.Cell, error) {
	if c.Count == cases.AskGo {
		standard, err := stdregexp.Compile(c.Pattern)
		if err != nil {
			return result.Cell{}, err
		}
		c.Count = c.Model.Count(standard, text)
	}
	t, err := newRegexpTrial(at, job{corpus.Whole(text, []byte(c.Pattern)), []int32{int32(c.Count)}})
	if err != nil {
		return result.Cell{}, err
	}
	t.cell.Matches = float64(c.Count)
	for _, contender := range []peer.Peer{ownRegexp, peer.GoRegexp} {
		counter, err := contender.CompileCase(c)
		if err != nil {
			return result.Cell{}, fmt.Errorf("%s: %w", contender.Name, err)
		}
		t.enterCounters(contender.Name, []peer.Counter{counter}, t.jobs)
	}
	for _, p := range peer.Doing(peer.Expressions, cfg.Peers) {
		counter, err := p.CompileCase(c)
		if err != nil {
			t.refuse(p.Name, err)
			continue
		}
		compiled := []peer.Counter{counter}
		defer freeAll(compiled)
		// The other engines differ from Go's by design, on invalid UTF-8, empty matches and some syntax.
		if got := counter.Count(text); got != c.Count {
			t.refuse(p.Name, fmt.Errorf("it counts %d in %s, and the right answer is %d", got, c.Name, c.Count))
			continue
		}
		t.enterCounters(p.Name, compiled, t.jobs)
	}
	return t.run(cfg.Timer)
}

// newRegexpTrial starts a trial of one job, whose needle is an expression.
func newRegexpTrial(at result.Case, j job) (*trial, error) {
	plan, err := dropin.Plan(string(j.Needle))
	if err != nil {
		return nil, err
	}
	t := &trial{cell: result.Cell{Case: at}, jobs: []job{j}, calls: len(j.Starts)}
	t.plan(plan)
	return t, nil
}
