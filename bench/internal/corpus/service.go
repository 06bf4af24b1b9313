package corpus

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A Service is regular expressions, and lines to try them all on.
type Service struct {
	Rules []string
	Lines [][]byte
}

// agentRules are the kinds of rule that name a browser or a device, each with a part of a line that it matches.
// A product's name takes the place of WORD, and a number that of each #.
var agentRules = []Rule{
	{`(WORD)/(\d+)\.(\d+)(?:\.(\d+)|)`, "WORD/#.#.#"},
	{`^.{0,200}?(WORD)/(\d+)\.(\d+)`, "WORD/#.#"},
	{`; {0,2}(WORD[^;/]{1,100}?)(?: Build|\) AppleWebKit)`, "; WORD X# Build/K#"},
	{`(?i)\b(WORD)[ _\-]?([a-z]\d{1,4})\b`, "WORD-t#"},
	{`Mozilla.{1,200}Mobile.{0,100}(WORD)/(\d+)`, "Mobile WORD/#"},
	{`([A-Za-z0-9_\-]{1,50}WORD(?:Bot|Spider|Crawler))[/ ]v?(\d+)`, "MyWORDBot/#"},
	{`; *(?:WORD|WORDPad|WORDPhone)[ _]([^;/]+) Build`, "; WORDPad #S Build/L#"},
	{`\((?:Linux|Windows)[^)]{0,100}\).*(WORD) (\d+)\.(\d+)`, "WORD #.#"},
}

// agentStarts are the ways that a generated line opens. A number takes the place of each #.
var agentStarts = []string{
	"Mozilla/5.0 (Linux; U; Android #.#; en-us) AppleWebKit/#.# (KHTML, like Gecko)",
	"Mozilla/5.0 (Windows NT #.#; Win64; x64; rv:#.0) Gecko/20#",
	"Mozilla/4.0 (compatible; MSIE #.0; Trident/#.0)",
	"Dalvik/#.#.0 (Linux; Android #)",
}

// GeneratedService returns so many rules, and twice as many lines like the user agents of web requests.
func GeneratedService(seed uint64, rules int) Service {
	rng := rand.New(rand.NewPCG(seed, uint64(rules)))
	var (
		s     Service
		parts []string // that each rule matches
	)
	for i := range rules {
		kind, name := agentRules[i%len(agentRules)], capitalized(lexicon()[rng.IntN(len(lexicon()))])
		s.Rules = append(s.Rules, strings.ReplaceAll(kind.Pattern, "WORD", name))
		parts = append(parts, strings.ReplaceAll(kind.Example, "WORD", name))
	}
	for range 2 * rules {
		form := agentStarts[rng.IntN(len(agentStarts))]
		for range 1 + rng.IntN(3) {
			form += " " + drawWord(rng, parts)
		}
		var line []byte
		for _, c := range []byte(form) {
			if c == '#' {
				line = fmt.Append(line, rng.IntN(2<<rng.IntN(9)))
			} else {
				line = append(line, c)
			}
		}
		s.Lines = append(s.Lines, line)
	}
	return s
}
