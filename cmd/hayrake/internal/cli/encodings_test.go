package cli_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/input"
)

func TestEveryOfferedEncodingIsKnown(t *testing.T) {
	names := strings.Fields(`windows-1252 latin1 cp437 koi8-r macroman shift_jis euc-jp euc-kr gbk gb18030 big5
		utf-16le utf-32be iso-2022-jp hz-gb-2312 tis-620 windows-31j windows-874 koi8-u`)
	for part := 1; part <= 16; part++ {
		if part != 12 { // never published
			names = append(names, fmt.Sprint("iso-8859-", part))
		}
	}
	completions, _, _ := strings.Cut(run("", "__complete", "search", "--encoding", "").stdout, ":")
	if completions == "" {
		t.Fatal("no completions")
	}
	for _, name := range append(names, strings.Fields(completions)...) {
		if enc, err := input.Encoding(name); enc == nil {
			t.Errorf("%s: %v", name, err)
		}
	}
	if got := run("\xe4\xb7\xc2\n", "search", "--encoding=iso-8859-11", "ไทย"); got != (result{stdout: "ไทย\n"}) {
		t.Errorf("Thai: got %#v", got)
	}
}

func TestPatternFilesAreUnpackedAndDecoded(t *testing.T) {
	for name, patterns := range map[string][]string{
		"iso-2022-jp":  {"日本\n", "hay\n"},
		"hz-gb-2312":   {"中文\n", "~/hay\n"},
		"utf-16le":     {"сено\n", "сено", "a\n", "café\n", "hay\n"},
		"utf-16be":     {"сено\n", "a"},
		"utf-32le":     {"hay\n", "日本\n"},
		"windows-1252": {"café\n", "\x01é\n"},
		"shift_jis":    {"日本\n"},
		"cp037":        {"hay\n"},
	} {
		enc, err := input.Encoding(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, pattern := range patterns {
			line := strings.TrimSuffix(pattern, "\n") + "\n"
			encoded := encode(t, enc, pattern)
			files := map[string]string{
				"encoded": encoded, "encoded.gz": gzipped(t, encoded), "encoded.zst": zstdPacked(t, encoded),
				"utf8": pattern, "utf8.gz": gzipped(t, pattern), "marked.gz": gzipped(t, encode(t, utf16Marked, pattern)),
			}
			enterDirWith(t, files)
			for file := range files {
				got := run(encode(t, enc, "other\n"+line), "search", "--decompress", "--encoding", name, "-xf", file)
				if got != (result{stdout: line}) {
					t.Errorf("%q in %s, from %s: got %#v", pattern, name, file, got)
				}
			}
			if got, want := run("", "explain", "--decompress", "-f", "utf8.gz"), run("", "explain", "-f", "utf8"); got != want {
				t.Errorf("explain %q: got %#v, want %#v", pattern, got, want)
			}
		}
	}
}

func TestZstdMaxWindowFlag(t *testing.T) {
	packed := zstdPacked(t, strings.Repeat("hay\n", 300_000))
	got := run(packed, "search", "--decompress", "--zstd-max-window=1M", "-c", "hay")
	if got.code != 2 || !strings.Contains(got.stderr, "--zstd-max-window=2M") {
		t.Errorf("over the limit: got %#v", got)
	}
	got = run(packed, "search", "--decompress", "--zstd-max-window=2M", "-c", "hay")
	if got != (result{stdout: "300000\n"}) {
		t.Errorf("within the limit: got %#v", got)
	}
}
