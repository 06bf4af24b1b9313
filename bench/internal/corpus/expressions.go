package corpus

import (
	"regexp"
	"strings"
)

// A Rule is an expression with a match, as a program holds hundreds of.
type Rule struct{ Pattern, Example string }

// Rules makes a rule around each word, of each kind in turn.
func Rules(words [][]byte) []Rule {
	kinds := []Rule{
		{`WORD`, "WORD"},
		{`(?i)\bWORDs?\b`, "the WORDs"},
		{`^/api/v(\d+)/WORD/([^/]+)$`, "/api/v2/WORD/17"},
		{`WORD[_-]?(?:key|token|secret)\s*[:=]\s*["']?([\w-]{8,40})`, "WORD_key = xxxxxxxxxx"},
		{`[\w.+-]+@WORD\.(?:com|org|net)`, "me@WORD.org"},
		{`WORD/(\d+)\.(\d+)(?:\.(\d+))?`, "WORD/1.22"},
		{`(?m)^(?:ERROR|WARN) .*WORD.*$`, "WARN no WORD here"},
		{`WORD-[0-9a-f]{8}`, "WORD-0123abcd"},
	}
	rules := make([]Rule, len(words))
	for i, word := range words {
		kind := kinds[i%len(kinds)]
		rules[i] = Rule{
			Pattern: strings.ReplaceAll(kind.Pattern, "WORD", regexp.QuoteMeta(string(word))),
			Example: strings.ReplaceAll(kind.Example, "WORD", string(word)),
		}
	}
	return rules
}
