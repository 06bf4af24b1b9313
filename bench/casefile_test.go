package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/peer"
)

func TestCaseFileReachesTheReport(t *testing.T) {
	dir := t.TempDir()
	for name, content := range map[string]string{"text": "hay", "empty": "", "cases.json": `[
		{"Name": "<b>timed\u001b", "Pattern": "a", "Haystack": "text", "Model": "count", "Count": -1},
		{"Name": "<i>skipped", "Pattern": "a", "Haystack": "empty", "Model": "count", "Count": 0}]`,
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	opts := mustParse(t, "-suite", "regexp-cases", "-case-file", filepath.Join(dir, "cases.json"), "-time", "1ns", "-out", filepath.Join(dir, "run"))
	var out strings.Builder
	if err := run(t.Context(), opts, &out, io.Discard); err != nil {
		t.Fatal(err)
	}
	page, err := os.ReadFile(filepath.Join(dir, "run.html"))
	if err != nil {
		t.Fatal(err)
	}
	for shown, lessThan := range map[string]string{out.String(): "<", string(page): "&lt;"} {
		for _, want := range []string{lessThan + "b>timed\ufffd", "texts are empty: " + lessThan + "i>skipped", "against go " + peer.GoRegexp.Version} {
			if !strings.Contains(strings.ReplaceAll(shown, "&gt;", ">"), want) || strings.Contains(shown, dir) {
				t.Errorf("no %q, or a folder's name, in:\n%s", want, shown)
			}
		}
	}
}
