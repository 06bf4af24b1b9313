package regexp_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"reflect"
	std "regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/regexp"
)

func TestMethodsCoverTheStandardOnes(t *testing.T) {
	own, standard := reflect.TypeFor[*regexp.Regexp](), reflect.TypeFor[*std.Regexp]()
	for want := range standard.Methods() {
		// Both packages are called regexp, so equal signatures print alike.
		if got, ok := own.MethodByName(want.Name); !ok || got.Type.String() != want.Type.String() {
			t.Errorf("%s is %v, want %v", want.Name, got.Type, want.Type)
		}
	}
	added := []string{"Count", "CountString", "Spans", "SpansString", "SubmatchSpans", "SubmatchSpansString", "Strategy", "Warm"}
	for method := range own.Methods() {
		if _, ok := standard.MethodByName(method.Name); !ok && !slices.Contains(added, method.Name) {
			t.Errorf("extra method %s", method.Name)
		}
	}
}

func panicOf(call func()) (message string) {
	defer func() { message = fmt.Sprintf("%#v", recover()) }()
	call()
	return ""
}

func TestFunctions(t *testing.T) {
	const text = "xab\xffd"
	for _, expr := range []string{"", "a|ab", `\d`, "b.d$", "a**", "(", "`(", "\n[", "\xff", "a{1001}", `\C`, "(?P<>a)"} {
		same := func(name string, got, want string) {
			if got != want {
				t.Errorf("%s(%q): %s, want %s", name, expr, got, want)
			}
		}
		same("Compile", fmt.Sprint(regexp.Compile(expr)), fmt.Sprint(std.Compile(expr)))
		same("CompilePOSIX", fmt.Sprint(regexp.CompilePOSIX(expr)), fmt.Sprint(std.CompilePOSIX(expr)))
		same("MustCompile", panicOf(func() { regexp.MustCompile(expr) }), panicOf(func() { std.MustCompile(expr) }))
		same("MustCompilePOSIX",
			panicOf(func() { regexp.MustCompilePOSIX(expr) }), panicOf(func() { std.MustCompilePOSIX(expr) }))
		same("Match", fmt.Sprint(regexp.Match(expr, []byte(text))), fmt.Sprint(std.Match(expr, []byte(text))))
		same("MatchString", fmt.Sprint(regexp.MatchString(expr, text)), fmt.Sprint(std.MatchString(expr, text)))
		same("MatchReader", fmt.Sprint(regexp.MatchReader(expr, strings.NewReader(text))),
			fmt.Sprint(std.MatchReader(expr, strings.NewReader(text))))
		same("QuoteMeta", regexp.QuoteMeta(expr), std.QuoteMeta(expr))
	}
}

func TestEdgesOfEveryMethod(t *testing.T) {
	for _, expr := range []string{
		"", "()", "a*", "a*?", "|a", `\b`, "^", "$", "(a){0}", "(a)|(b)", "^abc", "^abc$", "^ab(c|d)$", "^ab(c|cd)", "abc",
		`\x{fffd}`, "(?s).", strings.Repeat("(a?)", 20),
	} {
		for _, m := range modes {
			p, ok := newPanel(t, expr, m)
			if !ok {
				continue
			}
			for _, text := range []string{"", "a", "abc", "baaab", "я\xffa\xd1"} {
				for limit := -1; limit <= 2; limit++ {
					p.check(t, askAll, query{text, limit, []string{"", "$1"}[limit&1]})
				}
			}
		}
	}
}

func TestTemplates(t *testing.T) {
	p, _ := newPanel(t, `(?P<n>a)?(?P<n>b)(?P<01>c)(?P<1234567890>d)(?P<999999999>e)(?P<1>f)`, first)
	for _, template := range strings.Fields(
		`$ $$ $$$ $$1 ${ ${} ${1 ${1}x $1x $n ${n} $01 $00 $7 $1234567890 $999999999 $é $٣ $- ${n-} ${$2} $_ x$`,
	) {
		p.check(t, askAll, query{"abcdef bcdef", -1, template})
	}
}

func TestZeroRegexp(t *testing.T) {
	var own regexp.Regexp
	var standard std.Regexp
	own.Longest()
	standard.Longest()
	if got, want := describe(own.Copy()), describe(standard.Copy()); got != want || own.Strategy() != "" {
		t.Errorf("got %s\nwant %s", got, want)
	}
	if err := own.UnmarshalText([]byte("a|ab")); err != nil || own.FindString("ab") != "a" {
		t.Errorf("UnmarshalText must forget Longest: error %v", err)
	}
	if err := own.UnmarshalText([]byte("(")); err == nil || own.String() != "a|ab" {
		t.Errorf("a failed UnmarshalText left %q, error %v", &own, err)
	}
}

func TestCopiesAreIndependent(t *testing.T) {
	re := regexp.MustCompile("a|ab")
	before := re.FindString("ab")
	byValue, byMethod := *re, re.Copy()
	byValue.Longest()
	got := []string{before, re.FindString("ab"), byMethod.FindString("ab"), byValue.FindString("ab")}
	if want := []string{"a", "a", "a", "ab"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestJSON(t *testing.T) {
	const encoded = `{"Rule":"h[ae]y"}`
	var config struct{ Rule *regexp.Regexp }
	if err := json.Unmarshal([]byte(encoded), &config); err != nil || !config.Rule.MatchString("hey") {
		t.Fatalf("rule %v, error %v", config.Rule, err)
	}
	if got, err := json.Marshal(config); err != nil || string(got) != encoded {
		t.Errorf("got %s, error %v", got, err)
	}
}

func TestResultsHaveNoRoomToOverwriteTheNext(t *testing.T) {
	re, text := regexp.MustCompile("(a)"), strings.Repeat("a", 600)
	indexes, groups := re.FindAllStringSubmatchIndex(text, -1), re.FindAllStringSubmatch(text, -1)
	for i := range len(text) {
		if !slices.Equal(indexes[i], []int{i, i + 1, i, i + 1}) || cap(indexes[i]) != 4 || cap(groups[i]) != 2 {
			t.Fatalf("match %d: %v, capacities %d and %d", i, indexes[i], cap(indexes[i]), cap(groups[i]))
		}
	}
}

func TestReplacingNothingStillCopies(t *testing.T) {
	src := []byte("hay")
	out := regexp.MustCompile("x").ReplaceAll(src, nil)
	if !bytes.Equal(out, src) || &out[0] == &src[0] {
		t.Errorf("got %q at %p from %p", out, out, src)
	}
}

func TestCallbackMaySearchAgain(t *testing.T) {
	eachForce(t, `[a-z]+\d`, func(t *testing.T, re *regexp.Regexp) {
		got := re.ReplaceAllStringFunc("ab1 cd2 e3", func(m string) string { return re.ReplaceAllString("-"+m, "<$0>") })
		if want := "-<ab1> -<cd2> -<e3>"; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}
