package main

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/hayrake/hayrake/bench/internal/output"
	"github.com/hayrake/hayrake/bench/internal/record"
	"github.com/hayrake/hayrake/bench/internal/report"
	"github.com/hayrake/hayrake/bench/internal/result"
)

// resultFiles are the paths that a run is saved to. Both are empty if it is not saved.
type resultFiles struct{ json, html string }

// claimFiles fails before the run where saving would fail after it.
func claimFiles(opts options, start time.Time) (resultFiles, error) {
	if !opts.save {
		return resultFiles{}, nil
	}
	stem := strings.TrimSuffix(strings.TrimSuffix(opts.out, ".json"), ".html")
	if stem == "" {
		stem = "hayrake-bench-" + start.Format("20060102-150405")
	}
	files := resultFiles{json: stem + ".json", html: stem + ".html"}
	if err := output.Claim(files.json, opts.force); err != nil {
		return resultFiles{}, err
	}
	if err := output.Claim(files.html, opts.force); err != nil {
		return resultFiles{}, errors.Join(err, output.Release(files.json))
	}
	return files, nil
}

// checkpoint writes the result file, so that even a run that is killed leaves its finished suites.
func (f resultFiles) checkpoint(run result.Run) error {
	if f.json == "" || len(run.Suites) == 0 {
		return nil
	}
	data, err := record.Encode(run)
	if err != nil {
		return err
	}
	return output.Replace(f.json, data)
}

// finish writes both files, or removes them if nothing was measured.
func (f resultFiles) finish(run result.Run, diagnostics io.Writer) error {
	switch {
	case f.json == "":
		return nil
	case len(run.Suites) == 0:
		return errors.Join(output.Release(f.json), output.Release(f.html))
	}
	if err := f.checkpoint(run); err != nil {
		return err
	}
	// The report is made from the file, so that the subcommand gives the very same page.
	saved, err := record.Load(f.json)
	if err != nil {
		return err
	}
	page, err := report.HTML([]result.Run{saved})
	if err != nil {
		return err
	}
	if err := output.Replace(f.html, page); err != nil {
		return err
	}
	_, err = fmt.Fprintf(diagnostics, "\nwrote %s and %s\n", f.json, f.html)
	return err
}
