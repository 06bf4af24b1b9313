package stacktest

import (
	"bytes"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/regexp"
)

// An entryPoint is one public way to search, with its pattern chosen.
type entryPoint struct {
	name string // package, type and function, as the API's listing has them
	// search allocates nothing before it searches: the allocator runs deep enough to
	// make the stack grow early.
	search           func(text []byte) string
	texts            [][]byte
	keepsTextOnStack bool
}

// longestStackText is the longest text, in bytes, that is copied to the stack.
const longestStackText = 6 << 10

// The texts are long enough, in turn, for the paths of a short text, for a compiled
// pattern's ladder, and for a one-shot search to build its tables.
var (
	shortText  = []byte(strings.Repeat("some hay and a needle. ", 10))
	mediumText = padded(2 << 10)
	longText   = padded(20 << 10)
)

// padded returns a short text with n bytes on either side.
func padded(n int) []byte {
	padding := bytes.Repeat([]byte("-=+#"), n/4)
	return slices.Concat(padding, shortText, padding)
}

// longNeedle is long enough for q-gram sampling to skip text.
var longNeedle = string(shortText[:200])

func show[T int | bool | string | []int | []string | [][]int | [][]string | []byte | [][]byte | [][][]byte | []regexp.SetMatch | []hayrake.FuzzyMatch](answer T) string {
	return fmt.Sprint(answer)
}

func showFound[M hayrake.Match | hayrake.FuzzyMatch](m M, ok bool) string { return fmt.Sprint(m, ok) }

func showAll(matches iter.Seq[hayrake.Match]) string {
	sum := 0
	for m := range matches {
		sum += m.Start + m.End + int(growStack())
	}
	return show(sum)
}

func showSpans(spans iter.Seq2[int, int]) string {
	sum := 0
	for start, end := range spans {
		sum += start + end + int(growStack())
	}
	return show(sum)
}

func showSubmatches(matches iter.Seq[[]int]) string {
	var all []int
	for match := range matches {
		growStack()
		all = append(all, match...)
	}
	return show(all)
}

func showStream(matches iter.Seq2[hayrake.StreamMatch, error]) string {
	sum := 0
	for m, err := range matches {
		if err != nil {
			return err.Error()
		}
		sum += int(m.Start+m.End) + int(growStack())
	}
	return show(sum)
}

func showReplaced[T string | []byte](replaced T, err error) string {
	return fmt.Sprint(string(replaced), err)
}

func showRun(s engine.Searcher, text []byte) string {
	var r engine.Run
	s.Search(text, mem.Hide(&r))
	return show(r.Count)
}

// searches names some functions of one package or type.
type searches map[string]func(text []byte) string

func entryPoints() (all []entryPoint) {
	add := func(prefix string, keepsTextOnStack bool, named searches, texts ...[]byte) {
		for name, search := range named {
			all = append(all, entryPoint{prefix + name, search, texts, keepsTextOnStack})
		}
	}
	add("", true, oneShots("needle"), shortText, longText)
	add("", true, oneShots(longNeedle), longText)
	for _, f := range []*hayrake.Finder{
		hayrake.MustCompile("needle"),
		hayrake.MustCompile("SOME HAY", hayrake.IgnoreCase()),
		hayrake.MustCompileClasses("n[a-e]{3}le"),
		hayrake.MustCompileClasses("[a-z]{6}", hayrake.WithAlgorithm("bit-streams")),
	} {
		onStack, others := finderMethods(f)
		add("hayrake.Finder.", true, onStack, shortText, mediumText)
		add("hayrake.Finder.", false, others, mediumText)
	}
	for _, s := range []*hayrake.Set{
		hayrake.MustCompileSet([]string{"needle", "hay"}),
		hayrake.MustCompileSet([]string{"NEEDLE", "SOME"}, hayrake.IgnoreCase(), hayrake.Overlapping()),
	} {
		onStack, others := setMethods(s)
		add("hayrake.Set.", true, onStack, shortText)
		add("hayrake.Set.", false, others, shortText)
	}
	for _, f := range []*hayrake.Fuzzy{
		hayrake.MustCompileFuzzy("a noodle", 2, hayrake.WithAlgorithm("pieces")),
		hayrake.MustCompileFuzzy("a noodle", 2, hayrake.WithAlgorithm("bit-streams")),
	} {
		onStack, others := fuzzyMethods(f)
		add("hayrake.Fuzzy.", true, onStack, shortText[:70])
		add("hayrake.Fuzzy.", false, others, shortText[:70])
	}
	add("", true, searcherMethods(), mediumText)
	re := regexp.MustCompile(`(needle|hay)\.? `)
	re.Warm()
	add("regexp.Regexp.", false, regexpMethods(re), shortText[:70])
	add("regexp.Set.", false, regexpSetMethods(regexp.MustCompileSet([]string{`straw`, `needle\.? `, `h.y`})), shortText[:70])
	add("regexp.", false, regexpFunctions(`needle|hay`), shortText[:30])
	return all
}

