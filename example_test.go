package hayrake_test

import (
	"fmt"
	"log"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
)

func ExampleIndex() {
	// Strings and byte slices mix freely, and neither is copied.
	packet := []byte("GET /barn HTTP/1.1")
	fmt.Println(hayrake.Index(packet, "HTTP/"))
	fmt.Println(hayrake.Index(packet, "POST"))
	// Output:
	// 10
	// -1
}

func ExampleLastIndex() {
	fmt.Println(hayrake.LastIndex("hay, more hay", "hay"))
	// Output: 10
}

func ExampleContains() {
	fmt.Println(hayrake.Contains("a needle in a haystack", "needle"))
	// Output: true
}

func ExampleCount() {
	fmt.Println(hayrake.Count("banana", "a"))
	fmt.Println(hayrake.Count("banana", "ana"))
	// Output:
	// 3
	// 1
}

func ExampleCompile() {
	finder, err := hayrake.Compile("error")
	if err != nil {
		log.Fatal(err)
	}
	for _, line := range []string{"ready", "disk error", "done"} {
		if finder.ContainsString(line) {
			fmt.Println(line)
		}
	}
	// Output: disk error
}

func ExampleFinder_Find() {
	text := []byte("name: value")
	if m, ok := hayrake.MustCompile(": ").Find(text); ok {
		fmt.Printf("%s=%s\n", text[:m.Start], text[m.End:])
	}
	// Output: name=value
}

func ExampleFinder_All() {
	for m := range hayrake.MustCompile("hay").All([]byte("hay, straw, hay")) {
		fmt.Println(m.Start, m.End)
	}
	// Output:
	// 0 3
	// 12 15
}

func ExampleOverlapping() {
	const dna = "GATATATC"
	fmt.Println(hayrake.MustCompile("ATAT").CountString(dna))
	fmt.Println(hayrake.MustCompile("ATAT", hayrake.Overlapping()).CountString(dna))
	// Output:
	// 1
	// 2
}

func ExampleFinder_Plan() {
	// Without these options the plan depends on the needle and the CPU.
	finder := hayrake.MustCompile("needle", hayrake.WithAlgorithm("kmp"), hayrake.WithTier(dispatch.Generic))
	plan := finder.Plan()
	fmt.Println(plan.Algorithm, plan.Tier)
	// Output: kmp generic
}
