package main

import (
	"os"
	"strings"
	"testing"
)

func TestAnOutputThatIsAlsoAnInputIsRefused(t *testing.T) {
	inFolderWith(t, map[string]string{"a.log": "hay", "list": "hay"})
	for args, want := range map[string]string{
		"-e hay -output a.log .":     "hayrake-beam: the output a.log is also to be searched",
		"-e hay -output a.log *.log": "hayrake-beam: the output a.log is also to be searched",
		"-f list -output list a.log": "hayrake-beam: the output list is also a file of patterns",
	} {
		if _, messages, status := command(t, strings.Fields(args)...); !strings.HasPrefix(messages, want) || status != 2 {
			t.Errorf("%s: status %d and %q, want %q", args, status, messages, want)
		}
	}
}

func TestWhichOutputsANameStandsFor(t *testing.T) {
	inFolderWith(t, map[string]string{"found": ""})
	if err := os.MkdirAll("logs/old", 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile("logs/old/a.log", nil, 0o600); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		name, output string
		refused      bool
	}{
		{"logs", "logs/old/a.log", true},
		{"l*", "./logs/old/a.log", true},
		{"logs", "logs/new", false},
		{"logs", "found", false},
		{"x://b", "x://b/found", true},
		{"x://b/logs/", "x://b/logs/old/a.log", true},
		{"x://b/*.log", "x://b/a.log", true},
		{"x://b/a[1]", "x://b/a[1]", true},
		{"x://b/logs", "x://b/logs.found", false},
		{"*", "x://b/found", false},
	} {
		if err := checkOutput(c.output, nil, []string{c.name}); (err != nil) != c.refused {
			t.Errorf("the name %s and the output %s: got the error %v", c.name, c.output, err)
		}
	}
}

func TestAFailedWriteIsToldInOneLine(t *testing.T) {
	inFolderWith(t, map[string]string{"a.log": "hay"})
	_, messages, status := command(t, "-e", "hay", "-output", "a.log/found", "a.log")
	if !strings.HasPrefix(messages, "hayrake-beam: cannot write to a.log/found: ") || strings.Count(messages, "\n") != 1 || status != 2 {
		t.Errorf("status %d and %q", status, messages)
	}
}
