package benchstat

import (
	"strings"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/result/resulttest"
)

func TestText(t *testing.T) {
	run := resulttest.Run("")
	run.Suites[0].Cells[0].Text = "a b/c=d\n"
	const want = "goos: linux\ngoarch: amd64\ncpu: Example\ntier: avx2\n" +
		"BenchmarkSuite/suite=long/text=a%20b%2Fc%3Dd%0A/haystack=2048/needle=4/impl=Finder 15 256 ns/op 8000.00 MB/s\n"
	if got := Text(run); !strings.HasPrefix(got, want) || strings.Count(got, "\nBenchmark") != 14 {
		t.Errorf("got:\n%s", got)
	}
}
