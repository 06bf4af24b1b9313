// Package report writes results as one HTML page that needs no network and runs no script.
package report

import (
	"bytes"
	_ "embed" // for the template and its style
	"fmt"
	"html/template"
	"slices"

	"github.com/hayrake/hayrake/bench/internal/chart"
	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/bench/internal/view"
)

var (
	//go:embed report.html
	layout string
	//go:embed report.css
	style string
)

var page = template.Must(template.New("report").Funcs(template.FuncMap{
	"times": view.Times, "speedup": view.Speedup, "percent": view.Percent, "case": view.Case, "ratio": view.Ratio,
	"hardware": view.Hardware, "program": view.Program, "caveats": view.Caveats, "loss": view.DispatcherLoss,
	"peers": view.Peers, "shade": shade, "lossShade": lossShade,
}).Parse(layout))

type document struct {
	Style template.CSS
	Runs  []result.Run
	Parts []part
}

// A part is one run, or the comparison of them all.
type part struct {
	Title     string
	Across    bool
	Headlines []headline
	Targets   []view.TargetResult
	Sections  []section
}

type headline struct {
	view.Headline
	Anchor string
}

type section struct {
	result.Suite
	Anchor    string
	Headlines []view.Headline
	Pens      []chart.Pen
	Charts    []picture
	Grids     []view.Grid
	Figures   []figureRow
	Refusals  []result.Refusal
}

type picture struct {
	Title string
	SVG   template.HTML
}

// HTML returns the report of one run or more. The first is the one that the others are compared with.
func HTML(runs []result.Run) ([]byte, error) {
	doc := document{Style: template.CSS(style), Runs: slices.Clone(runs)}
	var suites [][]result.Suite
	if len(runs) > 1 {
		for i := range doc.Runs {
			doc.Runs[i].Name = fmt.Sprintf("#%d %s", i+1, runs[i].Name)
		}
		doc.Parts, suites = []part{{Title: "Against " + doc.Runs[0].Name, Across: true}}, append(suites, result.Across(doc.Runs))
	}
	for _, run := range doc.Runs {
		doc.Parts, suites = append(doc.Parts, part{Title: run.Name}), append(suites, run.Suites)
	}
	for i := range doc.Parts {
		for j, s := range suites[i] {
			if err := doc.Parts[i].add(s, fmt.Sprintf("s%d-%d", i, j)); err != nil {
				return nil, err
			}
		}
	}
	var out bytes.Buffer
	err := page.Execute(&out, doc)
	return out.Bytes(), err
}

func (p *part) add(s result.Suite, anchor string) error {
	sec := section{
		Suite: s, Anchor: anchor, Headlines: view.Headlines(s), Pens: chart.Pens(s),
		Grids: view.Grids(s), Figures: figureRows(s), Refusals: refusals(s),
	}
	for _, panel := range chart.Panels(s) {
		svg, err := panel.SVG()
		if err != nil {
			return err
		}
		// This is the only markup that the template takes on trust, and it holds no names.
		sec.Charts = append(sec.Charts, picture{Title: panel.Title, SVG: template.HTML(svg)})
	}
	for _, h := range sec.Headlines {
		p.Headlines = append(p.Headlines, headline{h, anchor})
	}
	p.Targets = append(p.Targets, view.TargetResults(s)...)
	p.Sections = append(p.Sections, sec)
	return nil
}
