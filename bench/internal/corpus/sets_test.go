package corpus

import (
	"bytes"
	"maps"
	"slices"
	"testing"
)

func fewWords() ([]string, error) { return []string{"barn", "fork", "rake", "straw"}, nil }

func TestIdentifiersAreNotWords(t *testing.T) {
	words := map[string]bool{}
	addWords(words, []byte("The Barn's rake, a hayRake, utf8x, snake_case, naïve HTTP straw."))
	if got, want := slices.Sorted(maps.Keys(words)), []string{"barn", "rake", "straw"}; !slices.Equal(got, want) {
		t.Errorf("words %q, want %q", got, want)
	}
}

func TestDrawCoinsDistinctWords(t *testing.T) {
	words, err := Dictionary(fewWords).Draw(1, 10)
	slices.SortFunc(words, bytes.Compare)
	words = slices.CompactFunc(words, bytes.Equal)
	if err != nil || len(words) != 10 {
		t.Errorf("words %q, error %v", words, err)
	}
	if _, err := Dictionary(fewWords).Draw(1, 100); err == nil {
		t.Error("made 100 words of 4")
	}
}

func TestSomeKmersComeFromTheText(t *testing.T) {
	text, _ := random("dna", []byte(bases)).Bytes(4096)
	kmers, err := SetCut{Patterns: 16, Hits: 10}.For(text)
	absent := slices.DeleteFunc(kmers, func(kmer []byte) bool { return bytes.Contains(text, kmer) })
	if err != nil || len(absent) != 14 {
		t.Errorf("%d absent, error %v", len(absent), err)
	}
}
