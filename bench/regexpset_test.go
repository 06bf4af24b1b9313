package main

import (
	"io"
	"os"
	"strings"
	"testing"
)

func TestSetSuitesReadTheirFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{"rules": "h(a)y\nr.ke\n", "secrets": "key=\\d+\n", "lines": "hay\nrake (\n"} {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	opts := mustParse(t, strings.Fields("-suite regexp-set-files,regexp-set-lines,regexp-set-compile -texts random4 -time 1ms "+
		"-scan-rule-file ./secrets -rule-file rules -line-file lines")...)
	wantList(t, "scan rules", opts.config.ScanRules, `key=\d+`)
	if !strings.Contains(opts.command, "-scan-rule-file secrets") {
		t.Errorf("the command is recorded as %s", opts.command)
	}
	var out strings.Builder
	if err := run(t.Context(), opts, &out, io.Discard); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{"by text  random4", "at least 60x go", "small Sets on line rules x10"} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %q in:\n%s", want, out.String())
		}
	}
	for args, want := range map[string]string{
		"-suite regexp-set-files -scan-rule-file lines":             "-scan-rule-file: lines:2: ",
		"-suite regexp-set-lines -scan-rule-file secrets":           "only the suites regexp-set-files and regexp-set-compile",
		"-suite regexp-set-files -rule-file rules -line-file lines": "only the suites regexp-service, regexp-set-lines",
	} {
		if _, err := parseFlags(strings.Fields(args), io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: error %v, want one with %q", args, err, want)
		}
	}
}
