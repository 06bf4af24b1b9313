package corpus

import (
	"fmt"
	"os"
	"regexp/syntax"
	"slices"
	"strings"
)

// NeedleFile returns the lines of a file as patterns, less the empty ones. Each is named by its line number
// and its start.
func NeedleFile(path string) ([]Written, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var patterns []Written
	for i, line := range strings.Split(strings.TrimPrefix(string(data), "\ufeff"), "\n") {
		line = strings.TrimSuffix(line, "\r")
		if line != "" {
			patterns = append(patterns, Written{Name: fmt.Sprintf("%d: %.24s", i+1, line), Pattern: line})
		}
	}
	if len(patterns) == 0 {
		return nil, fmt.Errorf("no patterns in %s", path)
	}
	return patterns, nil
}

// ExpressionFile is NeedleFile for regular expressions, which must be valid.
func ExpressionFile(path string) ([]Written, error) {
	expressions, err := NeedleFile(path)
	for _, e := range expressions {
		if _, err := syntax.Parse(e.Pattern, syntax.Perl); err != nil {
			line, _, _ := strings.Cut(e.Name, ":")
			return nil, fmt.Errorf("%s:%s: %w", path, line, err)
		}
	}
	return expressions, err
}

// MayMatchEmpty reports whether a valid expression could have an empty match in some text.
func MayMatchEmpty(expression string) bool {
	re, err := syntax.Parse(expression, syntax.Perl)
	return err == nil && !consumes(re)
}

func consumes(re *syntax.Regexp) bool {
	switch re.Op {
	case syntax.OpLiteral, syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return true
	case syntax.OpConcat, syntax.OpCapture, syntax.OpPlus:
		return slices.ContainsFunc(re.Sub, consumes)
	case syntax.OpRepeat:
		return re.Min > 0 && consumes(re.Sub[0])
	case syntax.OpAlternate:
		return !slices.ContainsFunc(re.Sub, func(sub *syntax.Regexp) bool { return !consumes(sub) })
	default:
		return false
	}
}
