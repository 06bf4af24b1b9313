package walk

import "testing"

func TestMatchGlob(t *testing.T) {
	tests := []struct {
		glob, name string
		want       bool
	}{
		{"", "a", false},
		{"*", "", true},
		{"*.go", "dir/.a.go", true},
		{"*a*b", "aabab", true},
		{"*a*b", "aaba", false},
		{"?", "é", true},
		{"[!a-c]", "b", false},
		{"[^a-c]", "d", true},
		{"[]a]", "]", true},
		{"[a-]", "-", true},
		{"[[:upper:][:digit:]]", "7", true},
		{"[[:upper:]]", "a", false},
		{"[a", "[a", true},
		{`\*`, "a", false},
		{`\*`, "*", true},
	}
	for _, test := range tests {
		if got := matchGlob(test.glob, test.name); got != test.want {
			t.Errorf("%q on %q: got %v", test.glob, test.name, got)
		}
	}
}
