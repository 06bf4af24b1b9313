package suite

import (
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/result"
)

// memoryTimeFactor stretches the time of a cell, in which one pass takes about the default time.
const memoryTimeFactor = 8

// memory has no peers: from main memory the question is how near a search comes to the bandwidth.
var memory = Suite{
	Name: "memory",
	Layout: func(cfg Config) result.Layout {
		comparisons := append(against(scanName, scanName), againstForced(cfg)...)
		return result.Layout{
			Suite: "memory", Title: "counting in a text that fits no cache", Unit: result.GBPerSecond,
			Contenders: append(peer.Names(counters(cfg, nil)), scanName),
			Ratios:     comparisons, Summaries: comparisons,
			Targets: []result.Target{{Subject: finderName, Rival: scanName, From: 8, AtLeast: 0.9}},
		}
	},
	Run: func(cfg Config, emit func(result.Cell) error) error {
		cfg.Peers = nil
		cfg.Timer.Budget *= memoryTimeFactor
		return grid{
			texts:   exactTexts,
			sizes:   []int{256 << 20},
			lengths: []int{8, 16, 32, 64, 256, 1024},
		}.or(cfg).sweep(cfg, measureCount, emit)
	},
}
