package suite

import (
	"slices"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

// The names of the contenders that are neither peers nor forced algorithms.
const (
	finderName  = "Finder"
	oneShotName = "one-shot"
	scanName    = "scan"
)

// The names of the baselines that stand for several contenders.
const (
	bestPeer   = "best peer"
	bestForced = "best forced"
)

// A compiler is one of hayrake's ways to read a needle.
type compiler func(needle []byte, opts ...hayrake.Option) (*hayrake.Finder, error)

var exactly compiler = hayrake.Compile[[]byte]

// with returns a compiler that adds option.
func (c compiler) with(option hayrake.Option) compiler {
	return func(needle []byte, opts ...hayrake.Option) (*hayrake.Finder, error) {
		return c(needle, append(opts, option)...)
	}
}

// forced returns a counter for each algorithm that the user forces.
func (c compiler) forced(cfg Config) []peer.Peer {
	var all []peer.Peer
	for _, name := range cfg.Algorithms {
		all = append(all, c.with(hayrake.WithAlgorithm(name)).counter(name))
	}
	return all
}

// counter counts with Finder.Count.
func (c compiler) counter(name string) peer.Peer {
	return peer.Peer{Name: name, Compile: func(needle []byte) (peer.Counter, error) {
		finder, err := c(needle)
		if err != nil {
			return peer.Counter{}, err
		}
		return peer.Counter{Count: finder.Count}, nil
	}}
}

// oneShotCounter counts with hayrake.Count, which prepares the needle within the time measured.
var oneShotCounter = peer.Peer{Name: oneShotName, Compile: func(needle []byte) (peer.Counter, error) {
	return peer.Counter{Count: func(text []byte) int { return hayrake.Count(text, needle) }}, nil
}}

// counters returns hayrake in both its forms, the forced algorithms, and then peers.
func counters(cfg Config, peers []peer.Peer) []peer.Peer {
	return slices.Concat([]peer.Peer{exactly.counter(finderName), oneShotCounter}, exactly.forced(cfg), peers)
}

// against compares both forms of hayrake with the fastest of rivals.
func against(baseline string, rivals ...string) []result.Comparison {
	return []result.Comparison{
		{Subject: finderName, Baseline: baseline, Rivals: rivals},
		{Subject: oneShotName, Baseline: baseline, Rivals: rivals},
	}
}

func againstBytes() []result.Comparison {
	return against(peer.Bytes.Name, peer.Bytes.Name)
}

// againstForced compares the dispatcher's choice with the best forced algorithm, if there are any.
func againstForced(cfg Config) []result.Comparison {
	return versus(finderName, bestForced, cfg.Algorithms)
}

// versus compares subject with the fastest of rivals, if there are any.
func versus(subject, baseline string, rivals []string) []result.Comparison {
	if len(rivals) == 0 {
		return nil
	}
	return []result.Comparison{{Subject: subject, Baseline: baseline, Rivals: rivals}}
}

// versusEach compares subject with each of rivals in turn.
func versusEach(subject string, rivals []string) []result.Comparison {
	var all []result.Comparison
	for _, rival := range rivals {
		all = append(all, versus(subject, rival, []string{rival})...)
	}
	return all
}

// bytesLayout is the layout of a suite whose only peer is package bytes.
func bytesLayout(cfg Config, suite, title string, unit result.Unit) result.Layout {
	comparisons := append(againstBytes(), againstForced(cfg)...)
	return result.Layout{
		Suite: suite, Title: title, Unit: unit,
		Contenders: peer.Names(counters(cfg, []peer.Peer{peer.Bytes})),
		Ratios:     comparisons,
		Summaries:  comparisons,
	}
}
