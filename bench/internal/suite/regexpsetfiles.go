package suite

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/hayrake/hayrake/bench/internal/measure"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

const (
	// vectorscanName is the peer that the targets of regexp-set-files are set against.
	vectorscanName = "vectorscan"
	// allFilesSize is the bytes of text that are cut into the files of a cell. It is that of the suite sets.
	allFilesSize = 1 << 20
	// goFilesSize is the bytes of those files that Go's loop searches. Hundreds of rules take it a second or two.
	goFilesSize = 64 << 10
	// acceptedWidth is the characters that fit a style such as "1270 of 1280 rules".
	acceptedWidth = 18
)

// errAnswersDiffer quotes no text, since it goes into the result file.
var errAnswersDiffer = errors.New("it reads some rule otherwise than Go, and so gives another answer for some file")

var regexpSetFiles = Suite{
	Name: "regexp-set-files",
	Layout: func(cfg Config) result.Layout {
		contenders := slices.Concat([]peer.Peer{ownRuleSet}, peer.Doing(peer.Rules, cfg.Peers), []peer.Peer{ownLoop, goLoop})
		layout := ruleLayout("regexp-set-files", "finding which of many regular expressions occur in a file", result.GBPerSecond, contenders)
		layout.StyleWidth = acceptedWidth
		layout.Targets = []result.Target{{Subject: setName, Rival: vectorscanName, AtLeast: 0.8, MeanAtLeast: 1.5}}
		return layout
	},
	Run: runSetFiles,
}

func runSetFiles(cfg Config, emit func(result.Cell) error) error {
	rules, examples := cfg.scanRules()
	g := grid{texts: []string{"source", "prose", "executable"}, sizes: []int{2 << 10, 32 << 10}}.or(cfg)
	fileSizes := g.sizes
	g.sizes = []int{max(allFilesSize, slices.Max(fileSizes))}

	// The peer may take seconds to compile the rules, so it does so once, and only if some cell is measured.
	var rival *ruleRival
	defer func() { rival.free() }()
	return g.eachText(cfg, func(at result.Case, text []byte) error {
		for _, size := range fileSizes {
			at.Haystack, at.Patterns = size, len(rules)
			err := cfg.step(at, emit, func() (result.Cell, error) {
				if rival == nil {
					rival = compileRival(cfg.Peers, rules)
				}
				return measureFiles(cfg.Timer, at, rival, cutFiles(cfg, text, size, examples))
			})
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// cutFiles cuts a copy of text into files of one size, and shuffles them, so that the first few come from all along
// it. If there are examples, it plants one in cfg.Hits percent of the files.
func cutFiles(cfg Config, text []byte, size int, examples []string) [][]byte {
	rng := rand.New(rand.NewPCG(cfg.Seed, uint64(size)))
	files := slices.Collect(slices.Chunk(bytes.Clone(text[:len(text)/size*size]), size))
	rng.Shuffle(len(files), func(i, j int) { files[i], files[j] = files[j], files[i] })
	for i, file := range files {
		// The first file gets an example, and the others that do are evenly spaced.
		if len(examples) == 0 || i*cfg.Hits%100 >= cfg.Hits {
			continue
		}
		line := "\n" + examples[rng.IntN(len(examples))] + "\n"
		if len(line) <= size {
			copy(file[rng.IntN(size-len(line)+1):], line)
		}
	}
	return files
}

// A ruleRival is the peer of the job Rules, compiled for the rules that it accepts.
type ruleRival struct {
	name     string
	set      *peer.RuleSet // nil if there is no such peer, or if it sits out
	rules    []string      // that every contender gets
	refusals []result.Refusal
}

// compileRival compiles rules for the peer that does the job, of which there is one at most. If it can compile none
// of them it sits out, and the other contenders get them all.
func compileRival(peers []peer.Peer, rules []string) *ruleRival {
	rival := &ruleRival{rules: rules}
	peers = peer.Doing(peer.Rules, peers)
	if len(peers) == 0 {
		return rival
	}
	rival.name = peers[0].Name
	accepted, err := peers[0].CompileAccepted(rules)
	if err != nil {
		rival.refusals = []result.Refusal{{Contender: rival.name, Reason: err.Error()}}
		return rival
	}
	rival.set, rival.rules = &accepted.Set, accepted.Rules
	if accepted.FirstRefusal != nil {
		reason := fmt.Sprintf("%d of %d rules, which every contender leaves out; the first: %v",
			len(rules)-len(accepted.Rules), len(rules), accepted.FirstRefusal)
		rival.refusals = []result.Refusal{{Contender: rival.name, Reason: reason}}
	}
	return rival
}

func (r *ruleRival) free() {
	if r != nil && r.set != nil && r.set.Free != nil {
		r.set.Free()
	}
}

// measureFiles takes the right answers from the loop over hayrake's Regexps, because Go's loop would take minutes
// on all the files. Go's loop must agree on the files that it is timed on.
func measureFiles(timer measure.Timer, at result.Case, rival *ruleRival, files [][]byte) (result.Cell, error) {
	cell := result.Cell{Case: at, Refusals: rival.refusals}
	if len(rival.rules) < at.Patterns {
		cell.Style = fmt.Sprintf("%d of %d rules", len(rival.rules), at.Patterns)
		cell.Patterns = len(rival.rules)
	}
	sets := map[string]peer.RuleSet{}
	for _, contender := range []peer.Peer{ownRuleSet, ownLoop, goLoop} {
		var err error
		sets[contender.Name], err = contender.CompileRules(rival.rules)
		if err != nil {
			return cell, err
		}
	}
	jobs := solveRules(sets[ownLoop.Name], files)
	cell.Matches = meanMatches(jobs)

	var (
		names []string
		calls []int
		tasks []measure.Task
	)
	enter := func(name string, set peer.RuleSet, jobs []ruleJob) {
		names = append(names, name)
		calls = append(calls, len(jobs))
		tasks = append(tasks, rulePass(name, set, jobs))
	}
	// The timer counts a first pass that is long, so the Set is warmed here, as the loop was by solving.
	if err := rulePass(setName, sets[setName], jobs)(); err != nil {
		return cell, err
	}
	enter(setName, sets[setName], jobs)
	if rival.set != nil {
		// The peer differs from Go by design, on bytes that are not ASCII and on some syntax.
		if err := rulePass(rival.name, *rival.set, jobs)(); err != nil {
			cell.Refusals = []result.Refusal{{Contender: rival.name, Reason: errAnswersDiffer.Error()}}
		} else {
			enter(rival.name, *rival.set, jobs)
		}
	}
	enter(ownLoop.Name, sets[ownLoop.Name], jobs)
	goFiles := min(max(goFilesSize/at.Haystack, 1), len(jobs))
	enter(goLoop.Name, sets[goLoop.Name], jobs[:goFiles])

	timings, err := timer.Interleave(tasks)
	for i, timing := range timings {
		cell.Figures = append(cell.Figures, figureOf(names[i], timing, calls[i]))
	}
	return cell, err
}
