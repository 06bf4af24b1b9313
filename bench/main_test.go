package main

import (
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/bench/internal/suite"
)

func TestRunSummarizesEverySuite(t *testing.T) {
	opts := mustParse(t, "-suite", "all", "-texts", "random256,period3", "-lengths", "1,12", "-sizes", "64", "-needles", "1",
		"-patterns", "4", "-algorithms", "all", "-time", "1ns")
	// All the cells of these two would take too long.
	for i, s := range opts.suites {
		if s.Name == "regexp-calls" || s.Name == "regexp-first" {
			opts.suites[i].Run = func(cfg suite.Config, emit func(result.Cell) error) error {
				cfg.Only = regexp.MustCompile("stems")
				return s.Run(cfg, emit)
			}
		}
	}
	var out strings.Builder
	if err := run(t.Context(), opts, &out, io.Discard); err != nil {
		t.Fatal(err)
	}
	for _, s := range opts.suites {
		summaries := []string{"Finder against bytes", "one-shot against bytes", "Finder against best forced"}
		switch s.Name {
		case "needles", "regexp-cases":
			summaries = nil
		case "listing":
			summaries = []string{"All against ", "Index against ", "one-shot against ", "All against best forced"}
		case "memory":
			summaries = []string{"Finder against scan", "target "}
		case "classes", "map":
			summaries = []string{"Finder against best forced"}
		case "sets":
			summaries = []string{"Set against best peer, plain", "Overlapping against best peer, plain", "Set against best forced, caseless"}
		case "sets-short":
			summaries = []string{"Set against loop", "Set against best forced"}
		case "fuzzy", "fuzzy-reads":
			summaries = []string{"Fuzzy against best forced"}
		case "scan":
			summaries = []string{"Scan against All+copy"}
		case "build":
			summaries = []string{"Set against best peer"}
		case "regexp", "regexp-no-literal", "regexp-calls", "regexp-compile", "regexp-first", "regexp-service":
			summaries = []string{"Regexp against go"}
		case "regexp-set-files", "regexp-set-lines":
			summaries = []string{"Set against Regexp", "Set against go"}
		case "regexp-set-compile":
			summaries = []string{"Set against go", "Set against small Sets", "target "}
		case "regexp-lines":
			summaries = []string{"Match against go", "Index against go", "Submatch against go"}
		case "caseless":
			summaries = []string{"IgnoreCase against best peer", "IndexFold against strcase", "IgnoreASCIICase against best forced"}
		}
		for _, summary := range summaries {
			if want := s.Name + ": " + summary; !strings.Contains(out.String(), want) {
				t.Errorf("no %q in:\n%s", want, out.String())
			}
		}
	}
}

func TestRunWithNothingToMeasure(t *testing.T) {
	for _, args := range []string{"-suite long -texts period3", "-suite long,short,matrix -texts random2 -lengths 32 -sizes 16"} {
		if err := run(t.Context(), mustParse(t, strings.Fields(args)...), io.Discard, io.Discard); err == nil {
			t.Errorf("%s: no error", args)
		}
	}
}