func oneShots(needle string) searches {
	return searches{
		"hayrake.Index":        func(t []byte) string { return show(hayrake.Index(t, needle)) },
		"hayrake.LastIndex":    func(t []byte) string { return show(hayrake.LastIndex(t, needle)) },
		"hayrake.Contains":     func(t []byte) string { return show(hayrake.Contains(t, needle)) },
		"hayrake.Count":        func(t []byte) string { return show(hayrake.Count(t, needle)) },
		"hayrake.IndexFold":    func(t []byte) string { return show(hayrake.IndexFold(t, needle)) },
		"hayrake.ContainsFold": func(t []byte) string { return show(hayrake.ContainsFold(t, needle)) },
		"dispatch.Index":       func(t []byte) string { return show(dispatch.Index(mem.String(t), needle)) },
		"dispatch.LastIndex":   func(t []byte) string { return show(dispatch.LastIndex(mem.String(t), needle)) },
		"dispatch.Count":       func(t []byte) string { return show(dispatch.Count(mem.String(t), needle)) },
		"dispatch.IndexFold":   func(t []byte) string { return show(dispatch.IndexFold(mem.String(t), needle)) },
	}
}

func finderMethods(f *hayrake.Finder) (onStack, others searches) {
	onStack = searches{
		"Index":           func(t []byte) string { return show(f.Index(t)) },
		"IndexString":     func(t []byte) string { return show(f.IndexString(mem.String(t))) },
		"LastIndex":       func(t []byte) string { return show(f.LastIndex(t)) },
		"LastIndexString": func(t []byte) string { return show(f.LastIndexString(mem.String(t))) },
		"Contains":        func(t []byte) string { return show(f.Contains(t)) },
		"ContainsString":  func(t []byte) string { return show(f.ContainsString(mem.String(t))) },
		"Count":           func(t []byte) string { return show(f.Count(t)) },
		"CountString":     func(t []byte) string { return show(f.CountString(mem.String(t))) },
		"Find":            func(t []byte) string { return showFound(f.Find(t)) },
		"FindString":      func(t []byte) string { return showFound(f.FindString(mem.String(t))) },
	}
	others = searches{
		"All":              func(t []byte) string { return showAll(f.All(t)) },
		"AllString":        func(t []byte) string { return showAll(f.AllString(mem.String(t))) },
		"ReplaceAll":       func(t []byte) string { return string(f.ReplaceAll(t, nil)) },
		"ReplaceAllString": func(t []byte) string { return show(f.ReplaceAllString(mem.String(t), "")) },
		"Scan":             func(t []byte) string { return showStream(f.Scan(bytes.NewReader(t))) },
		"ScanRange":        func(t []byte) string { return showStream(f.ScanRange(bytes.NewReader(t), 3, 1<<30)) },
	}
	return onStack, others
}

func fuzzyMethods(f *hayrake.Fuzzy) (onStack, others searches) {
	onStack = searches{
		"Contains":       func(t []byte) string { return show(f.Contains(t)) },
		"ContainsString": func(t []byte) string { return show(f.ContainsString(mem.String(t))) },
		"Count":          func(t []byte) string { return show(f.Count(t)) },
		"CountString":    func(t []byte) string { return show(f.CountString(mem.String(t))) },
		"Find":           func(t []byte) string { return showFound(f.Find(t)) },
		"FindString":     func(t []byte) string { return showFound(f.FindString(mem.String(t))) },
		"Best":           func(t []byte) string { return showFound(f.Best(t)) },
		"BestString":     func(t []byte) string { return showFound(f.BestString(mem.String(t))) },
	}
	others = searches{
		"All":       func(t []byte) string { return show(slices.Collect(f.All(t))) },
		"AllString": func(t []byte) string { return show(slices.Collect(f.AllString(mem.String(t)))) },
		"Scan":      func(t []byte) string { return fmt.Sprint(maps.Collect(f.Scan(bytes.NewReader(t)))) },
	}
	return onStack, others
}

