package regexp_test

import (
	"reflect"
	std "regexp"
	"strings"
	"sync"
	"testing"

	"github.com/hayrake/hayrake/regexp"
)

// everyStrategy has an expression suited to each strategy, with a match.
var everyStrategy = []struct{ expr, match string }{
	{`needle`, "needle"},
	{`hay|rake|cart`, "rake"},
	{`[0-9]{4}:[0-9]{2}`, "1704:04"},
	{`(\w+)@example\.(com|org)`, "me@example.org"},
	{`(?i)stack\d+`, "STACK12"},
	{`^(\w+) (\d+)`, "bale 7"},
	{`(\w+)\d$`, "bale7"},
	{`\pL+\s\pL+`, "сено луг"},
}

// The goroutines also race to build the tables.
func TestOneRegexpInManyGoroutines(t *testing.T) {
	for _, c := range everyStrategy {
		text := strings.Repeat(c.match+" -- ", 50) + c.match
		standard := std.MustCompile(c.expr)
		want := standard.FindAllStringSubmatchIndex(text, -1)
		eachForce(t, c.expr, func(t *testing.T, re *regexp.Regexp) {
			var group sync.WaitGroup
			for range 8 {
				group.Go(func() {
					for range 3 {
						got := re.FindAllStringSubmatchIndex(text, -1)
						if !reflect.DeepEqual(got, want) || !re.MatchString(c.match) || describe(re) != describe(standard) {
							t.Errorf("got %v, want %v", got, want)
						}
					}
				})
			}
			group.Wait()
		})
	}
}
