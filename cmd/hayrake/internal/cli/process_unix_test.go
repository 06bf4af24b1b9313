//go:build unix

package cli_test

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/cli"
)

func TestClosedPipeEndsTheProcessSilently(t *testing.T) {
	const child = "HAYRAKE_TEST_CHILD"
	if os.Getenv(child) != "" {
		os.Exit(cli.Run([]string{"search", "hay"}, strings.NewReader("hay\n"), os.Stdout, os.Stderr))
	}
	r, w, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer w.Close()
	r.Close()

	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), child+"=1"), w, &stderr
	err = cmd.Run()
	if errors.Is(err, syscall.ENOEXEC) {
		t.Skip("the test binary runs under an emulator and cannot start itself")
	}
	if err == nil || !strings.Contains(err.Error(), syscall.SIGPIPE.String()) || stderr.Len() > 0 {
		t.Errorf("ended with %v and the message %q", err, &stderr)
	}
}

func TestMaxCountLeavesStandardInputAfterTheLastLine(t *testing.T) {
	enterDirWith(t, map[string]string{"a": "hay 1\noats\nhay 2\nrye\n"})
	stdin, err := os.Open("a")
	if err != nil {
		t.Fatal(err)
	}
	defer stdin.Close()
	for _, want := range []string{"hay 1\noats\n", "hay 2\nrye\n"} {
		var stdout strings.Builder
		if code := cli.Run([]string{"search", "-m1", "-A1", "hay"}, stdin, &stdout, &stdout); code != 0 || stdout.String() != want {
			t.Errorf("got %d, %q; want %q", code, &stdout, want)
		}
	}
	if rest, err := io.ReadAll(stdin); err != nil || string(rest) != "rye\n" {
		t.Errorf("left %q, %v", rest, err)
	}
}
