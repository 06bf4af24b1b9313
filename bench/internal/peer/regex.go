//go:build peers

package peer

/*
// memchr.go links the library that holds these.
#cgo noescape rust_regex_count
#cgo nocallback rust_regex_count
#include <stddef.h>

typedef struct rust_regex rust_regex;

rust_regex *rust_regex_new(const char *expression, size_t len);
size_t rust_regex_count(const rust_regex *regex, const char *text, size_t len);
void rust_regex_free(rust_regex *regex);
*/
import "C"

import (
	"errors"
	"strings"
)

func compileRegexClasses(pattern []byte) (Counter, error) {
	return compileRegex("(?s-u)" + string(pattern))
}

func compileRegexASCIICaseless(needle []byte) (Counter, error) {
	return compileRegex("(?i-u)" + spellBytes(needle))
}

func compileRegexCaseless(needle []byte) (Counter, error) {
	return compileRegex("(?i)" + spellRunes(needle))
}

// asciiEscapes spells out the escapes that are ASCII in Go and Unicode in Rust, where classes may nest.
var asciiEscapes = strings.NewReplacer(
	`\\`, `\\`, `\b`, `(?-u:\b)`, `\B`, `(?-u:\B)`,
	`\d`, `[0-9]`, `\D`, `[^0-9]`,
	`\s`, `[\t\n\f\r ]`, `\S`, `[^\t\n\f\r ]`,
	`\w`, `[0-9A-Za-z_]`, `\W`, `[^0-9A-Za-z_]`,
)

func compileRegexExpression(expression []byte) (Counter, error) {
	return compileRegex(asciiEscapes.Replace(string(expression)))
}

// compileRegex builds a bytes::Regex of Rust's regex crate.
func compileRegex(expression string) (Counter, error) {
	regex := C.rust_regex_new((*C.char)(address([]byte(expression))), C.size_t(len(expression)))
	if regex == nil {
		return Counter{}, errors.New("the expression is malformed or too large")
	}
	return Counter{
		Count: func(text []byte) int {
			return int(C.rust_regex_count(regex, (*C.char)(address(text)), C.size_t(len(text))))
		},
		Free: func() { C.rust_regex_free(regex) },
	}, nil
}
