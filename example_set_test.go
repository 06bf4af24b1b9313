package hayrake_test

import (
	"fmt"
	"log"
	"regexp"
	"strings"

	"github.com/hayrake/hayrake"
)

func ExampleCompileSet() {
	tools := []string{"rake", "fork", "scythe"}
	set, err := hayrake.CompileSet(tools)
	if err != nil {
		log.Fatal(err)
	}
	for m := range set.AllString("a pitchfork and a hayrake") {
		fmt.Println(tools[m.Pattern], m.Start, m.End)
	}
	// Output:
	// fork 7 11
	// rake 21 25
}

// A secret scanner has many rules, and few of them apply to any one text. One pass
// for all their keywords tells which expressions are worth running.
func ExampleSet_AppendOccurring_secretScanner() {
	rules := []struct {
		name, keyword string
		secret        *regexp.Regexp
	}{
		{"password", "password", regexp.MustCompile(`(?i)password\s*=\s*\S+`)},
		{"bearer token", "bearer", regexp.MustCompile(`(?i)bearer [\w.-]{12,}`)},
		{"API key", "api_key", regexp.MustCompile(`(?i)api_key\s*=\s*\w{16,}`)},
	}
	var keywords []string
	for _, rule := range rules {
		keywords = append(keywords, rule.keyword)
	}
	prefilter := hayrake.MustCompileSet(keywords, hayrake.IgnoreASCIICase())

	var candidates []int // reused from line to line
	for i, line := range [][]byte{
		[]byte("timeout = 30"),
		[]byte("DB_PASSWORD = swordfish"),
		[]byte("# Ask the bearer for a password."),
		[]byte("Authorization: Bearer not-a-real-token"),
	} {
		candidates = prefilter.AppendOccurring(candidates[:0], line)
		for _, c := range candidates {
			if rules[c].secret.Match(line) {
				fmt.Printf("line %d: %s\n", i+1, rules[c].name)
			}
		}
	}
	// Output:
	// line 2: password
	// line 4: bearer token
}

func ExampleLeftmostLongest() {
	patterns := []string{"hay", "haystack"}
	fmt.Println(hayrake.MustCompileSet(patterns).FindString("haystack"))
	fmt.Println(hayrake.MustCompileSet(patterns, hayrake.LeftmostLongest()).FindString("haystack"))
	// Output:
	// {0 3 0} true
	// {0 8 1} true
}

func ExampleSet_All_overlapping() {
	set := hayrake.MustCompileSet([]string{"hay", "cart", "haycart"}, hayrake.Overlapping())
	text := []byte("haycart")
	for m := range set.All(text) {
		fmt.Printf("%s\n", text[m.Start:m.End])
	}
	// Output:
	// hay
	// haycart
	// cart
}

func ExampleSet_ReplaceEachString() {
	set := hayrake.MustCompileSet([]string{"&", "<", ">"})
	escaped, err := set.ReplaceEachString("<hay & straw>", []string{"&amp;", "&lt;", "&gt;"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(escaped)
	// Output: &lt;hay &amp; straw&gt;
}

func ExampleSet_Scan() {
	levels := []string{"ERROR", "WARN"}
	stream := strings.NewReader("INFO dry\nWARN clouds\nERROR rain\n")
	for m, err := range hayrake.MustCompileSet(levels).Scan(stream) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(levels[m.Pattern], "at", m.Start)
	}
	// Output:
	// WARN at 9
	// ERROR at 21
}

func ExampleSet_Find() {
	tools := []string{"rake", "scythe"}
	if m, ok := hayrake.MustCompileSet(tools).Find([]byte("a scythe and a rake")); ok {
		fmt.Println(tools[m.Pattern], "at", m.Start)
	}
	// Output: scythe at 2
}
