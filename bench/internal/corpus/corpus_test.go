package corpus

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
)

func mustBytes(t *testing.T, text Text, size int) []byte {
	t.Helper()
	data, err := text.Bytes(size)
	if err != nil || len(data) != size {
		t.Fatalf("%s: %d bytes of %d, error %v", text.Name, len(data), size, err)
	}
	return data
}

func TestBuiltinIsRepeatable(t *testing.T) {
	for _, text := range Builtin() {
		if !bytes.Equal(mustBytes(t, text, 1000), mustBytes(t, text, 1000)) {
			t.Errorf("%s changes between calls", text.Name)
		}
	}
}

func TestFit(t *testing.T) {
	if got := string(fit([]byte("abc"), 7)); got != "abcabca" {
		t.Errorf("repeated: %q", got)
	}
	ramp := make([]byte, 250)
	for i := range ramp {
		ramp[i] = byte(i)
	}
	for size := 1; size <= len(ramp); size++ {
		got := fit(ramp, size)
		if len(got) != size || !slices.IsSorted(got) || got[size-1] < 230 || len(slices.Compact(got)) != size {
			t.Errorf("cut to %d: %v, want distinct bytes from all along", size, got)
		}
	}
}

func TestLacking(t *testing.T) {
	for _, text := range Builtin() {
		if buffer, absent := Lacking(mustBytes(t, text, PoolSize)); len(buffer) != PoolSize || slices.Contains(buffer, absent) {
			t.Errorf("%s: %d bytes that should lack %#x", text.Name, len(buffer), absent)
		}
	}
}

func TestCut(t *testing.T) {
	text := mustBytes(t, random("", []byte("abcdefgh")), PoolSize)
	for _, size := range []int{16, 1024, PoolSize - 1, PoolSize} {
		cut := Cut{Seed: 7, Needles: 3, Length: 16, Size: size, Hits: 100}
		searches := cut.From(text)
		if len(searches) != 3 || !reflect.DeepEqual(searches, cut.From(text)) {
			t.Fatalf("size %d: want the same 3 searches each time", size)
		}
		for _, s := range searches {
			if len(s.Needle) != 16 || s.Size != size || slices.Contains(s.Answers(bytes.Index), -1) {
				t.Errorf("size %d: needle %q is not in every haystack", size, s.Needle)
			}
		}
	}
	s := Cut{Needles: 1, Length: 16, Size: 16}.From(text)[0]
	if distinct := len(slices.Compact(slices.Sorted(slices.Values(s.Starts)))); distinct < 3000 {
		t.Errorf("only %d different haystacks", distinct)
	}
}

func TestHostiles(t *testing.T) {
	want := map[string]struct{ start, needle string }{
		"run-odd-first":    {"aaaaaaaaaaaaa", "baaaaa"},
		"run-odd-middle":   {"aaaaaaaaaaaaa", "aaabaa"},
		"run-odd-last":     {"aaaaaaaaaaaaa", "aaaaab"},
		"period2":          {"ababababababa", "ababaa"},
		"period3":          {"xyzxyzxyzxyzx", "xyzyyz"},
		"abc-odd-first":    {"abcabcabc", "`bcabc"},
		"period7":          {"abacabdabacab", "abaaab"},
		"short-runs":       {"aaaaa-aaaaa-a", "aaaaaa"},
		"short-periods":    {"xyzxy-xyzxy-x", "xyzxyz"},
		"fibonacci":        {"abaababaabaab", "abaaba"},
		"fibonacci-flawed": {"abaababaabaab", "abaabb"},
		"prose-then-run":   {"", "zzzezz"},
	}
	for _, h := range Hostiles() {
		s, err := h.Search(100, 6)
		if err != nil {
			t.Fatal(err)
		}
		w := want[h.Name]
		if len(s.Text) != 100 || string(s.Needle) != w.needle || !bytes.HasPrefix(s.Text, []byte(w.start)) || !bytes.HasSuffix(s.Text, s.Needle) {
			t.Errorf("%s: %q in %q", h.Name, s.Needle, s.Text)
		}
		if _, err := h.Search(1, 1); err != nil {
			t.Errorf("%s, one byte: %v", h.Name, err)
		}
	}
}

func TestDir(t *testing.T) {
	dir := t.TempDir()
	if _, _, err := Dir(dir); err == nil {
		t.Error("no error for an empty folder")
	}
	files := map[string]int{"a.csv": MinFile, "a.txt": MinFile, "prose": MinFile, ".hidden": MinFile, "note": MinFile - 1}
	for name, size := range files {
		if err := os.WriteFile(filepath.Join(dir, name), repeat([]byte(name), size), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Mkdir(filepath.Join(dir, "folder"), 0o700); err != nil {
		t.Fatal(err)
	}
	texts, small, err := Dir(dir)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, text := range texts {
		got = append(got, text.Name+" "+string(mustBytes(t, text, 2*MinFile)[:5]))
	}
	if !slices.Equal(got, []string{"a a.csv", "a.txt a.txt", "./prose prose"}) || !slices.Equal(small, []string{"note"}) {
		t.Errorf("texts %q, small %q", got, small)
	}
}
