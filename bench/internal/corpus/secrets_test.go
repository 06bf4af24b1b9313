package corpus

import (
	"regexp"
	"testing"
)

func TestSecretRulesMatchTheirExamples(t *testing.T) {
	for _, rule := range SecretRules(1, 200) {
		if !regexp.MustCompile(rule.Pattern).MatchString("\n" + rule.Example + "\n") {
			t.Errorf("%s misses %q", rule.Pattern, rule.Example)
		}
	}
}

func TestShiftedMovesOnlyLiteralLetters(t *testing.T) {
	for rule, want := range map[string]string{
		`(?i)\bHaz\d{2}`:              `(?i)\bIba\d{2}`,
		`(?P<key>a)(?s-i:b)(?:c)`:     `(?P<key>b)(?s-i:c)(?:d)`,
		`[a-z]a[]a]a[^\]a[:word:]z]`:  `[a-z]b[]a]b[^\]a[:word:]z]`,
		`\pLa\p{Greek}\xffa\x{ff}\\d`: `\pLb\p{Greek}\xffb\x{ff}\\e`,
	} {
		if got := Shifted([]string{rule}, 1)[0]; got != want {
			t.Errorf("%s: %s, want %s", rule, got, want)
		}
	}
}
