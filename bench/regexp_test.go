package main

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"
)

func TestWorstListsCasesAndRerunsOne(t *testing.T) {
	for args, want := range map[string]string{"-cases 4 -top 1": "== cold: 4 cases", "-case 3 -time 1ms": "case 3, "} {
		var out strings.Builder
		if err := searchWorst(strings.Fields(args), &out); err != nil || !strings.Contains(out.String(), want) {
			t.Errorf("%s: error %v, and no %q in:\n%s", args, err, want, out.String())
		}
	}
	for _, args := range []string{"7", "-cases 0", "-top 0", "-case -1", "-time 0s"} {
		if err := searchWorst(strings.Fields(args), io.Discard); !errors.As(err, new(usageError)) {
			t.Errorf("%s: error %v", args, err)
		}
	}
}

func TestServiceFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{"rules": "h(a)y\r\n\nr.ke\n", "lines": "hay\n\nrake (\n", "empty": ""} {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	opts := mustParse(t, "-suite", "regexp-service", "-rule-file", "rules", "-line-file", "lines")
	wantList(t, "rules", opts.config.Service.Rules, "h(a)y", "r.ke")
	var out strings.Builder
	if err := run(t.Context(), opts, &out, io.Discard); err != nil || !strings.Contains(out.String(), "at most 4x the memory of go") {
		t.Errorf("error %v, output:\n%s", err, out.String())
	}
	for args, want := range map[string]string{
		"-suite regexp-service -rule-file rules":                  "must be given together",
		"-suite regexp-service -line-file lines":                  "must be given together",
		"-suite regexp-service -rule-file lines -line-file lines": "-rule-file: lines:3: ",
		"-suite regexp-service -rule-file rules -line-file empty": "-line-file: empty is empty, or has only empty lines",
		"-suite long -rule-file rules -line-file lines":           "only the suites regexp-service, ",
		"-suite long -only (":                                     "-only: error parsing regexp",
	} {
		if _, err := parseFlags(strings.Fields(args), io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: error %v, want one with %q", args, err, want)
		}
	}
}
