// Package record reads and writes result files. Every version ever written stays readable.
// bench/README.md describes the format.
package record

import (
	"bytes"
	"encoding/json"
	"strconv"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/result"
)

const (
	format = "hayrake-bench"
	// Version is the version that Encode writes, and the newest that Decode reads.
	Version = 1
)

// Encode returns the file of a run, with each cell on a line.
func Encode(run result.Run) ([]byte, error) {
	file := wireFile{
		wireHeader: wireHeader{Format: format, Version: Version},
		Started:    run.Started.UTC(), Command: run.Command, Complete: run.Complete, StandIns: run.StandIns, Skipped: run.Skipped,
		Machine: wireMachine(run.Machine), Build: wireBuild(run.Build),
	}
	for _, s := range run.Suites {
		file.Suites = append(file.Suites, encodeSuite(s))
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(file); err != nil {
		return nil, err
	}
	return []byte(breakLines.Replace(out.String())), nil
}

// breakLines cannot touch a string: there the quote after each key would have a backslash before it.
var breakLines = strings.NewReplacer(
	`{"text":`, "\n"+`{"text":`, `{"name":`, "\n"+`{"name":`,
	`,"machine":{`, ",\n"+`"machine":{`, `,"build":{`, ",\n"+`"build":{`,
)

func encodeSuite(s result.Suite) wireSuite {
	w := wireSuite{
		Name: s.Suite, Title: s.Title, Unit: string(s.Unit), Contenders: s.Contenders, Memory: s.Memory, Map: s.Map,
		Versions: s.Versions,
	}
	for _, c := range s.Ratios {
		w.Ratios = append(w.Ratios, wireComparison(c))
	}
	for _, c := range s.Summaries {
		w.Summaries = append(w.Summaries, wireComparison(c))
	}
	for _, t := range s.Targets {
		if t.ToPatterns > 0 {
			// The format cannot limit a target to some sizes of set, and without the limit it would be another target.
			continue
		}
		w.Targets = append(w.Targets, wireTarget{
			Subject: t.Subject, Rival: t.Rival, Text: t.Text, From: t.From, To: t.To,
			AtLeast: t.AtLeast, MeanAtLeast: t.MeanAtLeast, MemoryAtMost: t.MemoryAtMost,
		})
	}
	for _, cell := range s.Cells {
		w.Cells = append(w.Cells, encodeCell(cell))
	}
	return w
}

func encodeCell(c result.Cell) wireCell {
	w := wireCell{
		Text: c.Text, Style: c.Style, Haystack: c.Haystack, Needle: c.Needle, Patterns: c.Patterns,
		Matches: rounded(c.Matches, 4), Plan: c.Algorithm,
		Figures: map[string][]float64{}, Refused: map[string]string{},
	}
	for _, f := range c.Figures {
		numbers := []float64{rounded(f.Nanos, 4), rounded(f.Spread, 2), float64(f.Samples)}
		if f.Memory > 0 {
			numbers = append(numbers, float64(f.Memory))
		}
		w.Figures[f.Contender] = numbers
	}
	for _, r := range c.Refusals {
		w.Refused[r.Contender] = r.Reason
	}
	return w
}

// rounded keeps so many significant digits. The rest would be noise, and half of the file.
func rounded(x float64, digits int) float64 {
	short, err := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	if err != nil {
		return x
	}
	return short
}
