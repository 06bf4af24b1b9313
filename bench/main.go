// Bench measures hayrake against other searchers, and checks every answer that it times.
//
// With no arguments it makes the quick run, and writes a result file and a report. Run it with -h for the flags
// and subcommands. docs/benchmarking.md is the manual, and bench/README.md has the method.
package main

import (
	"context"
	"errors"
	"flag"
	"log"
	"os"
	"os/signal"
	"syscall"
)

// The exit statuses.
const (
	statusFailed      = 1
	statusUsage       = 2
	statusInterrupted = 130
)

// stopSignals end a run after the cell that it is in.
var stopSignals = []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}

// A usageError is a mistake in the command line.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

func main() {
	log.SetFlags(0)
	log.SetPrefix("bench: ")
	if args := os.Args[1:]; len(args) > 0 && subcommands[args[0]] != nil {
		os.Exit(status(subcommands[args[0]](args[1:], os.Stdout)))
	}
	os.Exit(benchmark(os.Args[1:]))
}

func benchmark(args []string) int {
	opts, err := parseFlags(args, os.Stdout)
	switch {
	case err != nil:
		return status(usageError{err})
	case opts.tier != "" && os.Getenv(tierVariable) != string(opts.tier):
		return rerunOn(opts.tier)
	}
	// A closed pipe must be an error, after which the results are saved, and not the end of the process.
	signal.Ignore(syscall.SIGPIPE)
	ctx, stop := signal.NotifyContext(context.Background(), heededSignals()...)
	defer stop()
	return status(run(ctx, opts, os.Stdout, os.Stderr))
}

// heededSignals leaves out a hang-up under nohup.
func heededSignals() []os.Signal {
	if signal.Ignored(syscall.SIGHUP) {
		return stopSignals[:len(stopSignals)-1]
	}
	return stopSignals
}

// status reports err, and returns the exit status for it.
func status(err error) int {
	if err == nil || errors.Is(err, flag.ErrHelp) {
		return 0
	}
	log.Print(err)
	if errors.Is(err, errInterrupted) {
		return statusInterrupted
	}
	if errors.As(err, new(usageError)) {
		return statusUsage
	}
	return statusFailed
}
