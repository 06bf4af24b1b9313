package corpus

import (
	"math/rand/v2"
	"strings"
)

// secretRules are the kinds of rule that find a credential in a file, each with a match. A vendor's name takes the
// place of WORD, and its last three letters that of TAG.
var secretRules = []Rule{
	{`(?i)WORD[\w .-]{0,24}["']?\s{0,2}[:=]\s{0,2}["']?([a-z0-9]{24})\b`, `WORD_key = "0a1b2c3d4e5f6g7h8i9j0k1l"`},
	{`\bTAG_[A-Za-z0-9]{20}\b`, "TAG_0A1b2C3d4E5f6G7h8I9j"},
	{`(?i)\w{0,32}WORD[_-]?(?:token|secret|password)\s*[:=]\s*(\S{8,64})`, "my_WORD_token: not-a-real-one"},
	{`\bTAG-(?:live|test)-[0-9a-f]{16,48}`, "TAG-test-0123456789abcdef"},
	{`(?i)\bWORD\b.{0,30}\b([0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{12})`, "WORD id 01234567-89ab-0123456789ab"},
	{`https://[a-z0-9-]+\.WORD\.example/hooks/[\w/]{16,}`, "https://api.WORD.example/hooks/0123/4567/89ab/cdef"},
	{`\b[0-9]{6,10}:TAG[\w-]{16}`, "12345678:TAG0123456789abcdef"},
	{`WORD://[^\s:@/]{1,40}:([^\s@/]{4,40})@[\w.-]+`, "WORD://user:password@host.example"},
}

// SecretRules returns so many rules like those of a scanner for secrets, of each kind in turn.
func SecretRules(seed uint64, count int) []Rule {
	const tagLength = 3 // in letters, as in the prefixes of many real tokens
	rng := rand.New(rand.NewPCG(seed, uint64(count)))
	rules := make([]Rule, count)
	for i := range rules {
		// Two words make a name that is as rare in a text as a vendor's.
		name := drawWord(rng, lexicon()) + lexicon()[rng.IntN(len(lexicon()))]
		fill := strings.NewReplacer("WORD", name, "TAG", name[max(len(name)-tagLength, 0):])
		kind := secretRules[i%len(secretRules)]
		rules[i] = Rule{Pattern: fill.Replace(kind.Pattern), Example: fill.Replace(kind.Example)}
	}
	return rules
}
