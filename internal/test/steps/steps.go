// Package steps lets a test measure cost in ways that the machine's load cannot sway:
// by the Go statements executed, or by the bytes allocated.
//
// The code under test needs no counters: a second copy of the test binary is built
// with those of the coverage tool. They leave out assembly and the standard library.
//
// It is tested by use: see the tests of cost in packages engine and dispatch.
package steps

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

const (
	// jobVariable names the environment variable that gives the instrumented copy its job.
	jobVariable = "HAYRAKE_STEPS_JOB"

	// counted is the pattern of the packages whose statements are counted.
	counted = "github.com/hayrake/hayrake/..."
)

// A Counter runs jobs in the instrumented copy of one test.
type Counter struct{ binary, test string }

// New builds the instrumented copy of t, which must be a top-level test. In that copy
// it calls work with the job that Count was given, and ends the test.
func New(t *testing.T, work func(job string)) Counter {
	t.Helper()
	if job, ok := os.LookupEnv(jobVariable); ok {
		work(job)
		t.SkipNow()
	}
	if testing.Short() {
		t.Skip("builds a second test binary")
	}
	c := Counter{filepath.Join(t.TempDir(), "counted.exe"), t.Name()}
	run(t, exec.CommandContext(t.Context(), "go", "test", "-c", "-vet=off", "-covermode=count", "-coverpkg="+counted, "-o", c.binary))
	return c
}

// Count returns the statements executed by a process that does the job.
func (c Counter) Count(t *testing.T, job string) (total int64) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "profile")
	cmd := exec.CommandContext(t.Context(), c.binary, "-test.run=^"+c.test+"$", "-test.timeout=1m", "-test.coverprofile="+path)
	cmd.Env = append(os.Environ(), jobVariable+"="+job)
	run(t, cmd)
	profile, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	_, blocks, _ := strings.Cut(string(profile), "\n")
	for line := range strings.Lines(blocks) {
		var place string
		var statements, times int64
		if _, err := fmt.Sscan(line, &place, &statements, &times); err != nil {
			t.Fatalf("profile line %q: %v", line, err)
		}
		total += statements * times
	}
	return total
}

func run(t *testing.T, cmd *exec.Cmd) {
	t.Helper()
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v: %v\n%s", cmd, err, output)
	}
}
