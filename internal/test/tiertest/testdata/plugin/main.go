// This plugin searches on every tier. In such a build the assembler takes R15 for
// access to globals, which would break a kernel that used both.
package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/regexp"
)

// Check counts three needles in each way.
func Check() (err error) {
	for _, m := range []int{4, 20, 700} {
		needle := strings.Repeat("pitchfork ", 70)[:m-1] + "!"
		text := strings.Repeat(strings.Repeat("hay pit ", 1000)+needle, 3)
		expect := func(way string, count int) {
			if count != 3 {
				err = errors.Join(err, fmt.Errorf("%s finds %d needles of %d bytes, want 3", way, count, m))
			}
		}
		expect("Count", hayrake.Count(text, needle))
		expect("regexp", len(regexp.MustCompile(`(?i)\s`+needle).FindAllString(text, -1)))
		for _, tier := range dispatch.Tiers() {
			for _, algorithm := range []string{"", "packed", "qgram", "shift-and", "shift-or", "bndm"} {
				f := hayrake.MustCompile(needle, hayrake.WithTier(tier), hayrake.WithAlgorithm(algorithm))
				expect(f.Plan().String(), f.CountString(text))
			}
			for _, algorithm := range dispatch.SetAlgorithms() {
				s := hayrake.MustCompileSet([]string{needle, "scythe"}, hayrake.WithTier(tier), hayrake.WithAlgorithm(algorithm))
				expect(s.Plan().String(), s.CountString(text))
			}
		}
	}
	return err
}
