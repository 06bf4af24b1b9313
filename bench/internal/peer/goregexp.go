package peer

import "regexp"

// GoRegexp is the standard library's regexp.
var GoRegexp = Peer{Name: "go", Job: Expressions, Compile: func(expression []byte) (Counter, error) {
	re, err := regexp.Compile(string(expression))
	return Counter{Count: func(text []byte) int { return len(re.FindAllIndex(text, -1)) }}, err
}}
