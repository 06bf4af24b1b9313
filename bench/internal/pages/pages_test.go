package pages

import (
	"encoding/xml"
	"errors"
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

func TestFill(t *testing.T) {
	f := filler{runs: []result.Run{resulttest.Run("")}}
	got, err := f.fill("README.md", "before\n"+staleBlock("summary")+staleBlock("long@run")+staleBlock("map")+staleBlock("targets")+staleBlock("chart")+"after")
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		"before\n<!-- bench:summary -->\n", "<!-- /bench -->\nafter", "](docs/speed.svg)", "tier avx2; go1.26, commit abc. Command: bench",
		"| long | Finder against bytes | 4.00x | 1 of 3 | **0.50x** | prose, haystack 2KiB, needle 4 |\n",
		"| needle length | 4 | 16 | 256 |\n|---|--:|--:|--:|\n| prose | **0.50** | 4.00 | 32.0 |\n",
		"| prose | packed | qgram **−30.0%** |\n", "from 16 bytes | **missed** | 0.50x |",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in:\n%s", want, got)
		}
	}
	if again, err := f.fill("README.md", got); err != nil || again != got || strings.Contains(got, "old\n") {
		t.Errorf("error %v, second filling:\n%s", err, again)
	}
}

func TestBadMarkers(t *testing.T) {
	for text, want := range map[string]string{
		staleBlock("lung"):                           `x.md:1: the results have nothing for "lung"`,
		staleBlock("long@other"):                     "no other.json",
		"\n<!-- bench:long -->\n":                    "x.md:2: no <!-- /bench --> follows",
		"<!-- /bench -->":                            "x.md:1: the markers do not pair up",
		"<!-- bench:long -->\n" + staleBlock("long"): "x.md:2: the markers do not pair up",
	} {
		f := filler{runs: []result.Run{resulttest.Run("")}}
		if _, err := f.fill("x.md", text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	run := resulttest.Run("<b>|[x](y)`\n<!-- /bench -->")
	run.Suites[0].Suite, run.Suites[1].Suite = "long", "map"
	f := filler{runs: []result.Run{run}}
	got, err := f.fill("README.md", staleBlock("headline")+staleBlock("long")+staleBlock("map")+staleBlock("targets")+staleBlock("chart"))
	if err != nil || strings.Count(got, closeMarker) != 5 || strings.Contains(got, "<b>") || strings.Contains(got, "|[") || strings.Contains(got, "`") {
		t.Errorf("error %v, document:\n%s", err, got)
	}
	var svg struct{}
	if err := xml.Unmarshal([]byte(f.chart), &svg); err != nil || !strings.Contains(f.chart, "prose&lt;b&gt;") {
		t.Errorf("error %v, chart:\n%s", err, f.chart)
	}
}
