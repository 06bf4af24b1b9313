package pages

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/chart"
	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/bench/internal/view"
)

// foldAbove is the most rows that a grid shows without being unfolded.
const foldAbove = 16

// block returns the Markdown for a marker: NAME for every run, or NAME@FILE for one.
func (f *filler) block(document, marker string) (string, error) {
	name, file, named := strings.Cut(marker, "@")
	runs := slices.DeleteFunc(slices.Clone(f.runs), func(r result.Run) bool { return named && r.Name != file })
	if len(runs) == 0 {
		return "", fmt.Errorf("no %s.json in %s", file, resultsPath)
	}
	if name == "chart" {
		return f.chartBlock(document, runs)
	}
	var blocks []string
	for _, run := range runs {
		if body := tables(name, run); body != "" {
			blocks = append(blocks, body+"\n"+source(run))
		}
	}
	if len(blocks) == 0 {
		return "", fmt.Errorf("the results have nothing for %q; use summary, headline, targets, chart or a recorded suite", name)
	}
	return strings.Join(blocks, "\n"), nil
}

func tables(name string, run result.Run) string {
	switch name {
	case "summary":
		return headlineTable(run, view.MainHeadlines)
	case "headline":
		return headlineTable(run, view.Headlines)
	case "targets":
		return targetTable(run)
	}
	s, _ := run.Suite(name)
	var parts []string
	if s.Map {
		for _, h := range view.Headlines(s) {
			parts = append(parts, "Dispatcher: "+escape(view.DispatcherLoss(h.Summary))+".\n")
		}
	}
	for _, g := range view.Grids(s) {
		parts = append(parts, gridTable(g, s.Map))
	}
	return strings.Join(parts, "\n")
}

// source says where the figures above it come from.
func source(run result.Run) string {
	program := view.Program(run.Build)
	if peers := view.AllPeers(run.Suites); peers != "" {
		program += ". Peers: " + peers
	}
	line := fmt.Sprintf("%s; %s. Command: %s", view.Hardware(run.Machine), program, run.Command)
	return "<sub>" + escape(strings.Join(append(view.Caveats(run), line), " ")) + "</sub>\n"
}

func headlineTable(run result.Run, headlines func(result.Suite) []view.Headline) string {
	var rows [][]string
	for _, s := range run.Suites {
		for _, h := range headlines(s) {
			rows = append(rows, []string{
				escape(h.Suite), escape(h.Comparison), times(h.GeoMean), fmt.Sprintf("%d of %d", len(h.Losses), h.Cells),
				times(h.Worst.Speedup), escape(view.Case(h.Worst.Case)),
			})
		}
	}
	return table([]string{"Suite", "Comparison", "Geometric mean", "Cells lost", "Worst", "Worst cell"}, "|---|---|--:|--:|--:|---|", rows)
}

func targetTable(run result.Run) string {
	var rows [][]string
	for _, s := range run.Suites {
		for _, v := range view.TargetResults(s) {
			rows = append(rows, []string{
				escape(v.Suite), escape(v.Target), boldIf(!v.Met, v.Outcome()), view.Times(v.Reached), escape(v.Where),
			})
		}
	}
	return table([]string{"Suite", "Target", "Outcome", "Reached", "On"}, "|---|---|---|--:|---|", rows)
}

func gridTable(g view.Grid, isMap bool) string {
	head := []string{escape(g.Corner)}
	for _, column := range g.Columns {
		head = append(head, escape(column))
	}
	var rows [][]string
	losses := 0
	for _, row := range g.Rows {
		line := []string{escape(row.Name)}
		for _, box := range row.Boxes {
			var values []string
			for _, e := range box {
				values = append(values, entry(e, isMap))
				if e.Lost() {
					losses++
				}
			}
			line = append(line, strings.Join(values, " / "))
		}
		rows = append(rows, line)
	}
	body := table(head, "|---|"+strings.Repeat("--:|", len(g.Columns)), rows)
	title := fmt.Sprintf("%s (%d lost, in bold)", escape(g.Title), losses)
	if isMap {
		title = "The fastest algorithm, and what the dispatcher loses to it (in bold above 5%)"
	}
	if len(rows) > foldAbove {
		return "<details><summary>" + title + "</summary>\n\n" + body + "\n</details>\n"
	}
	return title + ":\n\n" + body
}

func entry(e view.Entry, isMap bool) string {
	switch {
	case !e.Present:
		return "–"
	case !isMap:
		return boldIf(e.Lost(), view.Speedup(e.Speedup))
	case e.Lost():
		return escape(e.Rival) + " " + boldIf(e.Loss() > view.TolerableLoss, "−"+view.Percent(e.Loss()))
	}
	return escape(e.Rival)
}

// chartTexts are those of the chart, where the run has them.
var chartTexts = []string{"prose", "source", "random4"}

// chartBlock draws the first run that has the suite "long".
func (f *filler) chartBlock(document string, runs []result.Run) (string, error) {
	for _, run := range runs {
		long, _ := run.Suite("long")
		all := chart.Panels(long)
		panels := slices.DeleteFunc(slices.Clone(all), func(p chart.Panel) bool { return !slices.Contains(chartTexts, p.Title) })
		if len(panels) < len(chartTexts) {
			panels = all[:min(len(all), len(chartTexts))]
		}
		if len(panels) == 0 {
			continue
		}
		svg, err := chart.Sheet(panels, chart.Pens(long))
		if err != nil {
			return "", err
		}
		if f.chart != "" && f.chart != svg {
			return "", errors.New("there is one chart, and another marker takes it from another file")
		}
		f.chart = svg
		link := strings.TrimPrefix(chartPath, path.Dir(document)+"/")
		return "![Speed against needle length, for hayrake, its peers and a bare scan](" + link + ")\n\n" + source(run), nil
	}
	return "", errors.New("the chart needs the suite long, at three needle lengths or more")
}
