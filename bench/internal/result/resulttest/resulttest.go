// Package resulttest makes up results for the tests of the packages that show them. It is tested by
// their use of it: the tests of report, pages and benchstat expect the figures that it gives.
package resulttest

import "github.com/hayrake/hayrake/bench/internal/result"

// Run returns a run that stopped early, with a win, a loss, a missed target and a map. Every name ends in suffix.
func Run(suffix string) result.Run {
	finder, bytes, scan := "Finder"+suffix, "bytes"+suffix, "scan"+suffix
	packed, qgram := "packed"+suffix, "qgram"+suffix
	cell := func(needle int, names []string, nanos ...float64) result.Cell {
		c := result.Cell{Case: result.Case{Text: "prose" + suffix, Style: suffix, Haystack: 2048, Needle: needle}, Algorithm: []string{packed}}
		for i, n := range nanos {
			c.Figures = append(c.Figures, result.Figure{Contender: names[i], Nanos: n, Samples: 15})
		}
		return c
	}
	peers, forced := []string{finder, bytes, scan}, []string{finder, packed, qgram}
	toBytes := []result.Comparison{{Subject: finder, Baseline: bytes, Rivals: []string{bytes}}}
	toForced := []result.Comparison{{Subject: finder, Baseline: "best forced" + suffix, Rivals: forced[1:]}}
	noisy := cell(4, peers, 256, 128, 32)
	noisy.Figures[1].Spread = 0.2
	noisy.Refusals = []result.Refusal{{Contender: "picky" + suffix, Reason: "too long" + suffix}}
	return result.Run{
		Name: "run" + suffix, Command: "bench" + suffix,
		Machine: result.Machine{CPU: "Example" + suffix, L1: 32 << 10, OS: "linux" + suffix, Arch: "amd64" + suffix, Tier: "avx2" + suffix},
		Build:   result.Build{Go: "go1.26" + suffix, Commit: "abc" + suffix, Tags: suffix},
		Suites: []result.Suite{{
			Layout: result.Layout{
				Suite: "long" + suffix, Title: "counting" + suffix, Unit: result.GBPerSecond, Contenders: peers, Ratios: toBytes, Summaries: toBytes,
				Targets: []result.Target{{Subject: finder, Rival: scan, Text: "prose" + suffix, From: 16, AtLeast: 0.6}},
			},
			Cells: []result.Cell{noisy, cell(16, peers, 64, 256, 32), cell(256, peers, 16, 512, 32)},
		}, {
			Layout: result.Layout{
				Suite: "map" + suffix, Title: "choosing" + suffix, Unit: result.GBPerSecond, Contenders: forced, Map: true, Ratios: toForced, Summaries: toForced,
			},
			Cells: []result.Cell{cell(8, forced, 90, 100), cell(32, forced, 100, 100, 70)},
		}},
	}
}
