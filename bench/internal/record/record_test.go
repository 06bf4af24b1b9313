package record

import (
	"os"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/hayrake/hayrake/bench/internal/result"
)

// version1 must never be edited: it stands for the files that users have.
const version1 = "testdata/v1.json"

func fixture(t *testing.T) (result.Run, string) {
	t.Helper()
	run, err := Load(version1)
	if err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(version1)
	if err != nil {
		t.Fatal(err)
	}
	return run, strings.ReplaceAll(string(data), "\r\n", "\n")
}

func TestVersion1Opens(t *testing.T) {
	got, _ := fixture(t)
	long, isMap := got.Suites[0], got.Suites[1].Map
	got.Suites = got.Suites[2:]
	want := result.Run{
		Name: "v1", Started: time.Date(2026, 1, 2, 3, 4, 5, 0, time.UTC), Command: "bench -full", Complete: true, StandIns: true,
		Machine: result.Machine{
			CPU: "Example 9000", Features: []string{"avx2"}, Threads: 8, L1: 32 << 10, L2: 512 << 10, L3: 32 << 20,
			OS: "linux", Arch: "amd64", Tier: "avx2",
		},
		Build: result.Build{Go: "go1.26.0", Commit: "0123456789abcdef0123456789abcdef01234567", Modified: true, Tags: "peers"},
		Suites: []result.Suite{{
			Layout: result.Layout{
				Suite: "build", Title: "compiling", Unit: result.Milliseconds, Contenders: []string{"Set", "other"}, Memory: true,
				Summaries: []result.Comparison{{Subject: "Set", Baseline: "other", Rivals: []string{"other"}, Style: "plain"}},
			},
			Cells: []result.Cell{{
				Case:     result.Case{Text: "words", Style: "plain", Haystack: 800, Needle: 4, Patterns: 100},
				Figures:  []result.Figure{{Contender: "Set", Nanos: 2e6, Samples: 1, Memory: 4096}},
				Refusals: []result.Refusal{{Contender: "other", Reason: "too many"}},
			}},
		}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
	cell := long.Cells[0]
	if !isMap || cell.Matches != 1.5 || cell.Algorithm[0] != "packed" || cell.Figures[1].Spread != 0.2 ||
		long.Targets[0] != (result.Target{Subject: "Finder", Rival: "scan", Text: "prose", From: 16, To: 256, AtLeast: 0.6}) {
		t.Errorf("map %v, long %+v", isMap, long)
	}
}

func TestEncodeWritesTheFixture(t *testing.T) {
	run, want := fixture(t)
	run.Suites[0].Cells[0].Figures[0].Nanos = 256.0001
	if got, err := Encode(run); err != nil || string(got) != want {
		t.Errorf("error %v, file:\n%s", err, got)
	}
}

func TestNamesSurvive(t *testing.T) {
	run, _ := fixture(t)
	for _, name := range []string{`{"text":`, `,"machine":{`, "a\n\\", `x{`} {
		run.Suites[0].Cells[0].Text = name
		data, err := Encode(run)
		if err != nil {
			t.Fatal(err)
		}
		if back, err := Decode(data); err != nil || back.Suites[0].Cells[0].Text != name {
			t.Errorf("%q is lost, error %v", name, err)
		}
	}
}

func TestDecode(t *testing.T) {
	_, good := fixture(t)
	edit := func(from, to string) string { return strings.Replace(good, from, to, 1) }
	for _, tc := range []struct{ file, want string }{
		{"\ufeff" + good, ""},
		{edit(`"command"`, `"later":[1],"command"`), ""},
		{"", "damaged, or not a result file"},
		{good[:len(good)/2], "damaged, or not a result file"},
		{`{"version":1}`, "not a result file"},
		{`{"format":"hayrake-bench","version":2,"suites":"changed"}`, "version 2 is newer"},
		{`{"format":"hayrake-bench","version":1}`, "damaged: it has no suites"},
		{edit(`"version":1,`, ""), "damaged: it has no version"},
		{edit(`"threads":8`, `"threads":"8"`), "damaged: "},
		{edit("GB/s", "knots"), `suite "long": unknown unit`},
		{edit(`"haystack":2048`, `"haystack":0`), "cell 1: impossible size"},
		{edit("[64,0.01,15]", "[0,0.01,15]"), "cell 2: impossible figure"},
		{edit("[64,0.01,15]", "[64]"), "cell 2: impossible figure"},
		{edit(`"bytes":[`, `"bites":[`), "do not match"},
	} {
		_, err := Decode([]byte(tc.file))
		if (err == nil) != (tc.want == "") || err != nil && !strings.Contains(err.Error(), tc.want) {
			t.Errorf("error %v, want %q", err, tc.want)
		}
	}
}
