package worst

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/hayrake/hayrake/bench/internal/dropin"
	"github.com/hayrake/hayrake/bench/internal/measure"
	"github.com/hayrake/hayrake/bench/internal/view"
)

// targetRatio is the least share of Go's speed that hayrake should have in any case.
const targetRatio = 0.5

// shownRunes is the most runes of an expression in a list. It is only a bound, to keep a row on a wide screen.
const shownRunes = 120

var (
	// quick is for every case. It is enough to tell the worst cases from the rest.
	quick = Effort{Timer: measure.Timer{Budget: time.Millisecond}, ColdReadings: 3}
	// careful is for the cases that are shown.
	careful = Effort{Timer: measure.Timer{Budget: 15 * time.Millisecond}, ColdReadings: 9}
)

// A Search times the cases of a generator.
type Search struct {
	Generator Generator
	Engine    dropin.Engine // that is set against Go's
	Out       io.Writer
}

// Many times the cases from 1 to count, or until ctx is done, and lists the top worst in each state. It calls advance
// after each. A case that fails is printed at once, and makes Many fail at the end.
func (s Search) Many(ctx context.Context, count, top int, advance func()) error {
	var results []Result
	failed := map[int]bool{} // by number
	timeCase := func(number int, effort Effort) (Result, bool) {
		c := s.Generator.Case(number)
		r, err := Measure(c, s.Engine, effort)
		if err != nil {
			failed[number] = true
			// A failure to write shows again when the lists are written.
			_, _ = fmt.Fprintf(s.Out, "FAILED %s: %s\n", describe(c), view.Printable(err.Error()))
			return Result{}, false
		}
		// The haystacks of thousands of cases would slow every collection.
		r.Haystacks = [][]byte{c.Haystacks[0]}
		return r, true
	}
	for number := 1; number <= count && ctx.Err() == nil; number++ {
		if r, ok := timeCase(number, quick); ok {
			results = append(results, r)
		}
		advance()
	}
	var out strings.Builder
	for _, state := range []State{Warm, Cold} {
		// Among thousands of quick timings the worst are partly noise. So cases are timed again, until all that would
		// be shown have been.
		retimed := map[int]bool{}
		for ctx.Err() == nil {
			sortWorstFirst(results, state)
			i := slices.IndexFunc(results[:min(top, len(results))], func(r Result) bool { return !retimed[r.Number] })
			if i < 0 {
				break
			}
			retimed[results[i].Number] = true
			if r, ok := timeCase(results[i].Number, careful); ok {
				results[i].Times[state] = r.Times[state]
			}
		}
		sortWorstFirst(results, state)
		if err := list(&out, results, state, top); err != nil {
			return err
		}
	}
	if _, err := io.WriteString(s.Out, out.String()); err != nil {
		return err
	}
	if len(failed) > 0 {
		return fmt.Errorf("%d cases failed", len(failed))
	}
	return nil
}

// One times a case by itself for about so long in the warm state, and prints it in full.
func (s Search) One(number int, budget time.Duration) error {
	c := s.Generator.Case(number)
	if _, err := fmt.Fprintf(s.Out, "%s\nfirst of %d haystacks: %.300q\n", describe(c), len(c.Haystacks), c.Haystacks[0]); err != nil {
		return err
	}
	effort := careful
	effort.Timer.Budget = budget
	r, err := Measure(c, s.Engine, effort)
	if err != nil {
		return err
	}
	plan, err := dropin.Plan(c.Expression)
	if err != nil {
		return err
	}
	out := "plan: " + plan + "\n"
	for _, state := range []State{Warm, Cold} {
		t := r.Times[state]
		out += fmt.Sprintf("%s: %s, %s ns against %s ns\n", state, view.Figure(t.Ratio())+"x", view.Number(t.Own), view.Number(t.Go))
	}
	_, err = io.WriteString(s.Out, out)
	return err
}

func describe(c Case) string {
	return fmt.Sprintf("case %d, %s on %s of %s: %s", c.Number, c.Method.Name, view.Size(len(c.Haystacks[0])), textName(c), c.Expression)
}

func textName(c Case) string {
	if c.Planted {
		return c.Text + "+example"
	}
	return c.Text
}

func sortWorstFirst(results []Result, state State) {
	slices.SortStableFunc(results, func(a, b Result) int { return cmp.Compare(a.Times[state].Ratio(), b.Times[state].Ratio()) })
}

// list sums up results, which are sorted, and gives a row to each of the first top.
func list(out *strings.Builder, results []Result, state State, top int) error {
	if len(results) == 0 {
		return nil
	}
	logSum, lost, missed := 0.0, 0, 0
	for _, r := range results {
		ratio := r.Times[state].Ratio()
		logSum += math.Log(ratio)
		if ratio < 1 {
			lost++
		}
		if ratio < targetRatio {
			missed++
		}
	}
	fmt.Fprintf(out, "\n== %s: %d cases, geometric mean %s, %d lost, %d under the target of %gx\n\n",
		state, len(results), view.Times(math.Exp(logSum/float64(len(results)))), lost, missed, targetRatio)
	rows := "ratio\tcase\tmethod\ttext\tsize\tns\tgo ns\tplan\texpression\n"
	for _, r := range results[:min(top, len(results))] {
		plan, err := dropin.Plan(r.Expression)
		if err != nil {
			return err
		}
		expression, t := r.Expression, r.Times[state]
		if runes := []rune(expression); len(runes) > shownRunes {
			expression = string(runes[:shownRunes]) + "…"
		}
		rows += fmt.Sprintf("%s\t%d\t%s\t%s\t%s\t%s\t%s\t%s\t%s\n", view.Figure(t.Ratio())+"x", r.Number, r.Method.Name,
			textName(r.Case), view.Size(len(r.Haystacks[0])), view.Number(t.Own), view.Number(t.Go), plan, expression)
	}
	aligned := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	if _, err := io.WriteString(aligned, rows); err != nil {
		return err
	}
	return aligned.Flush()
}
