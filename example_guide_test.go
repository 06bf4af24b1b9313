package hayrake_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"sync"
	"testing/iotest"

	"github.com/hayrake/hayrake"
)

func Example() {
	fmt.Println(hayrake.Index("a needle in a haystack", "needle")) // for strings or bytes

	date := hayrake.MustCompileClasses(`\d{4}-\d\d-\d\d`)
	fmt.Println(date.CountString("mown 2024-06-21, baled 2024-06-25"))

	secrets := hayrake.MustCompileSet([]string{"api_key", "password", "token"}, hayrake.IgnoreASCIICase())
	fmt.Println(secrets.ReplaceAllString("Password or TOKEN", "***"))
	// Output:
	// 2
	// 2
	// *** or ***
}

func ExampleSet_matchRules() {
	patterns := []string{"rake", "rakes", "ake"}
	for _, set := range []*hayrake.Set{
		hayrake.MustCompileSet(patterns),
		hayrake.MustCompileSet(patterns, hayrake.LeftmostLongest()),
		hayrake.MustCompileSet(patterns, hayrake.Overlapping()),
	} {
		var found []string
		for m := range set.AllString("rakes") {
			found = append(found, patterns[m.Pattern])
		}
		fmt.Println(found)
	}
	// Output:
	// [rake]
	// [rakes]
	// [rake ake rakes]
}

func ExampleFinder_Scan_readError() {
	broken := io.MultiReader(strings.NewReader("hay needle hay"), iotest.ErrReader(errors.New("connection lost")))
	for m, err := range hayrake.MustCompile("needle").Scan(broken) {
		if err != nil {
			fmt.Println("error:", err)
			break
		}
		fmt.Println("match at", m.Start)
	}
	// Output:
	// match at 4
	// error: connection lost
}

func ExampleFinder_goroutines() {
	finder := hayrake.MustCompile("hay")
	texts := []string{"hay", "straw", "hay on hay"}
	counts := make([]int, len(texts))
	var group sync.WaitGroup
	for i, text := range texts {
		group.Go(func() { counts[i] = finder.CountString(text) })
	}
	group.Wait()
	fmt.Println(counts)
	// Output: [1 0 2]
}

func Example_errors() {
	_, err := hayrake.CompileClasses(`\d+`)
	fmt.Println(err)
	_, err = hayrake.CompileSet([]string{"hay", ""})
	fmt.Println(err)
	// Output:
	// hayrake: offset 2: the operator + is not supported; write \+ for the byte itself
	// hayrake: pattern 1 is empty
}
