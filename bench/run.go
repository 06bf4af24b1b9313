package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/hayrake/hayrake/bench/internal/machine"
	"github.com/hayrake/hayrake/bench/internal/progress"
	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/bench/internal/suite"
	"github.com/hayrake/hayrake/bench/internal/table"
	"github.com/hayrake/hayrake/bench/internal/view"
)

var errInterrupted = errors.New("interrupted")

// A runner measures suites, prints them, and keeps their cells.
type runner struct {
	config  suite.Config
	out     io.Writer
	meter   *progress.Meter
	start   time.Time
	results result.Run
}

// run prints tables to out and progress to diagnostics. However it ends, it saves what it has measured.
func run(ctx context.Context, opts options, out, diagnostics io.Writer) error {
	costs, err := forecast(opts)
	if err != nil {
		return err
	}
	start := time.Now()
	files, err := claimFiles(opts, start)
	if err != nil {
		return err
	}
	r := runner{
		config: opts.config, out: out, meter: progress.New(diagnostics, isTerminal(diagnostics), costs), start: start,
		results: result.Run{
			Started: start.Truncate(time.Second), Command: opts.command, StandIns: opts.standIns, Skipped: opts.config.CaseFile.Empty,
			Machine: machine.Hardware(), Build: machine.Program(),
		},
	}
	err = r.runAll(ctx, opts, files)
	r.results.Complete = err == nil
	return errors.Join(err, files.finish(r.results, diagnostics))
}

func forecast(opts options) ([]time.Duration, error) {
	var all []time.Duration
	for _, s := range opts.suites {
		costs, err := s.Forecast(opts.config)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", s.Name, err)
		}
		all = append(all, costs...)
	}
	if len(all) == 0 {
		return nil, errors.New("nothing to measure: no suite chosen has such a text, no needle fits its haystack, or -only matches no cell " +
			"(the suite needles takes -needle-file, and regexp-cases takes -case-file)")
	}
	return all, nil
}

func isTerminal(w io.Writer) bool {
	f, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

func (r *runner) runAll(ctx context.Context, opts options, files resultFiles) error {
	header := view.Hardware(r.results.Machine) + "; " + view.Program(r.results.Build) + "\n"
	if opts.standIns {
		header += view.StandInsCaveat + "\n"
	}
	if len(opts.small) > 0 {
		header += "too small to use: " + view.Printable(strings.Join(opts.small, ", ")) + "\n"
	}
	if len(r.results.Skipped) > 0 {
		header += view.Skipped(r.results.Skipped) + "\n"
	}
	if _, err := io.WriteString(r.out, header); err != nil {
		return err
	}
	for _, s := range opts.suites {
		if err := r.runSuite(ctx, s); err != nil {
			return fmt.Errorf("%s: %w", s.Name, err)
		}
		if err := files.checkpoint(r.results); err != nil {
			return err
		}
	}
	if len(r.results.Suites) == 1 {
		return nil
	}
	return table.Overview(r.out, r.results.Suites)
}

// runSuite prints a suite as it runs.
func (r *runner) runSuite(ctx context.Context, s suite.Suite) error {
	measured := result.Suite{Layout: s.Describe(r.config)}
	t := table.New(r.out, measured.Layout)
	err := s.Run(r.config, func(cell result.Cell) error {
		measured.Cells = append(measured.Cells, cell)
		r.meter.Clear()
		if err := t.Row(cell); err != nil {
			return err
		}
		if ctx.Err() != nil {
			return errInterrupted
		}
		r.meter.Advance(s.Name, time.Since(r.start))
		return nil
	})
	r.meter.Clear()
	if len(measured.Cells) > 0 {
		r.results.Suites = append(r.results.Suites, measured)
	}
	if err != nil {
		return err
	}
	return t.Summary(measured.Cells)
}
