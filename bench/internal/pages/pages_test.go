package pages

import (
	"encoding/xml"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/bench/internal/result/resulttest"
)

func TestDocumentsMatchTheRecordedResults(t *testing.T) {
	stale, err := Stale("../../..")
	if errors.Is(err, ErrNoResults) {
		t.Skip(err)
	}
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range stale {
		t.Errorf("%s differs from the recorded results: run \"go run . docs\" in bench", file.Path)
	}
}

func staleBlock(name string) string { return "<!-- bench:" + name + " -->\nold\n<!-- /bench -->\n" }

// taskRun returns a run that has two cells for each task. hayrake searches them at 8 and 2 GB/s, and the peers in Go
// at 1 GB/s. The first native peer reaches 1 and 4 GB/s, and the others 2 GB/s. Each peer's version ends in suffix.
func taskRun(suffix string) (run result.Run) {
	run.Name = "tasks"
	for _, t := range tasks {
		s := result.Suite{Layout: result.Layout{
			Suite: t.suite, Title: "title" + suffix, Unit: result.GBPerSecond, Versions: map[string]string{},
			Contenders: slices.Concat([]string{t.subject}, t.inGo, t.native),
			Summaries:  []result.Comparison{{Subject: t.subject, Baseline: "peers", Rivals: t.native}},
		}}
		for _, name := range s.Contenders[1:] {
			s.Versions[name] = "1.0" + suffix
		}
		for _, speeds := range [][2]float64{{8, 1}, {2, 4}} {
			cell := result.Cell{Case: result.Case{Text: t.texts[0], Haystack: 800, Needle: max(t.from, 1)}}
			if t.styles != nil {
				cell.Style = t.styles[0]
			}
			add := func(speed float64, names ...string) {
				for _, name := range names {
					cell.Figures = append(cell.Figures, result.Figure{Contender: name, Nanos: 800 / speed})
				}
			}
			add(speeds[0], t.subject, "All")
			add(1, t.inGo...)
			add(speeds[1], t.native[0])
			add(2, t.native[1:]...)
			s.Cells = append(s.Cells, cell)
		}
		// This cell is of no task, so its figure must not count.
		s.Cells = append(s.Cells, result.Cell{Case: result.Case{Text: "other"}, Figures: []result.Figure{{Contender: t.subject, Nanos: 1}}})
		run.Suites = append(run.Suites, s)
	}
	return run
}

func TestFill(t *testing.T) {
	f := filler{runs: []result.Run{resulttest.Run(""), taskRun("")}}
	text := "before\n"
	for _, marker := range []string{"summary@run", "targets", "setup@run", "figure@tasks", "tasks@tasks", "worst@tasks", "charts"} {
		text += staleBlock(marker)
	}
	got, err := f.fill("docs/page.md", text+"after")
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		"before\n<!-- bench:summary@run -->\n", "<!-- /bench -->\nafter", "](charts/fuzzy.svg)", "tier avx2; go1.26, commit abc.",
		"| long | Finder against bytes | 4.00x | 1 of 3 | **0.50x** | prose, haystack 2KiB, needle 4 |\n",
		"from 16 bytes | 0.50x |",
		"at **4.00 GB/s**: 4.00x the speed of Go's bytes 1.0, and 2.00x that of Rust memchr 1.0.",
		"| Count them in any case | 4.00 | 4.00x strcase 1.0 | 1.41x Rust regex 1.0 or Vectorscan 1.0 | **0.50x** |\n",
		"is **0.50x**: Index against Rust memchr 1.0 (title; english, haystack 800B, needle 4).",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in:\n%s", want, got)
		}
	}
	if again, err := f.fill("docs/page.md", got); err != nil || again != got || strings.Contains(got, "old\n") {
		t.Errorf("error %v, second filling:\n%s", err, again)
	}
}

func TestBadMarkers(t *testing.T) {
	for text, want := range map[string]string{
		staleBlock("lung"):                             `x.md:1: run: "lung" is none of figure,`,
		staleBlock("setup@other"):                      `have nothing for "setup@other"`,
		staleBlock("tasks"):                            "needs the suite listing on the gathered texts",
		"\n<!-- bench:setup -->\n":                     "x.md:2: no <!-- /bench --> follows",
		"<!-- /bench -->":                              "x.md:1: the markers do not pair up",
		"<!-- bench:setup -->\n" + staleBlock("setup"): "x.md:2: the markers do not pair up",
	} {
		f := filler{runs: []result.Run{resulttest.Run("")}}
		if _, err := f.fill("x.md", text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	const hostile = "<b>|[x](y)`\n<!-- /bench -->"
	withTasks := taskRun(hostile)
	for _, s := range withTasks.Suites {
		if s.Suite == "fuzzy" {
			s.Cells[0].Style = hostile
		}
	}
	f, text := filler{runs: []result.Run{resulttest.Run(hostile), withTasks}}, ""
	markers := []string{"summary", "targets", "setup", "worst", "figure@tasks", "tasks@tasks"}
	for _, marker := range markers {
		text += staleBlock(marker)
	}
	got, err := f.fill("README.md", text)
	if err != nil || strings.Count(got, closeMarker) != len(markers) || strings.Contains(got, "<b>") || strings.Contains(got, "|[") || strings.Contains(got, "`") {
		t.Errorf("error %v, document:\n%s", err, got)
	}
	if _, err := f.fill("README.md", staleBlock("charts")); err != nil {
		t.Fatal(err)
	}
	var svg struct{}
	last := f.charts[len(f.charts)-1].Content
	if err := xml.Unmarshal([]byte(last), &svg); err != nil || !strings.Contains(last, "&lt;b&gt;") {
		t.Errorf("error %v, chart:\n%s", err, last)
	}
}
