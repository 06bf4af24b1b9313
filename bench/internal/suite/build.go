package suite

import (
	"bytes"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/bench/internal/oracle"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

var build = Suite{
	Name: "build",
	Layout: func(cfg Config) result.Layout {
		comparisons := versus(setName, bestPeer, peer.Names(peer.Doing(peer.Sets, cfg.Peers)))
		return result.Layout{
			Suite: "build", Title: "compiling a set, and the memory that it keeps", Unit: result.Milliseconds,
			Contenders: peer.Names(setCounters(cfg)), Memory: true,
			Ratios: comparisons, Summaries: comparisons,
		}
	},
	Run: runBuild,
}

// A peer is left out where its last figures, scaled to the new size, pass these.
const (
	buildTimeLimit   = 4 * time.Second
	buildMemoryLimit = 1 << 30
)

var errTooCostly = errors.New("left out where it would take over 4 s or 1 GiB")

func runBuild(cfg Config, emit func(result.Cell) error) error {
	var last result.Cell
	for _, size := range slices.Sorted(slices.Values(cfg.setSizesOr(10_000, 100_000, 1_000_000))) {
		err := cfg.step(result.Case{Text: "words", Patterns: size}, emit, func() (result.Cell, error) {
			words, err := cfg.Words.Draw(cfg.Seed, size)
			if err == nil {
				last, err = measureBuild(cfg, words, last)
			}
			return last, err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func measureBuild(cfg Config, words [][]byte, last result.Cell) (result.Cell, error) {
	cell := result.Cell{Case: result.Case{Text: "words", Patterns: len(words), Needle: shortest(words)}}
	for _, word := range words {
		cell.Haystack += len(word)
	}
	set, err := hayrake.CompileSet(words)
	if err != nil {
		return cell, err
	}
	cell.Algorithm = []string{set.Plan().Algorithm}
	text := bytes.Join(words[max(len(words)-1000, 0):], []byte(" "))
	want := oracle.NewSet(words).Count(text)
	peers := peer.Names(peer.Doing(peer.Sets, cfg.Peers))

	for _, contender := range setCounters(cfg) {
		if slices.Contains(peers, contender.Name) && tooCostly(contender.Name, last, len(words)) {
			cell.Refusals = append(cell.Refusals, result.Refusal{Contender: contender.Name, Reason: errTooCostly.Error()})
			continue
		}
		counter, figure, err := timeBuild(contender, words)
		if err != nil {
			cell.Refusals = append(cell.Refusals, result.Refusal{Contender: contender.Name, Reason: err.Error()})
			continue
		}
		got := counter.Count(text)
		freeAll([]peer.Counter{counter})
		if got != want[contender.Rule] {
			return cell, fmt.Errorf("%s: wrong answer %d, want %d", contender.Name, got, want[contender.Rule])
		}
		cell.Figures = append(cell.Figures, figure)
	}
	return cell, nil
}

func tooCostly(name string, last result.Cell, size int) bool {
	if last.Patterns == 0 {
		return false
	}
	figure, measured := last.Figure(name)
	scale := float64(size) / float64(last.Patterns)
	return !measured || figure.Nanos*scale > float64(buildTimeLimit) || float64(figure.Memory)*scale > buildMemoryLimit
}

// timeBuild compiles once: a build leaves too much garbage behind to take turns with others.
func timeBuild(contender peer.Peer, words [][]byte) (peer.Counter, result.Figure, error) {
	before, start := liveHeap(), time.Now()
	counter, err := contender.CompileSet(words, false)
	figure := result.Figure{Contender: contender.Name, Nanos: float64(max(time.Since(start), 1)), Samples: 1}
	figure.Memory = max(liveHeap()-before, 0) + counter.ForeignMemory
	runtime.KeepAlive(words)
	return counter, figure, err
}

func liveHeap() int {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}
