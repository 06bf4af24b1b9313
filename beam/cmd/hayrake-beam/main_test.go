package main

import (
	"bytes"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hayrake/hayrake/beam/internal/loopback"
)

// asCommand is the environment variable that makes the test binary be the command.
const asCommand = "HAYRAKE_TEST_AS_COMMAND"

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		main()
		return
	}
	loopback.Main(m)
}

// command runs the command in the current folder, and returns its sorted lines, its messages and its exit status.
func command(t *testing.T, args ...string) (lines, messages string, status int) {
	t.Helper()
	loopback.Require(t)
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	var stderr strings.Builder
	c := exec.CommandContext(t.Context(), self, args...)
	c.Env, c.Stderr = append(os.Environ(), asCommand+"=1"), &stderr
	stdout, err := c.Output()
	if c.ProcessState == nil {
		t.Fatal(err)
	}
	return strings.Join(slices.Sorted(strings.Lines(string(stdout))), ""), stderr.String(), c.ProcessState.ExitCode()
}

func inFolderWith(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

func TestCommand(t *testing.T) {
	inFolderWith(t, map[string]string{"a.log": "hay\nNeedle\nneedles\n", "b\n.log": "needle", "list": "hay\r\n\r\nneedles\r\n"})
	for args, want := range map[string]string{
		"-e needle *.log":                       "\"b\\n.log\":0:needle\na.log:11:needle\n",
		"-i -e needle -split_size 3 a.log":      "a.log:11:needle\na.log:4:needle\n",
		"-e needle -f list -longest a.log":      "a.log:0:hay\na.log:11:needles\n",
		"-e needle -f list -overlapping a.log":  "a.log:0:hay\na.log:11:needle\na.log:11:needles\n",
		"-runner prism -E -e ^[Nn]eedle$ a.log": "a.log:4:^[Nn]eedle$\n",
	} {
		if got, messages, status := command(t, strings.Fields(args)...); got != want || messages != "" || status != 0 {
			t.Errorf("%s: status %d, and\n%s%swant\n%s", args, status, got, messages, want)
		}
	}
}

func TestOutputIsWrittenEvenIfEmpty(t *testing.T) {
	inFolderWith(t, map[string]string{"a.log": "hay"})
	for _, c := range [][2]string{{"hay", "a.log:0:hay\n"}, {"needle", ""}} {
		_, messages, _ := command(t, "-e", c[0], "-output", "found", "a.log")
		if got, err := os.ReadFile("found"); string(got) != c[1] || err != nil {
			t.Errorf("%s: got %q and %v, want %q\n%s", c[0], got, err, c[1], messages)
		}
	}
}

func TestErrors(t *testing.T) {
	inFolderWith(t, map[string]string{"a.log": "hay"})
	for args, want := range map[string]string{
		"a.log":                      "hayrake-beam: there is no pattern",
		"-e hay":                     "hayrake-beam: there is no file",
		"-E -e ( a.log":              "hayrake-beam: hayrakeio: regexp: expression 0: error parsing regexp: missing closing )",
		"-e hay a.log b.log":         "hayrake-beam: hayrakeio: cannot search b.log: there is no such file",
		"-e hay -runner flink a.log": "hayrake-beam: remote workers cannot print here",
		"-e hay -output x://y a.log": "hayrake-beam: cannot write to x://y",
		"-e hay -output a.log a.log": "hayrake-beam: the output a.log is also to be searched",
	} {
		if _, messages, status := command(t, strings.Fields(args)...); !strings.HasPrefix(messages, want) || status != 2 {
			t.Errorf("%s: status %d and %q, want %q", args, status, messages, want)
		}
	}
}

// The server is this test's own, and speaks as much of S3 as reading one object takes.
func TestS3IsReadByRanges(t *testing.T) {
	loopback.Require(t)
	text := append(bytes.Repeat([]byte("hay "), 100_000), "needle"...)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/bucket/a.log" || r.Method == http.MethodGet && r.Header.Get("Range") == "" {
			t.Errorf("a request to %s %s, with the range %q", r.Method, r.URL, r.Header.Get("Range"))
		}
		http.ServeContent(w, r, "", time.Unix(1, 0), bytes.NewReader(text))
	}))
	defer server.Close()
	absent := filepath.Join(t.TempDir(), "absent")
	for name, value := range map[string]string{
		"ENDPOINT_URL": server.URL, "REGION": "us-east-1", "ACCESS_KEY_ID": "test", "SECRET_ACCESS_KEY": "test",
		"EC2_METADATA_DISABLED": "true", "CONFIG_FILE": absent, "SHARED_CREDENTIALS_FILE": absent,
	} {
		t.Setenv("AWS_"+name, value)
	}
	got, messages, _ := command(t, "-e", "needle", "-split_size", "100001", "s3://bucket/a.log")
	if want := "s3://bucket/a.log:400000:needle\n"; got != want {
		t.Errorf("got %q, want %q\n%s", got, want, messages)
	}
}

func TestPatternFiles(t *testing.T) {
	for saved, want := range map[string]string{
		"hay\né\n":                            `["hay" "é"] <nil>`,
		"\xef\xbb\xbfhay\r\n\r\né":            `["hay" "é"] <nil>`,
		"\xff\xfeh\x00\r\x00\n\x00\xe9\x00":   `["h" "é"] <nil>`,
		"a \r\xff":                            `["a " "\xff"] <nil>`,
		"h\x00a\x00y\x00\r\x00\n\x00\xe9\x00": `[] it has NUL bytes`,
	} {
		inFolderWith(t, map[string]string{"list": saved})
		patterns, err := readPatterns("list")
		if got := fmt.Sprintf("%q %v", patterns, err); !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %s, want %s", saved, got, want)
		}
	}
}
