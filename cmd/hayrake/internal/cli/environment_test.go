package cli_test

import (
	"os"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/cli"
)

func TestLegacyColorVariable(t *testing.T) {
	const warning = "hayrake: warning: GREP_COLOR='32' is deprecated; use GREP_COLORS='mt=32'\n"
	tests := []struct{ legacy, colors, selected, context, stderr string }{
		{"32", "", "32", "32", warning},
		{"32", "ms=1", "1", "32", warning},
		{"32", "mc=1", "32", "1", warning},
		{"32", "mt=1", "1", "1", ""},
		{"32", "ms=32:mc=32", "32", "32", ""},
		{"32", "ms=1:mt", "1", "1", ""},
		{"32", "=1:mt=1", "32", "32", warning},
		{"green", "", "01;31", "01;31", ""},
		{"", "", "01;31", "01;31", ""},
	}
	for _, test := range tests {
		t.Setenv("GREP_COLOR", test.legacy)
		t.Setenv("GREP_COLORS", test.colors)
		painted := func(color string) string { return "\x1b[" + color + "m\x1b[Khay\x1b[m\x1b[K\n" }
		for flags, want := range map[string]result{
			"--color=always":      {stdout: painted(test.selected), stderr: test.stderr},
			"--color=always -vC1": {stdout: "oats\n" + painted(test.context), stderr: test.stderr},
			"--color=auto":        {stdout: "hay\n"},
		} {
			if got := run("oats\nhay\n", strings.Fields("search hay "+flags)...); got != want {
				t.Errorf("GREP_COLOR=%s GREP_COLORS=%s %s: got %#v, want %#v", test.legacy, test.colors, flags, got, want)
			}
		}
	}
}

func TestNullDeviceIsNotATerminal(t *testing.T) {
	t.Setenv("GREP_COLOR", "32")
	t.Setenv("TERM", "xterm")
	null, err := os.OpenFile(os.DevNull, os.O_WRONLY, 0)
	if err != nil {
		t.Fatal(err)
	}
	defer null.Close()
	var stderr strings.Builder
	if code := cli.Run([]string{"search", "--color", "hay"}, strings.NewReader("hay\n"), null, &stderr); code != 0 || stderr.Len() > 0 {
		t.Errorf("exit code %d, message %q", code, stderr.String())
	}
}
