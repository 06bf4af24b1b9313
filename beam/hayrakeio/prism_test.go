package hayrakeio

import (
	"errors"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners/prism"

	"github.com/hayrake/hayrake/beam/internal/loopback"
)

func init() { register.Function1x0(collect) }

// collected holds the matches of the latest job, whose workers run in this process.
var collected struct {
	sync.Mutex
	matches []Match
}

func collect(m Match) {
	collected.Lock()
	defer collected.Unlock()
	collected.matches = append(collected.matches, m)
}

// An outcome is what a job found, and its counters.
type outcome struct {
	matches           []Match
	ranges, bytesRead int64
}

func runOnPrism(t testing.TB, q Query, names ...string) (o outcome, err error) {
	t.Helper()
	loopback.Require(t)
	beam.Init()
	slog.SetDefault(slog.New(slog.DiscardHandler))
	pipeline, scope := beam.NewPipelineWithRoot()
	matches, err := Search(scope, beam.CreateList(scope, names), q)
	if err != nil {
		t.Fatal(err)
	}
	beam.ParDo0(scope, collect, matches)
	result, err := prism.Execute(t.Context(), pipeline)
	collected.Lock()
	defer collected.Unlock()
	o.matches, collected.matches = collected.matches, nil
	if err != nil {
		return o, err
	}
	for _, counter := range result.Metrics().AllMetrics().Counters() {
		switch counter.Namespace() + "/" + counter.Name() {
		case "hayrake/ranges":
			o.ranges += counter.Result()
		case "hayrake/bytes_read":
			o.bytesRead += counter.Result()
		}
	}
	return o, nil
}

func TestManySmallSplitsOnPrism(t *testing.T) {
	folder, plain, packed := t.TempDir(), sampleText(3, 20<<10), sampleText(4, 20<<10)
	plainName := writeFile(t, folder, "not UTF-8 \xff", plain)
	packedName := writeFile(t, folder, "below/packed", compress(t, gzipped, packed))
	writeFile(t, folder, "empty", nil)
	for label, q := range queries {
		t.Run(label, func(t *testing.T) {
			q.SplitSize = 97
			got, err := runOnPrism(t, q, folder)
			if err != nil || got.ranges < int64(len(plain))/q.SplitSize {
				t.Fatalf("%d ranges, and the error %v", got.ranges, err)
			}
			expectMatches(t, got.matches, slices.Concat(wholeSearch(t, q, plainName, plain), wholeSearch(t, q, packedName, packed)))
		})
	}
}

// Prism splits a range that it sees stall. The first read past a third of the file waits for that to happen.
func TestASplitInMidRangeOnPrism(t *testing.T) {
	text := sampleText(5, 2<<20)
	for _, label := range []string{"leftmost", "expressions"} {
		t.Run(label, func(t *testing.T) {
			bucket, url := newBucket(t)
			writeFile(t, bucket.folder, "text", text)
			var stall, resume sync.Once
			wasSplit := make(chan struct{})
			bucket.beforeRead = func(offset int64) (err error) {
				switch {
				case offset > int64(len(text))/2:
					resume.Do(func() { close(wasSplit) }) // only another call can have got here
				case offset > int64(len(text))/3:
					stall.Do(func() {
						select {
						case <-wasSplit:
						case <-time.After(time.Minute):
							err = errors.New("the runner has not split the range")
						}
					})
				}
				return err
			}
			got, err := runOnPrism(t, queries[label], url+"/text")
			if err != nil || got.ranges < 2 {
				t.Fatalf("%d ranges, and the error %v", got.ranges, err)
			}
			expectMatches(t, got.matches, wholeSearch(t, queries[label], url+"/text", text))
		})
	}
}

func TestAFailedReadFailsTheJobOnPrism(t *testing.T) {
	bucket, url := newBucket(t)
	good := writeFile(t, bucket.folder, "text", sampleText(6, 1<<20))
	bucket.beforeRead = func(offset int64) error {
		if offset > 500<<10 {
			return errors.New("the disk is on fire")
		}
		return nil
	}
	for name, cause := range map[string]string{url + "/text": "the disk is on fire", good + ".absent": "there is no such file"} {
		_, err := runOnPrism(t, queries["leftmost"], good, name)
		if message := fmt.Sprint(err); !strings.Contains(message, "cannot search "+name+": ") || !strings.Contains(message, cause) {
			t.Errorf("%s: got the error %v", name, err)
		}
	}
}
