package corpus

import (
	"bytes"
	"testing"
	"unicode/utf8"

	"github.com/hayrake/hayrake/bench/internal/oracle"
)

func wantMatch(t *testing.T, s Search, positions int) {
	t.Helper()
	classes, err := oracle.ParseClasses(s.Needle)
	if err != nil || len(classes) != positions || classes.Count(s.Text) == 0 {
		t.Errorf("%s: %d positions, error %v; want %d and a match", s.Needle, len(classes), err, positions)
	}
}

func TestPatternsMatchTheirText(t *testing.T) {
	for _, text := range Builtin() {
		data := mustBytes(t, text, 4000)
		for _, style := range Styles() {
			for _, s := range (Cut{Needles: 4, Length: 40, Size: len(data)}).Patterns(data, style) {
				wantMatch(t, s, 40)
			}
		}
	}
	for _, w := range Writtens() {
		wantMatch(t, w.Search(make([]byte, 100)), len(w.Example))
	}
}

func TestMixedCaseMatchesOnlyCaselessly(t *testing.T) {
	for _, letters := range []string{"abcdefghijklmnopqrstuvwxyz", cyrillic, greek} {
		text := transliterate([]byte("The Quick brown fox jumps over the lazy dog"), []rune(letters))[1:]
		MakeValid(text)
		for _, s := range (Cut{Needles: 8, Length: 31, Size: len(text)}).MixedCase(text) {
			if !utf8.Valid(s.Needle) || len(s.Needle) < 30 || len(s.Needle) > 31 || bytes.Contains(text, s.Needle) ||
				!bytes.Contains(oracle.FoldUnicode(text), oracle.FoldUnicode(s.Needle)) {
				t.Errorf("needle %q of %q", s.Needle, text)
			}
		}
	}
}
