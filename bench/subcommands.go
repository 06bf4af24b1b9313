package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"

	"github.com/hayrake/hayrake/bench/internal/benchstat"
	"github.com/hayrake/hayrake/bench/internal/gather"
	"github.com/hayrake/hayrake/bench/internal/output"
	"github.com/hayrake/hayrake/bench/internal/pages"
	"github.com/hayrake/hayrake/bench/internal/record"
	"github.com/hayrake/hayrake/bench/internal/report"
	"github.com/hayrake/hayrake/bench/internal/result"
)

const synopsis = `Usage:
  bench [flags]                 measure; with no flags, the quick run of about a minute
  bench worst [flags]           search generated regular expressions for the worst ratios against Go
  bench report [flags] FILE...  write the HTML report of result files or folders, compared with the first
  bench benchstat FILE...       print result files in benchstat's format
  bench gather FOLDER           fill a new folder with real texts and rules, from Debian's packages
  bench docs [flags]            fill in the project's documents from bench/results

`

// subcommands run no suite.
var subcommands = map[string]func(args []string, out io.Writer) error{
	"report": writeReport, "benchstat": printBenchstat, "docs": fillDocuments, "worst": searchWorst, "gather": gatherData,
}

// parse reads flags. Asked for help, it writes that and returns flag.ErrHelp.
func parse(fs *flag.FlagSet, args []string, help io.Writer) error {
	fs.SetOutput(io.Discard)
	err := fs.Parse(args)
	if errors.Is(err, flag.ErrHelp) {
		_, _ = io.WriteString(help, synopsis)
		fs.SetOutput(help)
		fs.PrintDefaults()
	}
	if err != nil {
		return usageError{fmt.Errorf("%w (-h lists the flags)", err)}
	}
	return nil
}

// loadArguments reads the flags, and the result files after them.
func loadArguments(fs *flag.FlagSet, args []string, help io.Writer) ([]result.Run, error) {
	if err := parse(fs, args, help); err != nil {
		return nil, err
	}
	if fs.NArg() == 0 {
		return nil, usageError{fmt.Errorf("%s needs a result file", fs.Name())}
	}
	runs := make([]result.Run, fs.NArg())
	for i, path := range fs.Args() {
		var err error
		runs[i], err = record.Load(path)
		if err != nil {
			return nil, err
		}
	}
	return runs, nil
}

func writeReport(args []string, out io.Writer) error {
	fs := flag.NewFlagSet("report", flag.ContinueOnError)
	path := fs.String("out", "hayrake-bench-report.html", "`file` to write")
	force := fs.Bool("force", false, "replace the file if it exists")
	runs, err := loadArguments(fs, args, out)
	if err != nil {
		return err
	}
	if filepath.Ext(*path) != ".html" {
		*path += ".html"
	}
	page, err := report.HTML(runs)
	if err != nil {
		return err
	}
	if err := output.Write(*path, page, *force); err != nil {
		return err
	}
	_, err = fmt.Fprintln(out, "wrote", *path)
	return err
}

func printBenchstat(args []string, out io.Writer) error {
	runs, err := loadArguments(flag.NewFlagSet("benchstat", flag.ContinueOnError), args, out)
	if err != nil {
		return err
	}
	for _, run := range runs {
		if _, err := io.WriteString(out, benchstat.Text(run)); err != nil {
			return err
		}
	}
	return nil
}

func gatherData(args []string, out io.Writer) error {
	fs := flag.NewFlagSet("gather", flag.ContinueOnError)
	if err := parse(fs, args, out); err != nil {
		return err
	}
	if fs.NArg() != 1 {
		return usageError{errors.New("gather needs the name of one new folder")}
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	return gather.Into(ctx, fs.Arg(0), gather.FromDebian, out)
}

func fillDocuments(args []string, out io.Writer) error {
	fs := flag.NewFlagSet("docs", flag.ContinueOnError)
	root := fs.String("root", "..", "top `folder` of the repository")
	if err := parse(fs, args, out); err != nil {
		return err
	}
	if fs.NArg() > 0 {
		return usageError{errors.New("docs takes no files: it reads all those in bench/results")}
	}
	stale, err := pages.Stale(*root)
	if err != nil {
		return err
	}
	for _, file := range stale {
		if err := os.MkdirAll(filepath.Dir(file.Path), 0o755); err != nil {
			return err
		}
		if err := output.Write(file.Path, []byte(file.Content), true); err != nil {
			return err
		}
		if _, err := fmt.Fprintln(out, "wrote", file.Path); err != nil {
			return err
		}
	}
	return nil
}
