package suite

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"

	"github.com/hayrake/hayrake/bench/internal/measure"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

const (
	// maxSetLines is the most lines that the suite takes. It is only a bound, which keeps Go's loop to seconds.
	maxSetLines = 4096
	// goSetLines is the most lines that Go's loop is timed on. A thousand rules take it about a second.
	goSetLines = 256
	// setLineReadings is the readings of each contender in a cell. It is few, since each needs compiling and warming.
	setLineReadings = 3
)

// The stages of the suite, each of which is the text of one cell.
const (
	stageUnseen = "unseen lines"
	stageSeen   = "seen lines"
)

var errTooFewLines = errors.New("-line-file needs two different lines or more: one to warm on, and one to time")

var lineContenders = []peer.Peer{ownRuleSet, ownLoop, goLoop}

var regexpSetLines = Suite{
	Name: "regexp-set-lines",
	Layout: func(Config) result.Layout {
		layout := ruleLayout("regexp-set-lines", "finding which of many regular expressions occur in a line", result.NanosPerCall, lineContenders)
		layout.Targets = []result.Target{{Subject: setName, Rival: goLoop.Name, Text: stageUnseen, AtLeast: 60}}
		return layout
	},
	Run: func(cfg Config, emit func(result.Cell) error) error { return runSetLines(cfg, lineContenders, emit) },
}

func runSetLines(cfg Config, contenders []peer.Peer, emit func(result.Cell) error) error {
	s := cfg.service()
	timed, others := splitLines(cfg.Seed, s.Lines)
	if len(timed) == 0 {
		return errTooFewLines
	}
	solved := sync.OnceValues(func() ([]ruleJob, error) {
		oracle, err := goLoop.CompileRules(s.Rules)
		if err != nil {
			return nil, err
		}
		return solveRules(oracle, timed), nil
	})
	at := result.Case{Patterns: len(s.Rules), Haystack: len(bytes.Join(timed, nil)) / len(timed)}
	for _, stage := range []struct {
		name   string
		warmOn [][]byte
	}{{stageUnseen, others}, {stageSeen, timed}} {
		at.Text = stage.name
		err := cfg.step(at, emit, func() (result.Cell, error) {
			jobs, err := solved()
			if err != nil {
				return result.Cell{}, err
			}
			figures, err := timeLines(cfg.Timer, contenders, s.Rules, stage.warmOn, jobs)
			return result.Cell{Case: at, Matches: meanMatches(jobs), Figures: figures}, err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// splitLines drops the repeats among lines, and deals them at random into two halves, which thus share no line.
func splitLines(seed uint64, lines [][]byte) (first, second [][]byte) {
	lines = slices.CompactFunc(slices.SortedFunc(slices.Values(lines), bytes.Compare), bytes.Equal)
	rng := rand.New(rand.NewPCG(seed, uint64(len(lines))))
	rng.Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
	lines = lines[:min(len(lines), maxSetLines)]
	return lines[:len(lines)/2], lines[len(lines)/2:]
}

// timeLines compiles and warms the rules anew for each reading, which is a single pass over the jobs. A second pass
// would find the DFA states that the first had built.
func timeLines(timer measure.Timer, contenders []peer.Peer, rules []string, warmOn [][]byte, jobs []ruleJob) ([]result.Figure, error) {
	var (
		setups []measure.Setup
		calls  []int
	)
	for _, contender := range contenders {
		warmOn, jobs := warmOn, jobs
		if contender.Name == goLoop.Name {
			// Go's regexp learns nothing from a text, so one line is enough to give it its buffers.
			warmOn, jobs = warmOn[:1], jobs[:min(len(jobs), goSetLines)]
		}
		calls = append(calls, len(jobs))
		setups = append(setups, func() (measure.Task, error) {
			set, err := contender.CompileRules(rules)
			if err != nil {
				return nil, err
			}
			// The garbage of compiling, and the rules of the last reading, must not be collected on the lines' time.
			runtime.GC()
			var found []int
			for _, line := range warmOn {
				found = set.AppendOccurring(found[:0], line)
			}
			return rulePass(contender.Name, set, jobs), nil
		})
	}
	timings, err := timer.InterleaveFresh(setups, setLineReadings)
	var figures []result.Figure
	for i, timing := range timings {
		figures = append(figures, figureOf(contenders[i].Name, timing, calls[i]))
	}
	return figures, err
}
