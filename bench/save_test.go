package main

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/record"
)

// tinyRun measures three cells into the current folder.
func tinyRun(ctx context.Context, t *testing.T, more ...string) error {
	t.Helper()
	args := strings.Fields("-suite long -stand-ins -texts prose -lengths 2,4,8 -sizes 4K -needles 1 -time 1ns -out r")
	return run(ctx, mustParse(t, append(args, more...)...), io.Discard, io.Discard)
}

func contents(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func create(t *testing.T, path, text string) {
	t.Helper()
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)); err != nil {
		t.Fatal(err)
	}
}

func TestInterruptedRunIsKept(t *testing.T) {
	t.Chdir(t.TempDir())
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := tinyRun(ctx, t); !errors.Is(err, errInterrupted) {
		t.Fatalf("error %v", err)
	}
	saved, err := record.Load("r.json")
	if err != nil || saved.Complete || len(saved.Suites[0].Cells) != 1 || !strings.Contains(contents(t, "r.html"), "stopped early") {
		t.Errorf("error %v, run %+v", err, saved)
	}
}

func TestFilesAreReplacedOnlyByForce(t *testing.T) {
	t.Chdir(t.TempDir())
	create(t, "r.html", "mine")
	if err := tinyRun(t.Context(), t); err == nil || !strings.Contains(err.Error(), "r.html exists") || contents(t, "r.html") != "mine" {
		t.Errorf("error %v", err)
	}
	if _, err := os.Stat("r.json"); err == nil {
		t.Error("a refused run left r.json")
	}
	if err := tinyRun(t.Context(), t, "-force"); err != nil {
		t.Fatal(err)
	}
	if err := writeReport([]string{"-out", "r", "r.json"}, io.Discard); err == nil {
		t.Error("the subcommand replaced r.html")
	}
	if err := writeReport([]string{"-out", "again", "r.json"}, io.Discard); err != nil || contents(t, "again.html") != contents(t, "r.html") {
		t.Errorf("error %v, or another page", err)
	}
}

func TestOwnPatternsAreMeasuredAndPathsLeftOut(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	create(t, "texts/log.txt", strings.Repeat("hay rake", 512))
	create(t, "list", "rake\nx*\n")
	list := filepath.Join(dir, "list")
	err := tinyRun(t.Context(), t, "-suite", "needles,regexp", "-texts", "log", "-dir", filepath.Join(dir, "texts"),
		"-needle-file", list, "-regexp-file="+list, "-words", list, "-out", filepath.Join(dir, "r"))
	if err != nil {
		t.Fatal(err)
	}
	saved, err := record.Load("r.json")
	if err != nil || !saved.Complete || len(saved.Suites) != 2 {
		t.Fatalf("error %v, run %+v", err, saved)
	}
	if cells := saved.Suites[1].Cells; len(cells) != 2 || cells[0].Style != "1: rake" || cells[0].Matches != 512 {
		t.Errorf("expressions: %+v", cells)
	}
	if cells := saved.Suites[0].Cells; len(cells) != 2 || cells[0].Matches < 511 || cells[1].Matches != 0 {
		t.Errorf("needles: %+v", cells)
	}
	if strings.Contains(contents(t, "r.json"), t.Name()) || !strings.Contains(saved.Command, "-dir texts") {
		t.Errorf("command %q", saved.Command)
	}
}

func TestDocsAreRewrittenOnce(t *testing.T) {
	t.Chdir(t.TempDir())
	create(t, "README.md", "<!-- bench:charts -->\n<!-- /bench -->\n")
	create(t, "docs/performance.md", "no markers\n")
	create(t, "bench/results/notes", "")
	create(t, "texts/dna", strings.Repeat("GATTACA", 1000))
	if err := tinyRun(t.Context(), t, "-out", "bench/results/r", "-dir", "texts", "-texts", "dna"); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"wrote README.md\nwrote " + filepath.Join("docs", "charts", "long.svg") + "\n", ""} {
		var out strings.Builder
		if err := fillDocuments([]string{"-root", "."}, &out); err != nil || out.String() != want {
			t.Errorf("error %v, output %q, want %q", err, out.String(), want)
		}
	}
}
