package cases

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/corpus"
)

func TestPlantedTemplatesMatch(t *testing.T) {
	filler := NewFiller(1, []string{"hay", "c++"})
	for _, template := range slices.Concat(Calls(), FirstUses()) {
		i := slices.IndexFunc(corpus.StandIns(), func(text corpus.Text) bool { return corpus.Role(text.Name) == template.Haystack })
		if i < 0 {
			t.Fatalf("%s: no built-in text is named %s", template.Name, template.Haystack)
		}
		text, err := corpus.StandIns()[i].Bytes(4 << 10)
		if err != nil {
			t.Fatal(err)
		}
		template.Branches = min(template.Branches, 3)
		e := filler.Fill(template)
		re, lines := regexp.MustCompile(e.Pattern), e.Lines(1, text, 100, true)
		for _, start := range lines.Starts[:20] {
			if !re.Match(lines.Haystack(start)) {
				t.Errorf("%s misses %q", e.Pattern, lines.Haystack(start))
			}
		}
	}
}

func TestFirstUsesAreNewEachTime(t *testing.T) {
	filler, seen := NewFiller(1, []string{"hay"}), map[string]bool{}
	for _, template := range FirstUses() {
		template.Branches = min(template.Branches, 3)
		for range 30 {
			pattern := filler.Fill(template).Pattern
			if seen[pattern] || strings.Count(pattern, "hay") < template.Branches {
				t.Fatalf("%s: %s is not new, or lacks a branch", template.Name, pattern)
			}
			seen[pattern] = true
		}
	}
}
