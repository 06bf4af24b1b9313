package cli_test

import (
	"bytes"
	"compress/gzip"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/cli"
)

const menu = "café\n\ntea and café \nhay\ncafé\n"

var (
	utf16Marked   = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	utf16Unmarked = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

func encode(t *testing.T, enc encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := enc.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func gzipped(t *testing.T, text string) string {
	t.Helper()
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write([]byte(text)); err != nil {
		t.Fatal(err)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func zstdPacked(t *testing.T, text string) string {
	t.Helper()
	w, err := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1))
	if err != nil {
		t.Fatal(err)
	}
	return string(w.EncodeAll([]byte(text), nil))
}

func TestSavedFormsMatchAsTheCleanOne(t *testing.T) {
	crlf := strings.ReplaceAll(menu, "\n", "\r\n")
	forms := map[string]struct{ content, flags string }{
		"UTF-8 mark":        {"\ufeff" + menu, ""},
		"CRLF":              {crlf, ""},
		"no last newline":   {strings.TrimSuffix(menu, "\n"), ""},
		"UTF-16LE":          {encode(t, utf16Marked, crlf), ""},
		"UTF-16BE":          {encode(t, utf16Unmarked, "\ufeff"+menu), ""},
		"UTF-32":            {encode(t, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), menu), ""},
		"unmarked UTF-16":   {encode(t, utf16Unmarked, menu), "--encoding=UTF-16BE"},
		"Windows-1252":      {encode(t, charmap.Windows1252, menu), "--encoding=cp1252"},
		"code page 850":     {encode(t, charmap.CodePage850, menu), "--encoding=IBM850"},
		"EUC-JP":            {encode(t, japanese.EUCJP, menu), "--encoding=euc-jp"},
		"mark beats flag":   {"\ufeff" + menu, "--encoding=latin1"},
		"gzip members":      {gzipped(t, menu[:4]) + gzipped(t, menu[4:]), "--decompress"},
		"zstd of UTF-16":    {zstdPacked(t, encode(t, utf16Marked, menu)), "--decompress"},
		"nothing to unpack": {menu, "--decompress"},
	}
	for name, form := range forms {
		t.Run(name, func(t *testing.T) {
			enterDirWith(t, map[string]string{"clean": menu, "saved": form.content})
			for _, query := range []string{
				"-nx café", "-nwo café", "-nvxf FILE", "-cxf FILE", "-nE é$", "-noE ^.{3}$", "-nE ^$", `-nE \s$`, "-noE a.*",
				"-nxE c.*", "-nwoE h.*", "-no --classes y.", "-nx --classes .{3}", "-i --color=always CAFÉ",
			} {
				want := run("", strings.Fields("search "+strings.ReplaceAll(query, "FILE", "clean")+" clean")...)
				args := strings.Fields("search " + form.flags + " " + strings.ReplaceAll(query, "FILE", "saved"))
				fromFile := run("", append(args, "saved")...)
				var stdout, stderr strings.Builder
				code := cli.Run(args, iotest.OneByteReader(strings.NewReader(form.content)), &stdout, &stderr)
				for _, got := range []result{fromFile, {stdout.String(), stderr.String(), code}} {
					got.stdout = strings.ReplaceAll(got.stdout, "\r\n", "\n")
					got.stderr = strings.ReplaceAll(got.stderr, "saved:", "clean:")
					if got != want {
						t.Errorf("%s: got %#v, want %#v", query, got, want)
					}
				}
			}
		})
	}
}

func TestMarksAndCarriageReturns(t *testing.T) {
	tests := []struct{ stdin, args, want string }{
		{"\ufeffhay\nhay\n", "-ob hay", "3:hay\n7:hay\n"},
		{encode(t, utf16Marked, "é\nhay\n"), "-b hay", "3:hay\n"},
		{"\ufeffhay\n", "-U hay", "\ufeffhay\n"},
		{"hay\r\nhay\n", "-nx hay", "1:hay\r\n2:hay\n"},
		{"hay\r\nhay\n", "-Unx hay", "2:hay\n"},
		{"hay\r\nhay\n", "-UnE y$", "2:hay\n"},
		{"hay\r\nhay\n", `-nE \r$`, "1:hay\r\n"},
		{"hay\r\nhay\n", `-n --classes y\r`, "1:hay\r\n"},
		{"hay\r\nhay\n", "-n \r", "1:hay\r\n"},
		{"h\ray\r\n", "-oE h.*", "h\ray\n"},
	}
	for _, test := range tests {
		if got := run(test.stdin, strings.Split("search "+test.args, " ")...); got != (result{stdout: test.want}) {
			t.Errorf("%q in %q: got %#v, want %q", test.args, test.stdin, got, test.want)
		}
	}
}

func TestInputsThatCannotMatchAreExplained(t *testing.T) {
	packed := gzipped(t, strings.Repeat(menu, 50))
	enterDirWith(t, map[string]string{
		"clean":      menu,
		"mac":        strings.ReplaceAll(menu, "\n", "\r"),
		"legacy":     encode(t, charmap.Windows1252, menu),
		"utf16":      encode(t, utf16Unmarked, menu),
		"dir/packed": packed,
		"cut":        packed[:len(packed)-3],
		"corrupt":    zstdPacked(t, menu)[:6] + "not zstd at all, not even a little",
	})
	tests := []struct {
		args, message string
		code          int
	}{
		{"café legacy", "legacy: is not UTF-8", 1},
		{"-e café -e hay legacy", "legacy: is not UTF-8", 0},
		{"rye legacy", "", 1},
		{"-s café legacy", "", 1},
		{"thé clean", "", 1},
		{"hay utf16", "--encoding utf-16be", 1},
		{"-f legacy clean", "legacy: the patterns are not UTF-8", 0},
		{"-x hay mac", "mac: seems to end its lines with CR alone", 1},
		{"-f mac clean", "mac: seems to end its lines with CR alone", 1},
		{"oats dir/packed", "add --decompress", 1},
		{"-r oats dir", "", 1},
		{"--decompress hay cut", "cut: the gzip data is cut short", 2},
		{"--decompress hay corrupt", "zstd data", 2},
	}
	for _, test := range tests {
		got := run("", strings.Fields("search "+test.args)...)
		if got.code != test.code || !strings.Contains(got.stderr, test.message) || (got.stderr == "") != (test.message == "") {
			t.Errorf("%s: got %d, %q; want %d, %q", test.args, got.code, got.stderr, test.code, test.message)
		}
	}
}
