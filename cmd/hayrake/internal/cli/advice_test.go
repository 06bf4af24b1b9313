package cli_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/unicode/norm"
)

func TestNotesNameWhatChangesTheResult(t *testing.T) {
	const (
		text       = "hay\ncafé\nthé vert\nÉCOLE\n한국\nViệt\n"
		bareCR     = "seems to end its lines with CR alone"
		decomposed = "spells é as U+0065 U+0301 and a pattern spells it as U+00E9"
		composed   = "as U+00E9 and a pattern spells it as U+0065 U+0301"
	)
	filler := strings.Repeat("oats and thé\n", 40_000) // several blocks
	enterDirWith(t, map[string]string{
		"clean":       text,
		"tree/mac":    strings.ReplaceAll(text, "\n", "\r"),
		"long-mac":    strings.ReplaceAll(filler+text, "\n", "\r"),
		"two-lines":   "hay\roats",
		"progress":    "1%\r2%\r3%\n" + strings.Repeat("x", 400_000) + "\nhay\n",
		"late-return": filler + strings.Repeat("hay\r", 100_000),
		"data":        "hay\x01\r\x9c\x12\r\xe0",
		"crlf":        "hay\r\n",
		"nfd":         norm.NFD.String(text),
		"nfd-mac":     norm.NFD.String(strings.ReplaceAll(text, "\n", "\r")),
		"long-nfd":    norm.NFD.String(filler + text),
		"long-clean":  filler + text,
		"mixed":       "café cafe\u0301\n",
		"partly":      "Vi\u00ea\u0323t\n",
		"two-marks":   "cafe\u0301\u0323\n",
		"jis":         encode(t, japanese.ISO2022JP, "hay\n日本\n"),
		"list":        "hay\nthé vert\n",
		"list-nfd":    "hay\ncafe\u0301\n",
		"list-space":  "hay\ncafé \r\n",
		"list-spaces": "hay\ncafé\t\nthé\u00a0\noats \n",
		"list-escape": "hay\nthé\\ \n",
		"list.gz":     gzipped(t, "hay"),
	})
	tests := []struct{ args, count, note string }{
		{"hay tree/mac", "1", bareCR},
		{"-rh hay tree", "1", bareCR},
		{"oats long-mac", "1", bareCR},
		{"-x hay long-mac", "0", bareCR},
		{"hay two-lines", "1", bareCR},
		{"hay progress", "1", ""},
		{"hay late-return", "1", ""},
		{"hay data", "1", ""},
		{"hay crlf", "1", ""},

		{"café nfd", "0", decomposed},
		{"-e hay -e café nfd", "1", decomposed},
		{"-v café nfd", "6", decomposed},
		{"-xE caf[éè] nfd", "0", decomposed},
		{"-i école nfd", "0", "U+0045 U+0301"},
		{"한국 nfd", "0", "U+1112 U+1161 U+11AB"},
		{"Việt partly", "0", "U+00EA U+0323"},
		{"café mixed", "1", decomposed},
		{"café long-nfd", "0", decomposed},
		{"café nfd-mac", "0", decomposed},
		{"cafe\u0301 clean", "0", composed},
		{"-f list-nfd long-clean", "1", composed},
		{"café long-clean", "1", ""},
		{"-f list-nfd nfd", "2", ""},
		{"-e hay -e blé long-nfd", "1", ""},
		{"-e oats -e blé long-nfd", "40000", ""},
		{"-e café -e cafe\u0301 nfd", "1", ""},
		{"-x thé nfd", "0", ""},
		{"école nfd", "0", ""},
		{"café two-marks", "0", ""},

		{"-f list clean", "2", ""},
		{"-f list-space clean", "1", "list-space: line 2 ends in white space"},
		{"-f list -f list-spaces clean", "2", "list-spaces: line 2 and 2 more end in white space"},
		{"-Ef list-escape clean", "2", ""},
		{"-f list-escape clean", "1", "line 2 ends in white space"},

		{"-e hay -e 日本 jis", "1", "jis: seems to be ISO-2022-JP"},
		{"hay jis", "1", ""},
		{"-f jis clean", "1", "jis: seems to be ISO-2022-JP"},
		{"-f list.gz clean", "0", "list.gz: seems to be gzip data"},
	}
	for _, test := range tests {
		got := run("", strings.Fields("search -c "+test.args)...)
		if got.stdout != test.count+"\n" || !strings.Contains(got.stderr, test.note) || (got.stderr == "") != (test.note == "") {
			t.Errorf("%s: got %q, %q; want %s, %q", test.args, got.stdout, got.stderr, test.count, test.note)
		}
		silent := run("", strings.Fields("search -cs "+test.args)...)
		if want := (result{stdout: got.stdout, code: got.code}); silent != want {
			t.Errorf("-s %s: got %#v, want %#v", test.args, silent, want)
		}
	}
}
