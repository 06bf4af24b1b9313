package regexp

import "github.com/hayrake/hayrake/internal/regex"

// CompileWith lets a test choose the syntax and force a machine.
func CompileWith(expr string, config regex.Config) (*Regexp, error) { return compile(expr, config) }
