package regexp

import "github.com/hayrake/hayrake/internal/regex"

// CompileWith lets a test choose the syntax and force a machine.
func CompileWith(expr string, config regex.Config) (*Regexp, error) { return compile(expr, config) }

// CompileSetWith lets a test force a machine. regex.Prefilter treats every text as a long one.
func CompileSetWith(exprs []string, force regex.Force) (*Set, error) {
	return compileSet(exprs, regex.Config{Flags: perl.Flags, Force: force})
}