func setMethods(s *hayrake.Set) (onStack, others searches) {
	onStack = searches{
		"Contains":              func(t []byte) string { return show(s.Contains(t)) },
		"ContainsString":        func(t []byte) string { return show(s.ContainsString(mem.String(t))) },
		"Count":                 func(t []byte) string { return show(s.Count(t)) },
		"CountString":           func(t []byte) string { return show(s.CountString(mem.String(t))) },
		"Find":                  func(t []byte) string { return showFound(s.Find(t)) },
		"FindString":            func(t []byte) string { return showFound(s.FindString(mem.String(t))) },
		"AppendOccurring":       func(t []byte) string { return show(s.AppendOccurring(nil, t)) },
		"AppendOccurringString": func(t []byte) string { return show(s.AppendOccurringString(nil, mem.String(t))) },
	}
	others = searches{
		"All":               func(t []byte) string { return showAll(s.All(t)) },
		"AllString":         func(t []byte) string { return showAll(s.AllString(mem.String(t))) },
		"ReplaceAll":        func(t []byte) string { return string(s.ReplaceAll(t, nil)) },
		"ReplaceAllString":  func(t []byte) string { return show(s.ReplaceAllString(mem.String(t), "")) },
		"Scan":              func(t []byte) string { return showStream(s.Scan(bytes.NewReader(t))) },
		"ScanRange":         func(t []byte) string { return showStream(s.ScanRange(bytes.NewReader(t), 3, 1<<30)) },
		"ReplaceEach":       func(t []byte) string { return showReplaced(s.ReplaceEach(t, make([][]byte, 2))) },
		"ReplaceEachString": func(t []byte) string { return showReplaced(s.ReplaceEachString(mem.String(t), make([]string, 2))) },
	}
	return onStack, others
}

func searcherMethods() searches {
	needle := []byte("needle")
	s, err := dispatch.New(engine.Pattern{Needle: needle}, dispatch.Config{})
	if err != nil {
		panic(err)
	}
	horspool, twoWay := engine.NewHorspool(needle), engine.NewTwoWay(needle, false)
	return searches{
		"dispatch.Searcher.Index":     func(t []byte) string { return show(s.Index(t)) },
		"dispatch.Searcher.LastIndex": func(t []byte) string { return show(s.LastIndex(t)) },
		"dispatch.Searcher.Find":      func(t []byte) string { return fmt.Sprint(s.Find(t)) },
		"dispatch.Searcher.Search":    func(t []byte) string { return showRun(s, t) },
		"dispatch.Searcher.Session":   func(t []byte) string { return showRun(s.Session(), t) },
		"engine.Horspool.Search":      func(t []byte) string { return showRun(&horspool, t) },
		"engine.TwoWay.Search":        func(t []byte) string { return showRun(&twoWay, t) },
	}
}

