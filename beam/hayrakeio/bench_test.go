package hayrakeio

import (
	"errors"
	"fmt"
	"go/build"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/beam/internal/loopback"
)

// goSourceFile writes a file of the given size that repeats the Go files of the installed Go.
func goSourceFile(b *testing.B, size int) string {
	var text []byte
	var failure error
	err := listFolder(filepath.Join(build.Default.GOROOT, "src"), func(name string, _ int64) {
		if strings.HasSuffix(name, ".go") {
			data, err := os.ReadFile(name)
			text, failure = append(text, data...), errors.Join(failure, err)
		}
	})
	if err := errors.Join(err, failure); err != nil {
		b.Fatal(err)
	}
	f, err := os.Create(filepath.Join(b.TempDir(), "source"))
	for left := size; err == nil && left > 0; left -= len(text) {
		_, err = f.Write(text[:min(left, len(text))])
	}
	if err := errors.Join(err, f.Sync(), f.Close()); err != nil {
		b.Fatal(err)
	}
	return f.Name()
}

func countByScan(b *testing.B, set *hayrake.Set, name string) (count int) {
	f, err := os.Open(name)
	if err != nil {
		b.Fatal(err)
	}
	for _, err := range set.Scan(f) {
		if err != nil {
			b.Fatal(err)
		}
		count++
	}
	if err := f.Close(); err != nil {
		b.Fatal(err)
	}
	return count
}

// BenchmarkPrism times a whole job, and beside it a Scan of the same file on one core. The expressions have the
// same matches as the literals.
func BenchmarkPrism(b *testing.B) {
	loopback.Require(b)
	literals := Query{Patterns: []string{"password", "deadlock", "BEGIN CERTIFICATE"}}
	expressions := Query{Patterns: []string{`pas{2}word`, `dead(lock)`, `BEGIN[ ]CERTIFICATE`}, Regexp: true}
	set := hayrake.MustCompileSet(literals.Patterns)
	for _, size := range []int{400e6, 4000e6} {
		b.Run(fmt.Sprintf("%dMB", size/1e6), func(b *testing.B) {
			name := goSourceFile(b, size)
			b.Run("literals", func(b *testing.B) { benchmarkJob(b, literals, set, name, size) })
			b.Run("expressions", func(b *testing.B) { benchmarkJob(b, expressions, set, name, size) })
		})
	}
}

func benchmarkJob(b *testing.B, q Query, set *hayrake.Set, name string, size int) {
	var onPrism, byScan time.Duration
	var job outcome
	for b.Loop() {
		began := time.Now()
		want := countByScan(b, set, name)
		scanned := time.Now()
		var err error
		job, err = runOnPrism(b, q, name)
		if err != nil || len(job.matches) != want {
			b.Fatalf("%d matches, want %d, and the error %v", len(job.matches), want, err)
		}
		byScan += scanned.Sub(began)
		onPrism += time.Since(scanned)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(onPrism.Seconds()/float64(b.N), "s/job")
	b.ReportMetric(float64(size*b.N)/float64(onPrism), "GB/s")
	b.ReportMetric(float64(size*b.N)/float64(byScan), "Scan-GB/s")
	b.ReportMetric(float64(byScan)/float64(onPrism), "x-Scan")
	b.ReportMetric(float64(job.bytesRead)/float64(size), "read/B")
	b.ReportMetric(float64(len(job.matches)), "matches")
}
