package regexp_test

import (
	"bytes"
	"fmt"
	"io"
	"iter"
	"reflect"
	std "regexp"
	"regexp/syntax"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/internal/regex"
	"github.com/hayrake/hayrake/internal/test/guard"
	"github.com/hayrake/hayrake/regexp"
)

// searcher is the methods of both packages that take a text.
type searcher interface {
	Match([]byte) bool
	MatchString(string) bool
	MatchReader(io.RuneReader) bool
	Find([]byte) []byte
	FindString(string) string
	FindIndex([]byte) []int
	FindStringIndex(string) []int
	FindReaderIndex(io.RuneReader) []int
	FindSubmatch([]byte) [][]byte
	FindStringSubmatch(string) []string
	FindSubmatchIndex([]byte) []int
	FindStringSubmatchIndex(string) []int
	FindReaderSubmatchIndex(io.RuneReader) []int
	FindAll([]byte, int) [][]byte
	FindAllString(string, int) []string
	FindAllIndex([]byte, int) [][]int
	FindAllStringIndex(string, int) [][]int
	FindAllSubmatch([]byte, int) [][][]byte
	FindAllStringSubmatch(string, int) [][]string
	FindAllSubmatchIndex([]byte, int) [][]int
	FindAllStringSubmatchIndex(string, int) [][]int
	ReplaceAll(src, repl []byte) []byte
	ReplaceAllString(src, repl string) string
	ReplaceAllLiteral(src, repl []byte) []byte
	ReplaceAllLiteralString(src, repl string) string
	ReplaceAllFunc([]byte, func([]byte) []byte) []byte
	ReplaceAllStringFunc(string, func(string) string) string
	Expand(dst, template, src []byte, match []int) []byte
	ExpandString(dst []byte, template, src string, match []int) []byte
	Split(string, int) []string
}

// A query is the arguments of the methods.
type query struct {
	text     string
	limit    int
	template string
}

// bytes returns the text, with spare capacity that a search must not see.
func (q query) bytes() []byte { return []byte(q.text + "aab")[:len(q.text)] }

// An answer is the result of one method.
type answer struct {
	method string
	value  reflect.Value
}

func gave[T any](method string, value T) answer { return answer{method, reflect.ValueOf(value)} }

// askCore calls one method for each way into the search machines.
func askCore(re searcher, q query) []answer {
	b := q.bytes()
	return []answer{
		gave("Match", re.Match(b)),
		gave("FindIndex", re.FindIndex(b)),
		gave("FindSubmatchIndex", re.FindSubmatchIndex(b)),
		gave("FindAllIndex", re.FindAllIndex(b, -1)),
		gave("FindAllSubmatchIndex", re.FindAllSubmatchIndex(b, -1)),
	}
}

