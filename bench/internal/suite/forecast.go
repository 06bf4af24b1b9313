package suite

import (
	"time"

	"github.com/hayrake/hayrake/bench/internal/result"
)

// Rough costs beyond the timer's budget: of the oracle and the slow contenders, and of compiling a set.
const (
	costPerByte    = 5 * time.Nanosecond
	costPerPattern = 10 * time.Microsecond
)

// Forecast returns a guess at the time of each cell that Run would yield. It measures nothing.
func (s Suite) Forecast(cfg Config) ([]time.Duration, error) {
	layout := s.Layout(cfg)
	timed := len(layout.Contenders)
	if layout.Map {
		timed = (timed + 1) / 2
	}
	var costs []time.Duration
	cfg.forecasting = true
	err := s.Run(cfg, func(cell result.Cell) error {
		searched := time.Duration(cell.Haystack) * time.Duration(needlesFor(cell.Haystack, cfg.Needles))
		costs = append(costs, time.Duration(timed)*cfg.Timer.Budget+searched*costPerByte+time.Duration(cell.Patterns)*costPerPattern)
		return nil
	})
	return costs, err
}

// step measures a case and emits its cell, unless the user left it out. In a forecast it emits the case alone.
func (cfg Config) step(at result.Case, emit func(result.Cell) error, measureCell func() (result.Cell, error)) error {
	if cfg.Only != nil && !cfg.Only.MatchString(label(at)) {
		return nil
	}
	if cfg.forecasting {
		return emit(result.Cell{Case: at})
	}
	cell, err := measureCell()
	if err != nil {
		return failure(at, err)
	}
	return emit(cell)
}
