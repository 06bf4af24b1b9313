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

func ExampleRegexp_Count() {
	words := regexp.MustCompile(`\pL+`)
	fmt.Println(words.Count([]byte("make hay while the sun shines")))
	// Output: 6
}

func ExampleRegexp_Spans() {
	text := []byte("40 bales of hay, 12 of straw")
	for start, end := range regexp.MustCompile(`\d+`).Spans(text) {
		fmt.Printf("%s at %d\n", text[start:end], start)
	}
	// Output:
	// 40 at 0
	// 12 at 17
}

func ExampleRegexp_SubmatchSpansString() {
	text := "hay=40 straw=12"
	for m := range regexp.MustCompile(`(\w+)=(\d+)`).SubmatchSpansString(text) {
		// The next match overwrites m.
		fmt.Println(text[m[2]:m[3]], text[m[4]:m[5]])
	}
	// Output:
	// hay 40
	// straw 12
}

func ExampleRegexp_Warm() {
	browser := regexp.MustCompile(`(Firefox|Chrome)/(\d+)`)
	browser.Warm("Mozilla/5.0 Gecko/20100101 Firefox/128.0", "curl/8.5.0") // before the first request

	fmt.Println(browser.FindStringSubmatch("Mozilla/5.0 Chrome/126.0")[1:])
	// Output: [Chrome 126]
}

func ExampleSetCacheLimit() {
	previous := regexp.SetCacheLimit(16 << 20)
	defer regexp.SetCacheLimit(previous)

	fmt.Println(regexp.SetCacheLimit(-1)>>20, "MiB") // a negative limit only asks
	// Output: 16 MiB
}
