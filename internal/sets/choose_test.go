package sets

import (
	"testing"

	"github.com/hayrake/hayrake/internal/kernel"
)

// Four bytes of Cyrillic are two letters, and a thousand words have nearly every pair.
func TestCyrillicWordsGetLongGrams(t *testing.T) {
	for _, p := range mustNew(t, wordsOf("абвгдеиклмнопрстуя", 1000), Config{}).prefilters {
		if p.shingles != nil {
			t.Error("the set has shingles")
		}
	}
}

// The lexicon would compare these patterns one by one, or leave them all to walks.
func TestPatternsThatBeginAlikeGetNoLexicon(t *testing.T) {
	for prefix, n := range map[string]int{"www.example.com/": 500, "https://": 2000} {
		patterns := wordsOf("abcdefghijklmnopqrstuvwxyz", n)
		for i := range patterns {
			patterns[i] = append([]byte(prefix), patterns[i]...)
		}
		if mustNew(t, patterns, Config{}).lexicon.terms != nil {
			t.Errorf("%d patterns that begin with %q have a lexicon", n, prefix)
		}
	}
}

func TestOneShortPatternGetsTeddy(t *testing.T) {
	set := mustNew(t, append(wordsOf("abcdefghijklmnopqrstuvwxyz", 1000), []byte("~")), Config{})
	if set.level == kernel.Generic {
		t.Skip("this tier has no kernel for Teddy")
	}
	if len(set.prefilters) != 2 || set.prefilters[1].teddy == nil {
		t.Errorf("the prefilters are %+v, want Teddy as the second", set.prefilters)
	}
}
