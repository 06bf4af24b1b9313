package corpus

import (
	"regexp"
	"strings"
)

// Expressions returns regular expressions of the kinds that people write. None matches the empty string, about
// which the peers disagree. Each example has the context that its anchors need.
func Expressions() []Written {
	return []Written{
		{"literal", "prose", `Refrangibility`, "Refrangibility"},
		{"names", "prose", `Newton|Huygens|Descartes|Hooke|Boyle|Kepler`, "Huygens"},
		{"caseless", "prose", `(?i)experiment`, "EXPERIMENT"},
		{"caseless-alt", "prose", `(?i)prism|lens|mirror|telescope|spectrum`, "Telescope"},
		{"whole-word", "prose", `\b(?:red|green|blue|violet)\b`, " green "},
		{"prefix", "prose", `[Rr]efract[a-z]+`, "Refraction"},
		{"suffix", "prose", `[a-z]+ness`, "thickness"},
		{"inner", "prose", `\w+\s+Glass\s+\w+`, "the Glass was"},
		{"near", "prose", `Light.{0,30}Colours|Colours.{0,30}Light`, "Light of all Colours"},
		{"two-capitals", "prose", `[A-Z][a-z]+ [A-Z][a-z]+`, "Isaac Newton"},
		{"long-word", "prose", `\b\w{14,}\b`, " Refrangibility "},
		{"no-literal", "prose", `\w{5}\s+\w{5}\s+\w{5}\s+\w{5}`, "these three white Rings"},
		{"line-end", "prose", `(?m)[a-z]+\?$`, "light?\n"},
		{"cyrillic", "prose-as-cyrillic", `(?i)присм|телесцопе`, "ПРИСМ"},
		{"cyrillic-word", "prose-as-cyrillic", `[А-Я][а-я]+тион`, "Рефрацтион"},
		{"email", "source", `[\w.+-]+@[\w-]+\.[\w.-]+`, "gopher@example.com"},
		{"url", "source", `https?://[^\s"'<>]+`, "https://example.com/a?b=c"},
		{"ipv4", "source", `\b(?:\d{1,3}\.){3}\d{1,3}\b`, " 192.0.2.17 "},
		{"uuid", "source", `[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}`, "123e4567-e89b-12d3-a456-426614174000"},
		{"access-key", "source", `(?:AKIA|ASIA|AROA)[A-Z0-9]{16}`, "AKIA" + strings.Repeat("X", 16)},
		{"secret", "source", `(?i)(?:api_?key|secret|token|password)\s*[:=]\s*"[^"\n]{8,}"`, `Token = "not a real one"`},
		{"line-start", "source", `(?m)^func \(\w+ \*?\w+\) [A-Z]\w*`, "\nfunc (r *Rake) Pull"},
		{"quoted", "source", `"(?:[^"\\\n]|\\.)*"`, `"a \"b\""`},
		{"motif", "random4", `TATA[AT]A[AT][AG]`, "TATAAAAG"},
		{"strands", "random4", `[CGT]GGGTAAA|TTTACCC[ACG]`, "CGGGTAAA"},
		{"spaced", "random4", `TTGAC[ACGT]{15,19}TATAA`, "TTGAC" + strings.Repeat("C", 17) + "TATAA"},
		{"repeat", "random4", `(?:CAG){3,}`, "CAGCAGCAGCAG"},
	}
}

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
