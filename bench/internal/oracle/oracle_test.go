package oracle

import "testing"

func TestClasses(t *testing.T) {
	for _, tc := range []struct {
		pattern, text string
		want          int
	}{
		{"a.c", "a\nc a\xffc aéc", 2},
		{`\d{3}`, "1234567", 2},
		{"[aA][^b]", "ab Ac a\xff", 2},
		{`\xe9[\x80-\xff]`, "\xe9\x80 \xc9\x80 \xe9a", 1},
	} {
		classes, err := ParseClasses([]byte(tc.pattern))
		if got := classes.Count([]byte(tc.text)); err != nil || got != tc.want {
			t.Errorf("%s in %q: %d, error %v; want %d", tc.pattern, tc.text, got, err, tc.want)
		}
	}
}

func TestFolds(t *testing.T) {
	ascii, unicode := Fold(FoldASCII).Counter(), Fold(FoldUnicode).Counter()
	for _, tc := range []struct {
		needle, text   string
		ascii, unicode int
	}{
		{"ok", "OK o\u212a", 1, 2},
		{"я", "Я я", 1, 2},
		{"[", "{", 0, 0},
		{"\ufffd", "\xff\ufffd", 1, 1},
	} {
		text, needle := []byte(tc.text), []byte(tc.needle)
		if a, u := ascii(text, needle), unicode(text, needle); a != tc.ascii || u != tc.unicode {
			t.Errorf("%q in %q: %d and %d, want %d and %d", needle, text, a, u, tc.ascii, tc.unicode)
		}
	}
}
