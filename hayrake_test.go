package hayrake_test

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
)

type search struct {
	text, needle string
}

// searches pairs every text with every needle.
func searches() []search {
	texts := []string{
		"", "a", "aaaaa", "abababa", "a needle in a haystack", "é世😀\xff\xe2\x82", "\x00\x00\x00",
		strings.Repeat("hay ", 20_000) + "needle" + strings.Repeat(" hay", 100),
	}
	needles := []string{
		"", "a", "aa", "aba", "needle", "a needle in a haystack!", "世", "\xb8", "\x00\x00", strings.Repeat("hay ", 50),
	}
	var all []search
	for _, text := range texts {
		for _, needle := range needles {
			all = append(all, search{text, needle})
		}
	}
	return all
}

type answers struct {
	index, lastIndex, count int
	contains                bool
}

func (s search) byPackageBytes() answers {
	text, needle := []byte(s.text), []byte(s.needle)
	return answers{bytes.Index(text, needle), bytes.LastIndex(text, needle), bytes.Count(text, needle), bytes.Contains(text, needle)}
}

func oneShot[H, N hayrake.Text](text H, needle N) answers {
	return answers{hayrake.Index(text, needle), hayrake.LastIndex(text, needle), hayrake.Count(text, needle), hayrake.Contains(text, needle)}
}

type namedString string

func TestFunctionsAgreeWithPackageBytes(t *testing.T) {
	for _, s := range searches() {
		want := s.byPackageBytes()
		for types, got := range map[string]answers{
			"string, string":             oneShot(s.text, s.needle),
			"string, []byte":             oneShot(s.text, []byte(s.needle)),
			"[]byte, string":             oneShot([]byte(s.text), s.needle),
			"[]byte, []byte":             oneShot([]byte(s.text), []byte(s.needle)),
			"named string, named []byte": oneShot(namedString(s.text), json.RawMessage(s.needle)),
			"named []byte, named string": oneShot(json.RawMessage(s.text), namedString(s.needle)),
		} {
			if got != want {
				t.Errorf("%.40q in %.40q as %s: got %+v, want %+v", s.needle, s.text, types, got, want)
			}
		}
	}
}

func TestNilIsEmpty(t *testing.T) {
	var none []byte
	for s, got := range map[search]answers{
		{"", ""}:    oneShot(none, none),
		{"hay", ""}: oneShot("hay", none),
		{"", "hay"}: oneShot(none, "hay"),
	} {
		if want := s.byPackageBytes(); got != want {
			t.Errorf("%q in %q: got %+v, want %+v", s.needle, s.text, got, want)
		}
	}
}

// A needle of over 256 KiB is never compared in one call of assembly, so it takes other
// paths when the text is about as long.
func TestHugeNeedleInATextOfItsLength(t *testing.T) {
	needle := strings.Repeat("hay ", 70_000) + "needle"
	bndm := hayrake.MustCompile(needle, hayrake.WithAlgorithm("bndm"))
	for _, text := range []string{needle, needle[1:], needle[1:] + "e", "a " + needle + "s", needle[:len(needle)-1] + "E"} {
		want := search{text, needle}.byPackageBytes()
		if got := oneShot(text, needle); got != want {
			t.Errorf("%d bytes: got %+v, want %+v", len(text), got, want)
		}
		if got := bndm.IndexString(text); got != want.index {
			t.Errorf("%d bytes: bndm gives %d, want %d", len(text), got, want.index)
		}
	}
}
