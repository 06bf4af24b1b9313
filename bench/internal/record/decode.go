package record

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/hayrake/hayrake/bench/internal/result"
)

// The least and the most that a call can take, in nanoseconds. They keep every ratio finite.
const minNanos, maxNanos = 1e-6, 1e15

// Decode reads a file of any version up to Version. It ignores fields that it does not know.
func Decode(data []byte) (result.Run, error) {
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	var header wireHeader
	err := json.Unmarshal(data, &header)
	switch {
	case err != nil:
		return result.Run{}, fmt.Errorf("damaged, or not a result file: %w", err)
	case header.Format != format:
		return result.Run{}, fmt.Errorf("not a result file: its \"format\" is not %q", format)
	case header.Version > Version:
		return result.Run{}, fmt.Errorf("version %d is newer than this program, which reads up to %d: use a later release", header.Version, Version)
	case header.Version < 1:
		return result.Run{}, errors.New("damaged: it has no version")
	}
	run, err := decodeRun(data)
	if err != nil {
		return result.Run{}, fmt.Errorf("damaged: %w", err)
	}
	return run, nil
}

func decodeRun(data []byte) (result.Run, error) {
	var file wireFile
	if err := json.Unmarshal(data, &file); err != nil {
		return result.Run{}, err
	}
	run := result.Run{
		Started: file.Started, Command: file.Command, Complete: file.Complete, StandIns: file.StandIns, Skipped: file.Skipped,
		Machine: result.Machine(file.Machine), Build: result.Build(file.Build),
	}
	if len(file.Suites) == 0 {
		return run, errors.New("it has no suites")
	}
	for _, w := range file.Suites {
		s, err := decodeSuite(w)
		if err != nil {
			return run, fmt.Errorf("suite %q: %w", w.Name, err)
		}
		run.Suites = append(run.Suites, s)
	}
	return run, nil
}

func decodeSuite(w wireSuite) (result.Suite, error) {
	s := result.Suite{Layout: result.Layout{
		Suite: w.Name, Title: w.Title, Unit: result.Unit(w.Unit), Contenders: w.Contenders, Memory: w.Memory, Map: w.Map,
		Versions: w.Versions,
	}}
	switch {
	case !slices.Contains([]result.Unit{result.GBPerSecond, result.NanosPerCall, result.Milliseconds}, s.Unit):
		return s, fmt.Errorf("unknown unit %q", w.Unit)
	case len(w.Contenders) == 0 || len(w.Cells) == 0:
		return s, errors.New("it has no contenders or no cells")
	}
	for _, c := range w.Ratios {
		s.Ratios = append(s.Ratios, result.Comparison(c))
	}
	for _, c := range w.Summaries {
		s.Summaries = append(s.Summaries, result.Comparison(c))
	}
	for _, t := range w.Targets {
		s.Targets = append(s.Targets, result.Target{
			Subject: t.Subject, Rival: t.Rival, Text: t.Text, From: t.From, To: t.To,
			AtLeast: t.AtLeast, MeanAtLeast: t.MeanAtLeast, MemoryAtMost: t.MemoryAtMost,
		})
	}
	for i, c := range w.Cells {
		cell, err := decodeCell(c, w.Contenders)
		if err != nil {
			return s, fmt.Errorf("cell %d: %w", i+1, err)
		}
		s.Cells = append(s.Cells, cell)
	}
	return s, nil
}

func decodeCell(w wireCell, contenders []string) (result.Cell, error) {
	cell := result.Cell{
		Case:    result.Case{Text: w.Text, Style: w.Style, Haystack: w.Haystack, Needle: w.Needle, Patterns: w.Patterns},
		Matches: w.Matches, Algorithm: w.Plan,
	}
	if w.Haystack < 1 || w.Needle < 0 || w.Patterns < 0 {
		return cell, errors.New("impossible size")
	}
	for _, name := range contenders {
		if reason, ok := w.Refused[name]; ok {
			cell.Refusals = append(cell.Refusals, result.Refusal{Contender: name, Reason: reason})
		}
		numbers, ok := w.Figures[name]
		if !ok {
			continue
		}
		if len(numbers) < 3 || numbers[0] < minNanos || slices.Min(numbers) < 0 || slices.Max(numbers) > maxNanos {
			return cell, fmt.Errorf("impossible figure %v for %q", numbers, name)
		}
		f := result.Figure{Contender: name, Nanos: numbers[0], Spread: numbers[1], Samples: int(numbers[2])}
		if len(numbers) > 3 {
			f.Memory = int(numbers[3])
		}
		cell.Figures = append(cell.Figures, f)
	}
	if len(cell.Figures) != len(w.Figures) {
		return cell, errors.New("its figures do not match the suite's contenders")
	}
	return cell, nil
}
