package pages

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/chart"
	"github.com/hayrake/hayrake/bench/internal/result"
)

// A picture is the chart for one kind of search. It is kept in a file that is named after its suite.
type picture struct {
	caption string
	selection
	contenders []string // hayrake's first
	haystack   int      // the only size to show, or 0
	dots       bool     // a line for each cell, in place of curves
}

var threeTexts = []string{"english", "source", "dna"}

var pictures = []picture{
	{
		caption: "Listing a needle's matches in pages of 64 KiB", selection: selection{suite: "listing", texts: []string{"english", "russian", "source"}},
		contenders: []string{"All", "Index", "memchr", "bytes", "scan"}, haystack: 64 << 10,
	},
	{
		caption: "Counting a needle", selection: selection{suite: "long", texts: threeTexts},
		contenders: []string{"Finder", "one-shot", "memchr", "bytes", "vectorscan", "glibc", "scan"},
	},
	{
		caption: "Counting a needle in any case", selection: selection{suite: "caseless", texts: []string{"english", "russian", "source"}},
		contenders: []string{"IgnoreCase", "IndexFold", "regex", "strcase", "vectorscan"},
	},
	{
		caption: "Counting a pattern in which a quarter of the positions are classes", selection: selection{suite: "classes", texts: threeTexts, styles: []string{"quarter"}},
		contenders: []string{"Finder", "regex", "go", "vectorscan"},
	},
	{
		caption: "Counting many keywords", selection: selection{suite: "sets", texts: threeTexts, styles: []string{"plain"}},
		contenders: []string{"Set", "Overlapping", "rust-dfa", "coregx", "vectorscan", "bobusumisu"},
	},
	{
		caption: "Listing a regular expression's matches", selection: selection{suite: "regexp", texts: []string{"english", "source"}},
		contenders: []string{"Regexp", "regex", "go", "go-re2"}, dots: true,
	},
	{
		caption: "Finding which of a firewall's rules match a file", selection: selection{suite: "regexp-set-files", texts: []string{"english", "source", "russian"}},
		contenders: []string{"Set", "vectorscan", "go", "Regexp"}, dots: true,
	},
	{
		caption: "Counting the matches with up to k errors", selection: selection{suite: "fuzzy", texts: []string{"english", "dna"}},
		contenders: []string{"Fuzzy", "edlib", "table", "vectorscan"}, dots: true,
	},
}

// chartBlock draws each picture for which a run has cells.
func (f *filler) chartBlock(document string, run result.Run) (string, error) {
	var parts []string
	for _, p := range pictures {
		svg, err := p.draw(run)
		if err != nil {
			return "", err
		}
		if svg == "" {
			continue
		}
		file := File{path.Join(chartsPath, p.suite+".svg"), svg}
		if slices.ContainsFunc(f.charts, func(c File) bool { return c.Path == file.Path && c != file }) {
			return "", fmt.Errorf("%s is drawn from another file too", file.Path)
		}
		f.charts = append(f.charts, file)
		link := strings.TrimPrefix(file.Path, path.Dir(document)+"/")
		parts = append(parts, fmt.Sprintf("%s (`%s`):\n\n![%[1]s, in GB/s for hayrake and each peer](%[3]s)\n", p.caption, p.suite, link))
	}
	return strings.Join(parts, "\n"), nil
}

// draw returns nothing if the run has too few of the picture's cells.
func (p picture) draw(run result.Run) (svg string, err error) {
	s := p.of(run)
	s.Cells = slices.DeleteFunc(s.Cells, func(c result.Cell) bool { return p.haystack > 0 && c.Haystack != p.haystack })
	slices.SortStableFunc(s.Cells, func(a, b result.Cell) int { return slices.Index(p.texts, a.Text) - slices.Index(p.texts, b.Text) })
	s.Contenders = slices.DeleteFunc(slices.Clone(p.contenders), func(name string) bool { return !slices.Contains(s.Contenders, name) })
	if len(s.Cells) == 0 || len(s.Contenders) == 0 {
		return "", nil
	}
	if p.dots {
		return chart.Dots(s)
	}
	if panels := chart.Panels(s); len(panels) > 0 {
		return chart.Sheet(panels, chart.Pens(s))
	}
	return "", nil
}
