package bitparallel_test

import (
	"fmt"

	"github.com/hayrake/hayrake/bitparallel"
	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/engine"
)

// Every algorithm takes the same pattern and gives the same matches.
func Example() {
	pattern, tier := engine.Pattern{Needle: []byte("hay"), FoldASCII: true}, string(dispatch.CPU().Tier)
	for _, s := range []engine.Searcher{
		bitparallel.NewPacked(pattern, tier),
		bitparallel.NewQGram(pattern, tier),
		bitparallel.NewShiftAnd(pattern, tier),
		bitparallel.NewShiftOr(pattern, tier),
		bitparallel.NewBNDM(pattern, tier),
	} {
		var r engine.Run
		s.Search([]byte("Hay in a HAYSTACK"), &r)
		fmt.Print(r.Count, " ")
	}
	// Output: 2 2 2 2 2
}

func ExampleNewShiftAnd() {
	var digit engine.Class
	for _, c := range []byte("0123456789") {
		digit.Add(c)
	}
	year := bitparallel.NewShiftAnd(engine.Pattern{Classes: []engine.Class{digit, digit, digit, digit}}, string(dispatch.CPU().Tier))
	r := engine.Run{Once: true}
	year.Search([]byte("12 bales in 1992"), &r)
	fmt.Println(r.Start, r.End)
	// Output: 12 16
}

func ExampleNewPacked() {
	s := bitparallel.NewPacked(engine.Pattern{Needle: []byte("rake")}, string(dispatch.CPU().Tier))
	s.Search([]byte("rake, brake"), &engine.Run{Yield: func(start, end int) bool {
		fmt.Println(start, end)
		return true
	}})
	// Output:
	// 0 4
	// 7 11
}
