package hayrake_test

import (
	"bytes"
	"runtime"
	"runtime/metrics"
	"sync"
	"testing"
	"time"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/regexp"
)

// BenchmarkCollectorPause searches 1 GiB while another goroutine collects garbage,
// and reports the longest that the world was stopped. A kernel that could not be
// preempted would make that as long as a search. The loop in plain Go shows what the
// machine adds by itself.
func BenchmarkCollectorPause(b *testing.B) {
	const line = "Make hay while the sun shines, and rake it in before the rain.\n\n"
	text := bytes.Repeat([]byte(line), 1<<30/len(line))
	re := regexp.MustCompile(`\w+@example\.(com|org)`)
	for _, search := range []struct {
		name     string
		contains func([]byte) bool
	}{
		{"plain-go", func(text []byte) bool { return bytes.ContainsFunc(text, func(r rune) bool { return r == '@' }) }},
		{"literal", hayrake.MustCompile("pitchfork").Contains},
		{"caseless", hayrake.MustCompile("pitchfork", hayrake.IgnoreCase()).Contains},
		{"set", hayrake.MustCompileSet([]string{"pitchfork", "scythe", "barn", "meadow"}).Contains},
		{"regexp", re.Match},
	} {
		b.Run(search.name, func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			before, stop := pauses(), keepCollecting()
			defer stop()
			for b.Loop() {
				if search.contains(text) {
					b.Fatal("a false match cut the search short")
				}
			}
			after, longest, count := pauses(), 0.0, uint64(0)
			for i, n := range after.Counts {
				if n > before.Counts[i] {
					longest, count = after.Buckets[i+1], count+n-before.Counts[i]
				}
			}
			b.ReportMetric(longest*1e6, "µs-longest-stop")
			b.ReportMetric(float64(count), "stops")
		})
	}
}

// pauses returns the collector's stops so far, each timed from the request to stop.
func pauses() *metrics.Float64Histogram {
	sample := []metrics.Sample{{Name: "/sched/pauses/total/gc:seconds"}}
	metrics.Read(sample)
	return sample[0].Value.Float64Histogram()
}

func keepCollecting() (stop func()) {
	var collector sync.WaitGroup
	done := make(chan struct{})
	collector.Go(func() {
		for {
			select {
			case <-done:
				return
			case <-time.After(5 * time.Millisecond):
				runtime.GC()
			}
		}
	})
	return func() { close(done); collector.Wait() }
}
