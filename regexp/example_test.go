package regexp_test

import (
	"fmt"
	"strings"

	"github.com/hayrake/hayrake/regexp"
)

func Example() {
	bales := regexp.MustCompile(`(\d+) bales of (\w+)`)
	for _, m := range bales.FindAllStringSubmatch("40 bales of hay, 12 bales of straw", -1) {
		fmt.Println(m[2], m[1])
	}
	// Output:
	// hay 40
	// straw 12
}

func ExampleRegexp_ReplaceAllString() {
	date := regexp.MustCompile(`(?P<year>\d{4})-(\d\d)-(\d\d)`)
	fmt.Println(date.ReplaceAllString("mown 2024-06-21", "$3.$2.${year}"))
	// Output: mown 21.06.2024
}

func ExampleRegexp_Strategy() {
	for _, expr := range []string{`needle`, `hay|rake|cart`, `^\w+: \d+`} {
		name, _, _ := strings.Cut(regexp.MustCompile(expr).Strategy(), ":")
		fmt.Println(name)
	}
	// Output:
	// literal
	// set
	// anchored
}

func ExampleCompile() {
	_, err := regexp.Compile(`hay(rake`)
	fmt.Println(err)
	// Output: error parsing regexp: missing closing ): `hay(rake`
}

func ExampleRegexp_FindAllString() {
	fmt.Println(regexp.MustCompile(`\d+ bales?`).FindAllString("1 bale here, 40 bales there", -1))
	// Output: [1 bale 40 bales]
}
