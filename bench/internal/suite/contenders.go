package suite

import (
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

// finderCounter counts with Finder.Count.
func finderCounter(name string, opts ...hayrake.Option) peer.Peer {
	return peer.Peer{Name: name, Compile: func(needle []byte) (peer.Counter, error) {
		finder, err := hayrake.Compile(needle, opts...)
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
	all := []peer.Peer{finderCounter(finderName), oneShotCounter}
	for _, name := range cfg.Algorithms {
		all = append(all, finderCounter(name, hayrake.WithAlgorithm(name)))
	}
	return append(all, peers...)
}

func names(peers []peer.Peer) []string {
	out := make([]string, len(peers))
	for i, p := range peers {
		out[i] = p.Name
	}
	return out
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
	if len(cfg.Algorithms) == 0 {
		return nil
	}
	return []result.Comparison{{Subject: finderName, Baseline: "best forced", Rivals: cfg.Algorithms}}
}

// bytesLayout is the layout of a suite whose only peer is package bytes.
func bytesLayout(cfg Config, suite, title string, unit result.Unit) result.Layout {
	comparisons := append(againstBytes(), againstForced(cfg)...)
	return result.Layout{
		Suite: suite, Title: title, Unit: unit,
		Contenders: names(counters(cfg, []peer.Peer{peer.Bytes})),
		Ratios:     comparisons,
		Summaries:  comparisons,
	}
}
