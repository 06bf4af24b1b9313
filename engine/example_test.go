package engine_test

import (
	"fmt"

	"github.com/hayrake/hayrake/engine"
)

// The zero Run counts the matches.
func Example() {
	var r engine.Run
	engine.NewBoyerMoore([]byte("hay")).Search([]byte("hay in a haystack"), &r)
	fmt.Println(r.Count)
	// Output: 2
}

func ExampleRun_yield() {
	engine.NewKMP([]byte("ANA"), true).Search([]byte("banana"), &engine.Run{
		Overlapping: true,
		Yield: func(start, end int) bool {
			fmt.Println(start, end)
			return true
		},
	})
	// Output:
	// 1 4
	// 3 6
}

// When one searcher has spent its budget, another goes on from the same place.
func ExampleRun_budget() {
	text, needle := []byte("aaaaaaaaaaaaaaaaaaaaaaaaba"), []byte("aaba")
	r := engine.Run{Once: true, MaxWork: 100}
	engine.NewSunday(needle).Search(text, &r)
	fmt.Println(r.Count, r.Live())

	r.MaxWork = 0
	linear := engine.NewTwoWay(needle, false)
	linear.Search(text, &r)
	fmt.Println(r.Count, r.Start)
	// Output:
	// 0 false
	// 1 22
}

func ExamplePattern() {
	var vowel, t engine.Class
	for _, c := range []byte("aeiou") {
		vowel.Add(c)
	}
	t.Add('t')
	var r engine.Run
	engine.NewNaive(engine.Pattern{Classes: []engine.Class{vowel, t}}).Search([]byte("cut it, stack it"), &r)
	fmt.Println(r.Count)
	// Output: 3
}
