package measure

import (
	"math"
	"slices"
)

// A Timing sums up the samples of one task.
type Timing struct {
	Nanos   float64 // the median
	Spread  float64 // the median distance of a sample from Nanos, as a fraction of Nanos
	Samples int
}

func summarize(samples []float64) Timing {
	mid := median(samples)
	distances := make([]float64, len(samples))
	for i, s := range samples {
		distances[i] = math.Abs(s - mid)
	}
	return Timing{Nanos: mid, Spread: median(distances) / mid, Samples: len(samples)}
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
