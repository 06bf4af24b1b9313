//go:build peers

package peer

/*
// memchr.go links the library that holds these.
#cgo noescape rust_regex_count
#cgo nocallback rust_regex_count
#include <stddef.h>

typedef struct rust_regex rust_regex;

rust_regex *rust_regex_new(const char *expression, size_t len);
size_t rust_regex_count(const rust_regex *regex, int model, const char *text, size_t len);
void rust_regex_free(rust_regex *regex);
*/
import "C"

import (
	"errors"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/cases"
)

func compileRegexClasses(pattern []byte) (Counter, error) {
	return compileRegex("(?s-u)"+string(pattern), cases.Count)
}

func compileRegexASCIICaseless(needle []byte) (Counter, error) {
	return compileRegex("(?i-u)"+spellBytes(needle), cases.Count)
}

func compileRegexCaseless(needle []byte) (Counter, error) {
	return compileRegex("(?i)"+spellRunes(needle), cases.Count)
}

// asciiEscapes spells out the escapes that are ASCII in Go and Unicode in Rust, where classes may nest.
var asciiEscapes = strings.NewReplacer(
	`\\`, `\\`, `\b`, `(?-u:\b)`, `\B`, `(?-u:\B)`,
	`\d`, `[0-9]`, `\D`, `[^0-9]`,
	`\s`, `[\t\n\f\r ]`, `\S`, `[^\t\n\f\r ]`,
	`\w`, `[0-9A-Za-z_]`, `\W`, `[^0-9A-Za-z_]`,
)

// rustModels numbers the models as the Rust library does.
var rustModels = map[cases.Model]C.int{cases.Count: 0, cases.CountSpans: 1, cases.CountCaptures: 2, cases.Grep: 3, cases.GrepCaptures: 4}

func compileRegexCase(c cases.Case) (Counter, error) {
	expression := asciiEscapes.Replace(c.Pattern)
	if !c.Unicode {
		expression = "(?-u)" + expression
	}
	return compileRegex(expression, c.Model)
}

// compileRegex builds a bytes::Regex of Rust's regex crate.
func compileRegex(expression string, model cases.Model) (Counter, error) {
	regex := C.rust_regex_new((*C.char)(address([]byte(expression))), C.size_t(len(expression)))
	if regex == nil {
		return Counter{}, errors.New("the expression is malformed or too large")
	}
	rustModel := rustModels[model]
	return Counter{
		Count: func(text []byte) int {
			return int(C.rust_regex_count(regex, rustModel, (*C.char)(address(text)), C.size_t(len(text))))
		},
		Free: func() { C.rust_regex_free(regex) },
	}, nil
}