// askAll calls every method.
func askAll(re searcher, q query) []answer {
	b, s, n, template := q.bytes(), q.text, q.limit, []byte(q.template)
	if s == "" && n > 0 {
		b = nil
	}
	match := re.FindSubmatchIndex(b)
	return append(askCore(re, q),
		gave("MatchString", re.MatchString(s)),
		gave("MatchReader", re.MatchReader(strings.NewReader(s))),
		gave("Find", re.Find(b)),
		gave("cap of Find", cap(re.Find(b))),
		gave("FindString", re.FindString(s)),
		gave("FindStringIndex", re.FindStringIndex(s)),
		gave("FindReaderIndex", re.FindReaderIndex(strings.NewReader(s))),
		gave("FindSubmatch", re.FindSubmatch(b)),
		gave("caps of FindSubmatch", capacities(re.FindSubmatch(b))),
		gave("FindStringSubmatch", re.FindStringSubmatch(s)),
		gave("FindStringSubmatchIndex", re.FindStringSubmatchIndex(s)),
		gave("FindReaderSubmatchIndex", re.FindReaderSubmatchIndex(strings.NewReader(s))),
		gave("FindAll", re.FindAll(b, n)),
		gave("caps of FindAll", capacities(re.FindAll(b, n))),
		gave("FindAllString", re.FindAllString(s, n)),
		gave("FindAllStringIndex", re.FindAllStringIndex(s, n)),
		gave("FindAllSubmatch", re.FindAllSubmatch(b, n)),
		gave("caps of FindAllSubmatch", capacities(re.FindAllSubmatch(b, n)...)),
		gave("FindAllStringSubmatch", re.FindAllStringSubmatch(s, n)),
		gave("FindAllStringSubmatchIndex", re.FindAllStringSubmatchIndex(s, n)),
		gave("ReplaceAll", re.ReplaceAll(b, template)),
		gave("ReplaceAllString", re.ReplaceAllString(s, q.template)),
		gave("ReplaceAllLiteral", re.ReplaceAllLiteral(b, template)),
		gave("ReplaceAllLiteralString", re.ReplaceAllLiteralString(s, q.template)),
		gave("ReplaceAllFunc", re.ReplaceAllFunc(b, func(m []byte) []byte { return bytes.Repeat(m, len(m)%3) })),
		gave("ReplaceAllStringFunc", re.ReplaceAllStringFunc(s, func(m string) string { return "<" + m + ">" })),
		gave("Expand", re.Expand(nil, template, b, match)),
		gave("ExpandString", re.ExpandString([]byte("kept"), q.template, s, match)),
		gave("Split", re.Split(s, n)),
	)
}

func capacities(lists ...[][]byte) (all []int) {
	for _, list := range lists {
		for _, piece := range list {
			all = append(all, cap(piece))
		}
	}
	return all
}

// A mode is a syntax and a rule for choosing among matches.
type mode string

const (
	first   mode = "first"
	longest mode = "longest"
	posix   mode = "posix"
)

var modes = []mode{first, longest, posix}

func (m mode) standard(expr string) (*std.Regexp, error) {
	if m == posix {
		return std.CompilePOSIX(expr)
	}
	re, err := std.Compile(expr)
	if err == nil && m == longest {
		re.Longest()
	}
	return re, err
}

func (m mode) own(expr string, force regex.Force) (*regexp.Regexp, error) {
	if m == posix {
		return regexp.CompileWith(expr, regex.Config{Flags: syntax.POSIX, Longest: true, Force: force})
	}
	re, err := regexp.CompileWith(expr, regex.Config{Flags: syntax.Perl, Force: force})
	if err == nil && m == longest {
		re.Longest()
	}
	return re, err
}

// A panel is one expression compiled by the standard library, and under each of regex.Forces.
type panel struct {
	mode     mode
	standard *std.Regexp
	forced   []*regexp.Regexp // nil for a force that is left out
}

// newPanel checks all that needs no text. It reports false if both packages refuse expr.
func newPanel(t *testing.T, expr string, m mode) (panel, bool) {
	t.Helper()
	standard, want := m.standard(expr)
	p := panel{mode: m, standard: standard}
	for _, force := range regex.Forces {
		re, err := m.own(expr, force)
		if !reflect.DeepEqual(err, want) {
			t.Fatalf("%#q, %s: error %v, want %v", expr, m, err, want)
		}
		if err != nil {
			return panel{}, false
		}
		p.forced = append(p.forced, re)
	}
	if got, want := describe(p.forced[0]), describe(standard); got != want {
		t.Fatalf("%#q, %s:\n got %s\nwant %s", expr, m, got, want)
	}
	return p, true
}

// described is the methods of both packages that take no text.
type described interface {
	String() string
	NumSubexp() int
	SubexpNames() []string
	SubexpIndex(string) int
	LiteralPrefix() (string, bool)
	MarshalText() ([]byte, error)
	AppendText([]byte) ([]byte, error)
}

func describe(re described) string {
	prefix, complete := re.LiteralPrefix()
	marshalled, marshalErr := re.MarshalText()
	appended, appendErr := re.AppendText([]byte("kept"))
	return fmt.Sprintf("%q, %d groups %#v, indexes %d %d, prefix %q %v, text %#v %v, %q %v",
		re.String(), re.NumSubexp(), re.SubexpNames(), re.SubexpIndex("n"), re.SubexpIndex(""),
		prefix, complete, marshalled, marshalErr, appended, appendErr)
}

