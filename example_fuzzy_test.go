package hayrake_test

import (
	"fmt"
	"log"
	"slices"
	"strings"

	"github.com/hayrake/hayrake"
)

func ExampleCompileFuzzy() {
	word, err := hayrake.CompileFuzzy("haystack", 2)
	if err != nil {
		log.Fatal(err)
	}
	const text = "a haystak, a heystock and a häystack"
	for m := range word.AllString(text) {
		fmt.Println(text[m.Start:m.End], m.Errors)
	}
	// Output:
	// haystak 1
	// heystock 2
	// häystack 1
}

func ExampleCompileFuzzyClasses() {
	const record = `>sample
GGCTAACTCCGTGCCAGCAGCC
GCGTAATACGGAGGGTGCAAGC
TTACCGCGGCTGCTGACACGGA`
	// A match may span the lines of a record, so join them.
	name, lines, _ := strings.Cut(record[1:], "\n")
	sequence := strings.ReplaceAll(lines, "\n", "")

	iupac := strings.NewReplacer(
		"R", "[AG]", "Y", "[CT]", "S", "[CG]", "W", "[AT]", "K", "[GT]", "M", "[AC]",
		"B", "[CGT]", "D", "[AGT]", "H", "[ACT]", "V", "[ACG]", "N", "[ACGT]",
	)
	// On the other strand, the primer appears as its reverse complement.
	const primer, codes, complements = "GTGYCAGCMGCCGCGGTAA", "ACGTRYSWKMBDHVN", "TGCAYRSWMKVHDBN"
	reverse := []byte(primer)
	slices.Reverse(reverse)
	for i, code := range reverse {
		reverse[i] = complements[strings.IndexByte(codes, code)]
	}
	for _, strand := range []struct{ sign, primer string }{{"+", primer}, {"-", string(reverse)}} {
		search := hayrake.MustCompileFuzzyClasses(iupac.Replace(strand.primer), 2, hayrake.IgnoreASCIICase())
		for m := range search.AllString(sequence) {
			fmt.Println(name, strand.sign, m.Start, m.End, "errors:", m.Errors)
		}
	}
	// Output:
	// sample + 10 28 errors: 1
	// sample - 44 63 errors: 0
}