func regexpMethods(re *regexp.Regexp) searches {
	return searches{
		"Find":                       func(t []byte) string { return show(re.Find(t)) },
		"FindIndex":                  func(t []byte) string { return show(re.FindIndex(t)) },
		"FindSubmatch":               func(t []byte) string { return show(re.FindSubmatch(t)) },
		"FindSubmatchIndex":          func(t []byte) string { return show(re.FindSubmatchIndex(t)) },
		"FindString":                 func(t []byte) string { return show(re.FindString(mem.String(t))) },
		"FindStringIndex":            func(t []byte) string { return show(re.FindStringIndex(mem.String(t))) },
		"FindStringSubmatch":         func(t []byte) string { return show(re.FindStringSubmatch(mem.String(t))) },
		"FindStringSubmatchIndex":    func(t []byte) string { return show(re.FindStringSubmatchIndex(mem.String(t))) },
		"FindAll":                    func(t []byte) string { return show(re.FindAll(t, -1)) },
		"FindAllIndex":               func(t []byte) string { return show(re.FindAllIndex(t, -1)) },
		"FindAllSubmatch":            func(t []byte) string { return show(re.FindAllSubmatch(t, -1)) },
		"FindAllSubmatchIndex":       func(t []byte) string { return show(re.FindAllSubmatchIndex(t, -1)) },
		"FindAllString":              func(t []byte) string { return show(re.FindAllString(mem.String(t), -1)) },
		"FindAllStringIndex":         func(t []byte) string { return show(re.FindAllStringIndex(mem.String(t), -1)) },
		"FindAllStringSubmatch":      func(t []byte) string { return show(re.FindAllStringSubmatch(mem.String(t), -1)) },
		"FindAllStringSubmatchIndex": func(t []byte) string { return show(re.FindAllStringSubmatchIndex(mem.String(t), -1)) },
		"Match":                      func(t []byte) string { return show(re.Match(t)) },
		"MatchString":                func(t []byte) string { return show(re.MatchString(mem.String(t))) },
		"ReplaceAll":                 func(t []byte) string { return show(re.ReplaceAll(t, nil)) },
		"ReplaceAllString":           func(t []byte) string { return show(re.ReplaceAllString(mem.String(t), "$1")) },
		"ReplaceAllLiteral":          func(t []byte) string { return show(re.ReplaceAllLiteral(t, nil)) },
		"ReplaceAllLiteralString":    func(t []byte) string { return show(re.ReplaceAllLiteralString(mem.String(t), "")) },
		"ReplaceAllFunc":             func(t []byte) string { return show(re.ReplaceAllFunc(t, bytes.ToUpper)) },
		"ReplaceAllStringFunc":       func(t []byte) string { return show(re.ReplaceAllStringFunc(mem.String(t), strings.ToUpper)) },
		"Count":                      func(t []byte) string { return show(re.Count(t)) },
		"CountString":                func(t []byte) string { return show(re.CountString(mem.String(t))) },
		"Spans":                      func(t []byte) string { return showSpans(re.Spans(t)) },
		"SpansString":                func(t []byte) string { return showSpans(re.SpansString(mem.String(t))) },
		"SubmatchSpans":              func(t []byte) string { return showSubmatches(re.SubmatchSpans(t)) },
		"SubmatchSpansString":        func(t []byte) string { return showSubmatches(re.SubmatchSpansString(mem.String(t))) },
		"Split":                      func(t []byte) string { return show(re.Split(mem.String(t), -1)) },
		"MatchReader":                func(t []byte) string { return show(re.MatchReader(bytes.NewReader(t))) },
		"FindReaderIndex":            func(t []byte) string { return show(re.FindReaderIndex(bytes.NewReader(t))) },
		"FindReaderSubmatchIndex":    func(t []byte) string { return show(re.FindReaderSubmatchIndex(bytes.NewReader(t))) },
	}
}

func regexpSetMethods(s *regexp.Set) searches {
	return searches{
		"Match":                 func(t []byte) string { return show(s.Match(t)) },
		"MatchString":           func(t []byte) string { return show(s.MatchString(mem.String(t))) },
		"First":                 func(t []byte) string { return show(s.First(t)) },
		"FirstString":           func(t []byte) string { return show(s.FirstString(mem.String(t))) },
		"AppendOccurring":       func(t []byte) string { return show(s.AppendOccurring(nil, t)) },
		"AppendOccurringString": func(t []byte) string { return show(s.AppendOccurringString(nil, mem.String(t))) },
		"All":                   func(t []byte) string { return show(slices.Collect(s.All(t))) },
		"AllString":             func(t []byte) string { return show(slices.Collect(s.AllString(mem.String(t)))) },
	}
}

func regexpFunctions(expr string) searches {
	return searches{
		"Match":       func(t []byte) string { return fmt.Sprint(regexp.Match(expr, t)) },
		"MatchString": func(t []byte) string { return fmt.Sprint(regexp.MatchString(expr, mem.String(t))) },
		"MatchReader": func(t []byte) string { return fmt.Sprint(regexp.MatchReader(expr, bytes.NewReader(t))) },
	}
}
