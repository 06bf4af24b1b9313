package report

import (
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/record"
	"github.com/hayrake/hayrake/bench/internal/result"
	"github.com/hayrake/hayrake/bench/internal/result/resulttest"
)

func render(t *testing.T, runs ...result.Run) string {
	t.Helper()
	page, err := HTML(runs)
	if err != nil {
		t.Fatal(err)
	}
	return string(page)
}

func wantAll(t *testing.T, page string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(page, part) {
			t.Errorf("no %s in the page", part)
		}
	}
}

func TestReportShowsLossesAndWins(t *testing.T) {
	page := render(t, resulttest.Run(""))
	wantAll(t, page, "<svg", "bare scan", "color: #0072b2", "1 of 3", ">missed<", "mean loss 15.0%, worst loss 30.0%",
		`<span class="loss strong" title="0.50x bytes on prose, haystack 2KiB, needle 4">0.50*</span>`,
		`<span class="win strong" title="4.00x bytes on prose, haystack 2KiB, needle 16">4.00</span>`,
		`<td class="loss strong"><b>qgram</b><small>pick:&nbsp;packed</small>−30.0%</td>`, "stopped early")
	if fetch := regexp.MustCompile(`<script|<link|<img|src=|href="[^#]|url\(|@import`).FindString(page); fetch != "" {
		t.Errorf("the page has %s", fetch)
	}
}

func TestRunsAreCompared(t *testing.T) {
	slower, apart := resulttest.Run(""), resulttest.Run("other")
	slower.Suites[0].Cells[1].Figures[0].Nanos *= 8
	wantAll(t, render(t, resulttest.Run(""), slower), "#2 run against #1 run", "0.12x #1 run on prose, haystack 2KiB, needle 16")
	wantAll(t, render(t, slower, apart), "These runs share no cell.")
}

// The first file was written by the release of version 1.
func TestAReleasedFileComparesWithTheRecordedRun(t *testing.T) {
	var runs []result.Run
	for _, path := range []string{"../record/testdata/v1-released.json", "../../results/sse4"} {
		run, err := record.Load(path)
		if err != nil {
			t.Fatal(err)
		}
		runs = append(runs, run)
	}
	wantAll(t, render(t, runs...), "#2 sse4 against #1 v1-released", "x #1 v1-released on source, haystack 2MiB, needle 16")
}

func TestNamesStayText(t *testing.T) {
	tags := func(page string) string {
		return strings.Join(regexp.MustCompile(`<[^ >]*|["']`).FindAllString(page, -1), "")
	}
	// The bare scan is known by its name, so the harmless page has its names changed too.
	want := tags(render(t, resulttest.Run("x"), resulttest.Run("x")))
	for _, name := range []string{`<b>bold</b>`, `"><i title='`, `</title></style></svg><!--`, `{{.}}&lt;`} {
		page := render(t, resulttest.Run(name), resulttest.Run(name))
		if tags(page) != want {
			t.Errorf("%s changes the markup", name)
		}
		wantAll(t, html.UnescapeString(page), "prose"+name)
	}
}
