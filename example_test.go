package hayrake_test

import (
	"fmt"
	"log"
	"strings"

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

func ExampleIndexFold() {
	fmt.Println(hayrake.IndexFold("Content-Type: text/plain", "TEXT/"))
	fmt.Println(hayrake.IndexFold("Стог сена", "СЕНА"))
	// Output:
	// 14
	// 9
}

func ExampleContainsFold() {
	fmt.Println(hayrake.ContainsFold("ΟΔΥΣΣΕΥΣ", "οδυσσευς"))
	// Simple folding maps one rune to one rune.
	fmt.Println(hayrake.ContainsFold("STRASSE", "straße"))
	// Output:
	// true
	// false
}

func ExampleIgnoreASCIICase() {
	finder := hayrake.MustCompile("café", hayrake.IgnoreASCIICase())
	fmt.Println(finder.ContainsString("CAFé"), finder.ContainsString("CAFÉ"))
	// Output: true false
}

func ExampleIgnoreCase() {
	// A match need not be as long as the needle: the capital ẞ takes three bytes.
	const text = "Straße, STRAẞE"
	for m := range hayrake.MustCompile("straße", hayrake.IgnoreCase()).AllString(text) {
		fmt.Println(m.Start, m.End, text[m.Start:m.End])
	}
	// Output:
	// 0 7 Straße
	// 9 17 STRAẞE
}

func ExampleCompileClasses_date() {
	date, err := hayrake.CompileClasses(`\d{4}-[01]\d-[0-3]\d`)
	if err != nil {
		log.Fatal(err)
	}
	const text = "mown 2024-06-21, lot 1234-56-78, baled 2024-06-25"
	for m := range date.AllString(text) {
		fmt.Println(text[m.Start:m.End])
	}
	// Output:
	// 2024-06-21
	// 2024-06-25
}

func ExampleCompileClasses_primer() {
	// An IUPAC code stands for any of several bases.
	iupac := strings.NewReplacer(
		"R", "[AG]", "Y", "[CT]", "S", "[CG]", "W", "[AT]", "K", "[GT]", "M", "[AC]",
		"B", "[CGT]", "D", "[AGT]", "H", "[ACT]", "V", "[ACG]", "N", "[ACGT]",
	)
	// Sequence files often mark repeats in lower case.
	primer, err := hayrake.CompileClasses(iupac.Replace("GTGYCAGCMGCCGCGGTAA"), hayrake.IgnoreASCIICase())
	if err != nil {
		log.Fatal(err)
	}
	const read = "GGCTAACTCCGTGCCAGCAgccgcggtaaTACGGAGG"
	if m, ok := primer.FindString(read); ok {
		fmt.Println(m.Start, read[m.Start:m.End])
	}
	// Output: 10 GTGCCAGCAgccgcggtaa
}

func ExampleCompileClasses_signature() {
	// On x86-64: LEA of any address into RAX or RCX, and then a CALL.
	signature, err := hayrake.CompileClasses(`\x48\x8d[\x05\x0d].{4}\xe8`)
	if err != nil {
		log.Fatal(err)
	}
	code := []byte{0x55, 0x48, 0x89, 0xe5, 0x48, 0x8d, 0x05, 0x0a, 0xff, 0x00, 0x00, 0xe8, 0x10, 0x00, 0x00, 0x00}
	if m, ok := signature.Find(code); ok {
		fmt.Printf("%d: % x\n", m.Start, code[m.Start:m.End])
	}
	// Output: 4: 48 8d 05 0a ff 00 00 e8
}

func ExampleFinder_ReplaceAllString() {
	finder := hayrake.MustCompile("hay", hayrake.IgnoreCase())
	fmt.Println(finder.ReplaceAllString("Hay, more HAY", "straw"))
	// Output: straw, more straw
}

func ExampleFinder_Scan() {
	for m, err := range hayrake.MustCompile("needle").Scan(strings.NewReader("hay needle hay")) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(m.Start, m.End)
	}
	// Output: 4 10
}

func ExampleFinder_Count() {
	fmt.Println(hayrake.MustCompile("hay").Count([]byte("hay in a haystack")))
	// Output: 2
}

func ExampleFinder_LastIndex() {
	fmt.Println(hayrake.MustCompile("aa").LastIndex([]byte("aaa")))
	// Output: 1
}

func ExampleWithAlgorithm() {
	f := hayrake.MustCompile("rake", hayrake.WithAlgorithm("kmp"))
	fmt.Println(f.Plan().Algorithm, f.IndexString("hayrake"))
	// Output: kmp 3
}

func ExampleWithTier() {
	fmt.Println(hayrake.MustCompile("rake", hayrake.WithTier("generic")).Plan().Tier)
	// Output: generic
}
