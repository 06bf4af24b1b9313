package suite

import (
	"fmt"

	"github.com/hayrake/hayrake/bench/internal/cases"
	"github.com/hayrake/hayrake/bench/internal/dropin"
	"github.com/hayrake/hayrake/bench/internal/measure"
	"github.com/hayrake/hayrake/bench/internal/result"
)

const (
	// firstUseReadings is the readings of each engine in a cell. It is enough for the median to drop a few collections.
	firstUseReadings = 9
	// firstUseBatch is the expressions in a reading, or the branches in all its choices. It makes a reading last
	// a few hundred microseconds or more.
	firstUseBatch = 100
	// firstUseStyleWidth is the characters that fit the name of a template and an outcome.
	firstUseStyleWidth = 18
)

var regexpFirst = Suite{
	Name: "regexp-first",
	Layout: func(Config) result.Layout {
		layout := againstGo("regexp-first", "compiling a new expression and matching it once")
		layout.StyleWidth = firstUseStyleWidth
		layout.Targets = []result.Target{{Subject: regexpName, Rival: dropin.Go.Name, AtLeast: 0.8}}
		return layout
	},
	Run: func(cfg Config, emit func(result.Cell) error) error {
		words, err := cfg.Words()
		if err != nil {
			return err
		}
		filler := cases.NewFiller(cfg.Seed, words)
		return eachTemplate(cfg, cases.FirstUses(), []int{100}, func(at result.Case, t cases.Template, text []byte) error {
			for _, o := range outcomes(cases.NewFiller(cfg.Seed, words).Fill(t), at.Haystack) {
				at.Style = fmt.Sprintf("%s %s", t.Name, o)
				err := cfg.step(at, emit, func() (result.Cell, error) {
					batch := max(cfg.setSizesOr(firstUseBatch)[0]/max(t.Branches, 1), 1)
					uses := make([]firstUse, firstUseReadings*batch)
					for i := range uses {
						e := filler.Fill(t)
						planted := o == hit && len(e.Example) <= at.Haystack
						uses[i] = firstUse{expression: e.Pattern, line: e.Line(cfg.Seed+uint64(i), text, at.Haystack, planted)}
					}
					return measureFirstUses(cfg, at, uses, batch)
				})
				if err != nil {
					return err
				}
			}
			return nil
		})
	},
}

// A firstUse is an expression that hayrake has never compiled, and the line to match it against.
type firstUse struct {
	expression string
	line       []byte
	want       bool
}

func (u firstUse) match(engine dropin.Engine) (bool, error) {
	re, err := engine.Compile(u.expression)
	if err != nil {
		return false, fmt.Errorf("%s: %w", engine.Name, err)
	}
	return re.Match(u.line), nil
}

// measureFirstUses gives each reading the next batch of uses.
func measureFirstUses(cfg Config, at result.Case, uses []firstUse, batch int) (result.Cell, error) {
	t := &trial{cell: result.Cell{Case: at}, calls: batch}
	for i, u := range uses {
		found, err := u.match(dropin.Go)
		if err != nil {
			return result.Cell{}, err
		}
		uses[i].want = found
		if found {
			t.cell.Matches += 1 / float64(len(uses))
		}
	}
	cell, err := t.runFresh(cfg.Timer, len(uses)/batch, func(engine dropin.Engine, reading int) (measure.Task, error) {
		return func() error { return matchEach(engine, uses[reading*batch:][:batch]) }, nil
	})
	if err != nil {
		return result.Cell{}, err
	}
	// The plan comes last, since it compiles the expression too.
	plan, err := dropin.Plan(uses[0].expression)
	cell.Algorithm = []string{plan}
	return cell, err
}

func matchEach(engine dropin.Engine, uses []firstUse) error {
	for _, u := range uses {
		found, err := u.match(engine)
		if err != nil {
			return err
		}
		if found != u.want {
			return fmt.Errorf("%s: wrong answer %v for %.200q in %.200q", engine.Name, found, u.expression, u.line)
		}
	}
	return nil
}

// runFresh times both engines, on the pass that setUp returns for each reading.
func (t *trial) runFresh(
	timer measure.Timer, readings int, setUp func(engine dropin.Engine, reading int) (measure.Task, error),
) (result.Cell, error) {
	var setups []measure.Setup
	for _, engine := range dropin.Engines() {
		reading := -1
		t.entered = append(t.entered, engine.Name)
		setups = append(setups, func() (measure.Task, error) {
			reading++
			return setUp(engine, reading)
		})
	}
	timings, err := timer.InterleaveFresh(setups, readings)
	if err != nil {
		return result.Cell{}, err
	}
	return t.record(timings), nil
}
