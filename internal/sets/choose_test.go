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

func TestOneShortPatternGetsTeddy(t *testing.T) {
	set := mustNew(t, append(wordsOf("abcdefghijklmnopqrstuvwxyz", 1000), []byte("~")), Config{})
	if set.level == kernel.Generic {
		t.Skip("this tier has no kernel for Teddy")
	}
	if len(set.prefilters) != 2 || set.prefilters[1].teddy == nil {
		t.Errorf("the prefilters are %+v, want Teddy as the second", set.prefilters)
	}
}
