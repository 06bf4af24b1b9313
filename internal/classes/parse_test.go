package classes

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
)

func of(members string) (s engine.Class) {
	for _, c := range []byte(members) {
		s.Add(c)
	}
	return s
}

func not(members string) engine.Class { return complement(of(members)) }

func literal(text string) (classes []engine.Class) {
	for i := range len(text) {
		classes = append(classes, of(text[i:i+1]))
	}
	return classes
}

const word = "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

var accepted = []struct {
	pattern string
	fold    bool
	want    []engine.Class
}{
	{"", false, nil},
	{"a]}-\x00\xff", false, literal("a]}-\x00\xff")},
	{`\x00\xfF\n\r\t\f\v\.\\\{\ \_`, false, literal("\x00\xff\n\r\t\f\v.\\{ _")},
	{"a{3}b{0}é{2}", false, literal("aaaéé")},
	{`\xc3\xa9{2}`, false, literal("\xc3\xa9\xa9")},
	{".", false, []engine.Class{not("")}},
	{"[a-c0-2]{2}[^x]", false, []engine.Class{of("abc012"), of("abc012"), not("x")}},
	{`\d\w\s`, false, []engine.Class{of("0123456789"), of(word), of("\t\n\f\r ")}},
	{`\D\W\S`, true, []engine.Class{not("0123456789"), not(word), not("\t\n\f\r ")}},
	{`[\d-x][^\W]`, false, []engine.Class{of("0123456789-x"), of(word)}},
	{`[]a][^]][-a][a-][.*^[]`, false, []engine.Class{of("]a"), not("]"), of("-a"), of("-a"), of(".*^[")}},
	{`[\xfd-\xff\]]` + "[\x80]", false, []engine.Class{of("\xfd\xfe\xff]"), of("\x80")}},
	{`[^\x00-\xff]`, false, []engine.Class{{}}},
	{`a\x42[^a][Y-\[]@\xe9`, true, []engine.Class{of("aA"), of("bB"), not("aA"), of("YZyz["), of("@"), of("\xe9")}},
	{"a{65535}b", false, literal(strings.Repeat("a", MaxPositions-1) + "b")},
}

var refused = []struct {
	pattern string
	offset  int
	cause   string
}{
	{"a*", 1, `not supported; write \*`},
	{"a+", 1, `not supported; write \+`},
	{"a{2}?", 4, `not supported; write \?`},
	{"a|b", 1, `not supported; write \|`},
	{"(a)", 0, `not supported; write \(`},
	{"é)", 2, `not supported; write \)`},
	{"^a", 0, `not supported; write \^`},
	{"a$", 1, `not supported; write \$`},
	{"a{1,2}", 1, `not supported; write \{`},
	{"a{,2}", 1, `not supported; write \{`},
	{"[[:alpha:]]", 1, `not supported; write \[`},
	{`a\b`, 1, `\b is not supported`},
	{`[\1]`, 1, `\1 is not supported`},
	{`\é`, 0, `\é is not supported`},
	{"{2}", 0, "must follow"},
	{"a{2}{2}", 4, "must follow"},
	{"a{}", 1, "written {n}"},
	{"a{2", 1, "written {n}"},
	{"a[b-", 1, "missing ]"},
	{"[]", 0, "missing ]"},
	{"[az-a]", 2, "z-a runs backwards"},
	{`[a-\d]`, 1, "cannot end in a class"},
	{"[aé]", 2, `\xHH`},
	{"[a-é]", 3, `\xHH`},
	{`a\`, 1, "ends in a backslash"},
	{`\x4`, 0, "two hexadecimal digits"},
	{`\x{41}`, 0, "two hexadecimal digits"},
	{"a{65536}b", 8, "65536 positions"},
	{"é{32769}", 0, "65536 positions"},
	{"a{18446744073709551617}", 0, "65536 positions"},
}

func TestParse(t *testing.T) {
	for _, c := range accepted {
		if got, err := Parse(c.pattern, c.fold); err != nil || !slices.Equal(got, c.want) {
			t.Errorf("Parse(%q, %v) = %x, %v; want %x", c.pattern, c.fold, got, err, c.want)
		}
	}
}

func TestErrors(t *testing.T) {
	for _, c := range refused {
		_, err := Parse(c.pattern, false)
		if err == nil || !strings.HasPrefix(err.Error(), fmt.Sprintf("offset %d: ", c.offset)) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("Parse(%q): error %v, want %q at offset %d", c.pattern, err, c.cause, c.offset)
		}
	}
}

// disputed finds where the syntaxes part. Package regexp reads characters and not
// bytes, takes a count with a leading zero for text, and stops counts at 1,000.
var disputed = regexp.MustCompile(`[^\x00-\x7f]|\{0\d|\{\d{4}`)

func FuzzParse(f *testing.F) {
	for _, c := range accepted {
		f.Add(c.pattern, c.fold)
	}
	for _, c := range refused {
		f.Add(c.pattern, false)
	}
	f.Fuzz(func(t *testing.T, pattern string, fold bool) {
		classes, err := Parse(pattern, fold)
		if len(classes) > MaxPositions || err != nil && classes != nil {
			t.Fatalf("%d classes with error %v", len(classes), err)
		}
		if err != nil || len(classes) > 32 || disputed.MatchString(pattern) {
			return
		}
		// Each byte is put to regexp as the character of that number, which it
		// would fold beyond ASCII too.
		flags, probes := "(?s)", 256
		if fold {
			flags, probes = "(?si)", utf8.RuneSelf
		}
		re, err := regexp.Compile(flags + "^" + pattern + "$")
		if err != nil {
			t.Fatalf("accepted %q, but: %v", pattern, err)
		}
		match := make([]rune, len(classes))
		for i := range classes {
			for !classes[i].Has(byte(match[i])) {
				match[i]++
				if int(match[i]) == probes {
					return
				}
			}
		}
		if !re.MatchString(string(match)) {
			t.Fatalf("%v rejects %q", re, string(match))
		}
		for i := range classes {
			probe := slices.Clone(match)
			for c := range probes {
				probe[i] = rune(c)
				if got := classes[i].Has(byte(c)); got != re.MatchString(string(probe)) {
					t.Fatalf("%v: position %d has %#x: %v, unlike regexp", re, i, c, got)
				}
			}
		}
	})
}
