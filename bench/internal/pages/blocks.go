package pages

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/bench/internal/view"
)

// block returns the Markdown for a marker: NAME@RUN for one run, or NAME for every run that has something to show.
func (f *filler) block(document, marker string) (string, error) {
	name, file, named := strings.Cut(marker, "@")
	var blocks []string
	for _, run := range f.runs {
		if named && run.Name != file {
			continue
		}
		body, err := f.blockOf(document, name, run)
		if err != nil {
			return "", fmt.Errorf("%s: %w", run.Name, err)
		}
		if body != "" {
			blocks = append(blocks, body)
		}
	}
	if len(blocks) == 0 {
		return "", fmt.Errorf("the results in %s have nothing for %q", resultsPath, marker)
	}
	return strings.Join(blocks, "\n"), nil
}

func (f *filler) blockOf(document, name string, run result.Run) (string, error) {
	switch name {
	case "figure":
		return leadingFigure(run)
	case "tasks":
		return taskTable(run)
	case "worst":
		return worstLoss(run), nil
	case "setup":
		return setup(run), nil
	case "summary":
		return summaryTable(run), nil
	case "targets":
		return targetTable(run), nil
	case "charts":
		return f.chartBlock(document, run)
	}
	return "", fmt.Errorf("%q is none of figure, tasks, worst, setup, summary, targets and charts", name)
}

// setup says where a run's figures come from.
func setup(run result.Run) string {
	lines := append(view.Caveats(run), fmt.Sprintf("%s; %s.", view.Hardware(run.Machine), view.Program(run.Build)))
	if peers := view.AllPeers(run.Suites); peers != "" {
		lines = append(lines, "Peers: "+peers+".")
	}
	return escape(strings.Join(lines, " ")) + "\n"
}

func summaryTable(run result.Run) string {
	var rows [][]string
	for _, s := range run.Suites {
		for _, h := range view.MainHeadlines(s) {
			rows = append(rows, []string{
				escape(h.Suite), escape(h.Comparison), times(h.GeoMean), fmt.Sprintf("%d of %d", len(h.Losses), h.Cells),
				times(h.Worst.Speedup), escape(view.Case(h.Worst.Case)),
			})
		}
	}
	return table([]string{"Suite", "Comparison", "Geometric mean", "Cells lost", "Worst", "Worst cell"}, "|---|---|--:|--:|--:|---|", rows)
}

// targetTable lists the targets that a run has missed.
func targetTable(run result.Run) string {
	var rows [][]string
	for _, s := range run.Suites {
		for _, v := range view.TargetResults(s) {
			if !v.Met {
				rows = append(rows, []string{escape(v.Suite), escape(v.Target), view.Times(v.Reached), escape(v.Where)})
			}
		}
	}
	return table([]string{"Suite", "Target missed", "Reached", "On"}, "|---|---|--:|---|", rows)
}

// worstLoss names the worst cell of all in which a call of hayrake's is set against a peer. It is empty if none is lost.
func worstLoss(run result.Run) (sentence string) {
	worst := 1.0
	for _, s := range run.Suites {
		for _, c := range s.Summaries {
			c.Rivals = slices.DeleteFunc(slices.Clone(c.Rivals), func(name string) bool { return !isPeer(s.Layout, name) })
			if summary, ok := c.Over(s.Cells); ok && summary.Worst.Speedup < worst {
				worst = summary.Worst.Speedup
				sentence = fmt.Sprintf("The worst loss to a peer in any suite on the %s tier is %s: %s against %s (%s; %s).\n",
					escape(run.Machine.Tier), times(worst),
					escape(c.Subject), escape(peerName(s.Layout, summary.Worst.Rival)), escape(s.Title), escape(view.Case(summary.Worst.Case)))
			}
		}
	}
	return sentence
}

// isPeer tells a library from a forced algorithm or the bare scan, which have no version.
func isPeer(layout result.Layout, contender string) bool { return layout.Versions[contender] != "" }
