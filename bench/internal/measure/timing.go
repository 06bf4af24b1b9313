package measure

import (
	"math"
	"slices"
)

// A Timing sums up the readings of one task. A reading is the time of a pass, averaged over one turn.
type Timing struct {
	Nanos    float64 // the median
	Spread   float64 // the median distance of a reading from Nanos, as a fraction of Nanos
	Readings int
}

func summarize(readings []float64) Timing {
	mid := median(readings)
	distances := make([]float64, len(readings))
	for i, s := range readings {
		distances[i] = math.Abs(s - mid)
	}
	return Timing{Nanos: mid, Spread: median(distances) / mid, Readings: len(readings)}
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
