package suite

import (
	"slices"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/regexp"
)

const regexpName = "Regexp"

// expressionWidth fits the name of every expression.
const expressionWidth = 14

var regexps = Suite{
	Name: "regexp",
	Layout: func(cfg Config) result.Layout {
		contenders := peer.Names(regexpCounters(cfg))
		comparisons := versusEach(regexpName, contenders[1:])
		width := expressionWidth
		if len(cfg.OwnExpressions) > 0 {
			width = ownNameWidth
		}
		return result.Layout{
			Suite: "regexp", Title: "finding all matches of a regular expression", Unit: result.GBPerSecond,
			Contenders: contenders, StyleWidth: width,
			Ratios: comparisons, Summaries: comparisons,
		}
	},
	Run: runRegexps,
}

func regexpCounters(cfg Config) []peer.Peer {
	own := peer.Peer{Name: regexpName, Compile: func(expression []byte) (peer.Counter, error) {
		re, err := regexp.Compile(string(expression))
		return peer.Counter{Count: func(text []byte) int { return len(re.FindAllIndex(text, -1)) }}, err
	}}
	return append([]peer.Peer{own, peer.GoRegexp}, peer.Doing(peer.Expressions, cfg.Peers)...)
}

func runRegexps(cfg Config, emit func(result.Cell) error) error {
	g := grid{texts: []string{"prose", "prose-as-cyrillic", "source", "random4"}, sizes: []int{2 << 20}}.or(cfg)
	return g.eachText(cfg, func(at result.Case, text []byte) error {
		for _, e := range expressionsFor(cfg, at.Text) {
			if len(e.Example) > at.Haystack {
				continue
			}
			at.Style = e.Name
			err := cfg.step(at, emit, func() (result.Cell, error) {
				search := e.Search(text[:at.Haystack])
				corpus.MakeValid(search.Text)
				return measureRegexp(cfg, at, search)
			})
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// expressionsFor returns the user's expressions, or else those written for a text of that kind. A text that the
// user named, and that has none written for it, gets them all.
func expressionsFor(cfg Config, name string) []corpus.Written {
	if len(cfg.OwnExpressions) > 0 {
		return cfg.OwnExpressions
	}
	kind := corpus.Role(name)
	if kind == "" && !cfg.TextsNamed {
		kind = resembled(cfg.Texts, name)
	}
	suited := slices.DeleteFunc(corpus.Expressions(), func(e corpus.Written) bool { return e.Text != kind })
	if len(suited) == 0 && cfg.TextsNamed {
		return corpus.Expressions()
	}
	return suited
}

// resembled judges a text by an excerpt of one size, so that it has the same expressions at every size of haystack.
// A text that cannot be read resembles nothing, and its error comes when it is measured.
func resembled(texts []corpus.Text, name string) string {
	excerpt, err := texts[slices.IndexFunc(texts, func(t corpus.Text) bool { return t.Name == name })].Bytes(corpus.PoolSize)
	if err != nil {
		return ""
	}
	return corpus.Resembles(excerpt)
}

func measureRegexp(cfg Config, at result.Case, search corpus.Search) (result.Cell, error) {
	standard, err := peer.GoRegexp.Compile(search.Needle)
	if err != nil {
		return result.Cell{}, err
	}
	jobs := solve([]corpus.Search{search}, func(haystack, _ []byte) int { return standard.Count(haystack) })
	t, _, err := newRegexpTrial(at, jobs[0])
	if err != nil {
		return result.Cell{}, err
	}
	if corpus.MayMatchEmpty(string(search.Needle)) {
		// Only Go's own package agrees with hayrake on where empty matches are.
		cfg.Peers = nil
	}
	return t.countHeats(cfg, heat{regexpCounters(cfg), jobs})
}

// newRegexpTrial starts a trial of one job, whose needle is an expression.
func newRegexpTrial(at result.Case, j job) (*trial, *regexp.Regexp, error) {
	re, err := regexp.Compile(string(j.Needle))
	if err != nil {
		return nil, nil, err
	}
	t := &trial{cell: result.Cell{Case: at}, jobs: []job{j}, calls: len(j.Starts)}
	t.plan(strategyName(re))
	return t, re, nil
}

func strategyName(re *regexp.Regexp) string {
	name, _, _ := strings.Cut(re.Strategy(), ":")
	return name
}
