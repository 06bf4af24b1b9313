package peer

import (
	"regexp"

	"github.com/wasilibs/go-re2"

	"github.com/hayrake/hayrake/bench/internal/cases"
)

// GoRegexp is the standard library's regexp.
var GoRegexp = DropIn("go", goVersion, regexp.Compile)

// goRE2 is the C++ library RE2, compiled to WebAssembly and from that to Go.
var goRE2 = DropIn("go-re2", moduleVersion("github.com/wasilibs/go-re2"), re2.Compile)

// DropIn returns the peer for a package that has the methods of Go's regexp.
func DropIn[R cases.Regexp](name, version string, compile func(expression string) (R, error)) Peer {
	return Peer{Name: name, Version: version, Job: Expressions, CompileCase: func(c cases.Case) (Counter, error) {
		re, err := compile(c.Pattern)
		if err != nil {
			return Counter{}, err
		}
		return Counter{Count: func(text []byte) int { return c.Model.Count(re, text) }}, nil
	}}
}