// check fails unless every forced machine answers as the standard library does.
func (p panel) check(t *testing.T, ask func(searcher, query) []answer, q query) {
	t.Helper()
	want := ask(p.standard, q)
	for i, re := range p.forced {
		if re == nil {
			continue
		}
		for k, got := range ask(re, q) {
			if !reflect.DeepEqual(got.value.Interface(), want[k].value.Interface()) {
				t.Fatalf("%s of %#q (%s, force %v, %s)\non %d bytes %.200q, limit %d, template %q:\n got %.300s\nwant %.300s",
					got.method, re, p.mode, regex.Forces[i], re.Strategy(), len(q.text), q.text, q.limit, q.template,
					fmt.Sprintf("%#v", got.value), fmt.Sprintf("%#v", want[k].value))
			}
		}
	}
}

// only returns the panel with all other forces left out.
func (p panel) only(forces ...regex.Force) panel {
	all := p.forced
	p.forced = make([]*regexp.Regexp, len(all))
	for _, force := range forces {
		p.forced[force] = all[force]
	}
	return p
}

// checkMatches is check for a long text, which the standard library reads only once. The machines
// search it against each of the region's unreadable pages.
func (p panel) checkMatches(t *testing.T, text []byte, region *guard.Region) {
	t.Helper()
	groups := p.standard.FindAllSubmatchIndex(text, -1)
	var spans [][]int
	for _, match := range groups {
		spans = append(spans, match[:2])
	}
	for i, re := range p.forced {
		if re == nil {
			continue
		}
		compare := func(method string, got, want [][]int) {
			t.Helper()
			same := 0
			for same < min(len(got), len(want)) && slices.Equal(got[same], want[same]) {
				same++
			}
			if same < max(len(got), len(want)) {
				t.Fatalf("%s of %#q (%s, force %v, %s)\non %d bytes %.200q, from match %d on:\n got %.300s\nwant %.300s",
					method, re, p.mode, regex.Forces[i], re.Strategy(), len(text), text, same, fmt.Sprint(got[same:]), fmt.Sprint(want[same:]))
			}
		}
		placed := region.AtStart(text)
		compare("FindAllIndex", re.FindAllIndex(placed, -1), spans)
		compare("SubmatchSpans", collectSubmatches(re.SubmatchSpans(placed)), groups)
		placed = region.AtEnd(text)
		compare("FindAllSubmatchIndex", re.FindAllSubmatchIndex(placed, -1), groups)
		compare("Spans", collectSpans(re.Spans(placed)), spans)
		compare("Count", [][]int{{re.Count(placed)}}, [][]int{{len(spans)}})
		if match := re.FindIndex(placed); re.Match(placed) != (spans != nil) || (match != nil) != (spans != nil) {
			t.Fatalf("%#q (%s, force %v) on %.200q: Match or FindIndex disagrees with %d matches", re, p.mode, regex.Forces[i], text, len(spans))
		} else if match != nil {
			compare("FindIndex", [][]int{match}, spans[:1])
		}
	}
}

func collectSpans(spans iter.Seq2[int, int]) (all [][]int) {
	for start, end := range spans {
		all = append(all, []int{start, end})
	}
	return all
}

func collectSubmatches(matches iter.Seq[[]int]) (all [][]int) {
	for match := range matches {
		all = append(all, slices.Clone(match))
	}
	return all
}

// sized returns full, or short under -short.
func sized(full, short int) int {
	if testing.Short() {
		return short
	}
	return full
}

// eachForce runs test with expr compiled under each of regex.Forces.
func eachForce(t *testing.T, expr string, test func(t *testing.T, re *regexp.Regexp)) {
	t.Helper()
	for _, force := range regex.Forces {
		t.Run(expr+"/"+force.String(), func(t *testing.T) {
			re, err := first.own(expr, force)
			if err != nil {
				t.Fatal(err)
			}
			test(t, re)
		})
	}
}
