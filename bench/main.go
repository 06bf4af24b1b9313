// Bench measures hayrake against other searchers, and checks every answer that it times.
//
// Run it with -h for the flags. docs/benchmarking.md has the method.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"runtime"
	"strings"

	"github.com/klauspost/cpuid/v2"

	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/bench/internal/suite"
	"github.com/hayrake/hayrake/bench/internal/table"
	"github.com/hayrake/hayrake/dispatch"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("bench: ")

	opts, err := parseFlags(os.Args[1:], os.Stdout)
	switch {
	case errors.Is(err, flag.ErrHelp):
		return
	case err != nil:
		log.Print(err)
		os.Exit(2)
	case opts.tier != "" && os.Getenv(tierVariable) != string(opts.tier):
		os.Exit(rerunOn(opts.tier))
	}
	if err := run(opts, os.Stdout); err != nil {
		log.Fatal(err)
	}
}

func run(opts options, out io.Writer) error {
	header := fmt.Sprintf("%s, %s %s/%s, tier %s\n",
		cpuid.CPU.BrandName, runtime.Version(), runtime.GOOS, runtime.GOARCH, dispatch.CPU().Tier)
	if len(opts.small) > 0 {
		header += "too small to use: " + strings.Join(opts.small, ", ") + "\n"
	}
	if _, err := io.WriteString(out, header); err != nil {
		return err
	}
	measured := 0
	for _, s := range opts.suites {
		cells, err := runSuite(s, opts.config, out)
		if err != nil {
			return fmt.Errorf("%s: %w", s.Name, err)
		}
		measured += len(cells)
	}
	if measured == 0 {
		return errors.New("nothing to measure: no suite chosen has such a text, or no needle fits its haystack")
	}
	return nil
}

// runSuite prints a suite as it runs, and returns its cells.
func runSuite(s suite.Suite, cfg suite.Config, out io.Writer) ([]result.Cell, error) {
	var cells []result.Cell
	t := table.New(out, s.Layout(cfg))
	err := s.Run(cfg, func(cell result.Cell) error {
		cells = append(cells, cell)
		return t.Row(cell)
	})
	if err != nil {
		return nil, err
	}
	return cells, t.Summary(cells)
}
