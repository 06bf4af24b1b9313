package corpus

import (
	"fmt"
	"os"
	"regexp/syntax"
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
		return nil, fmt.Errorf("%s is empty, or has only empty lines", path)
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
