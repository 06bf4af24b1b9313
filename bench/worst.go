package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"time"

	"github.com/hayrake/hayrake/bench/internal/dropin"
	"github.com/hayrake/hayrake/bench/internal/machine"
	"github.com/hayrake/hayrake/bench/internal/progress"
	"github.com/hayrake/hayrake/bench/internal/view"
	"github.com/hayrake/hayrake/bench/internal/worst"
)

const (
	// maxCases is the most generated cases in a run. It is only a bound, at some hours.
	maxCases = 1_000_000
	// costPerCase is a guess at the time of a generated case, for the first estimate of the time left.
	costPerCase = 15 * time.Millisecond
)

func searchWorst(args []string, out io.Writer) error {
	fs := flag.NewFlagSet("worst", flag.ContinueOnError)
	seed := fs.Uint64("seed", 1, "`number` that decides the cases")
	count := fs.Int("cases", 3000, "`number` of cases")
	top := fs.Int("top", 20, "`number` of the worst cases to list, warm and cold")
	alone := fs.Int("case", 0, "time only the case of this `number`, and print it in full")
	budget := fs.Duration("time", 100*time.Millisecond, "with -case, time for the warm calls of each engine")
	err := parse(fs, args, out)
	switch {
	case err != nil:
		return err
	case fs.NArg() > 0:
		return usageError{fmt.Errorf("unexpected argument %q (the number of a case takes -case)", fs.Arg(0))}
	case *count < 1 || *count > maxCases:
		return usageError{fmt.Errorf("-cases: must be from 1 to %d", maxCases)}
	case *top < 1:
		return usageError{errors.New("-top: must be above zero")}
	case *alone < 0:
		return usageError{errors.New("-case: cases are numbered from 1")}
	case *budget <= 0:
		return usageError{errors.New("-time: must be above zero")}
	}
	generator, err := worst.NewGenerator(*seed)
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintf(out, "%s; %s\n", view.Hardware(machine.Hardware()), view.Program(machine.Program())); err != nil {
		return err
	}
	search := worst.Search{Generator: generator, Engine: dropin.Own, Out: out}
	if *alone > 0 {
		return search.One(*alone, *budget)
	}

	ctx, stop := signal.NotifyContext(context.Background(), heededSignals()...)
	defer stop()
	meter := progress.New(os.Stderr, isTerminal(os.Stderr), slices.Repeat([]time.Duration{costPerCase}, *count))
	search.Out = clearingWriter{out, meter}
	start := time.Now()
	if err := search.Many(ctx, *count, *top, func() { meter.Advance("worst", time.Since(start)) }); err != nil {
		return err
	}
	if ctx.Err() != nil {
		return errInterrupted
	}
	_, err = fmt.Fprintf(out, "\nTo time one case again: bench worst -seed %d -case NUMBER\n", *seed)
	return err
}

// A clearingWriter takes the line of progress off the terminal before it writes.
type clearingWriter struct {
	out   io.Writer
	meter *progress.Meter
}

func (w clearingWriter) Write(p []byte) (int, error) {
	w.meter.Clear()
	return w.out.Write(p)
}
