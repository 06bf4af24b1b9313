package sets

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/test/steps"
)

func mustNew(t *testing.T, patterns [][]byte, c Config) *Set {
	t.Helper()
	set, err := New(patterns, c)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

// taggedWords returns patterns that are all a # and then 23 random letters.
func taggedWords() [][]byte {
	random, patterns := rand.New(rand.NewPCG(5, 6)), make([][]byte, 100)
	for i := range patterns {
		patterns[i] = []byte("#")
		for range 23 {
			patterns[i] = append(patterns[i], 'a'+byte(random.IntN(26)))
		}
	}
	return patterns
}

// wordsOf returns n random words of 4 to 11 of the given letters.
func wordsOf(letters string, n int) [][]byte {
	random, alphabet, words := rand.New(rand.NewPCG(7, 8)), []rune(letters), make([][]byte, n)
	for i := range words {
		for range 4 + i%8 {
			words[i] = append(words[i], string(alphabet[random.IntN(len(alphabet))])...)
		}
	}
	return words
}

// Each case counts the steps of a search, beside those of a reference that lacks one of
// the ways to adapt, or has no need of it.
func TestAdaptingSavesWork(t *testing.T) {
	// In a run of a's every start is a candidate for this pattern, and its walk fails late.
	lateMiss := [][]byte{append(bytes.Repeat([]byte("a"), 24), 'b')}
	hard := func(n int) []byte { return bytes.Repeat([]byte("a"), n) }
	easy := func(n int) []byte { return bytes.Repeat([]byte("-"), n) }
	untagged := func() []byte { return bytes.ReplaceAll(slices.Concat(taggedWords()...), []byte("#"), []byte("-")) }
	words := wordsOf("abcdefghijklmnopqrstuvwxyz", 1000)
	// Steps leave out assembly, so the searches that count a kernel's work use its twin.
	cases := map[string]struct {
		patterns [][]byte
		config   Config
		text     []byte
		query    Query
		// reference changes the set or the query for the search to compare with.
		reference func(*Set, *Query)
		most      float64 // the steps allowed, as a multiple of the reference's
	}{
		"prefilters-back-off": {
			patterns: lateMiss, text: hard(2 << 20),
			reference: func(set *Set, _ *Query) { set.prefilters = nil }, most: 2,
		},
		"prefilters-come-back": {
			patterns: lateMiss, text: slices.Concat(hard(1<<10), easy(2<<20)),
			reference: func(set *Set, _ *Query) { set.prefilters = nil }, most: 0.25,
		},
		"gate-skips": {
			patterns: taggedWords(), config: Config{Algorithm: QGram},
			text:      bytes.Repeat(untagged(), 200),
			reference: func(set *Set, _ *Query) { set.gate = gate{} }, most: 0.25,
		},
		"gate-skips-between-blocks-that-pass": {
			patterns: taggedWords(), config: Config{Algorithm: QGram},
			text:      bytes.Repeat(append(untagged()[:6*kernel.Block], '#'), 1000),
			reference: func(set *Set, _ *Query) { set.gate = gate{} }, most: 0.5,
		},
		"lexicon-spares-walks": {
			patterns: words, text: bytes.Repeat(bytes.Join(words, []byte(" ")), 20),
			reference: func(set *Set, _ *Query) { set.lexicon = lexicon{} }, most: 0.25,
		},
		"first-batch-is-small": {
			patterns: lateMiss, config: Config{Tier: "generic"},
			text: slices.Concat(lateMiss[0], easy(2*batchBytes)), query: Query{Once: true},
			reference: func(_ *Set, q *Query) { q.Once = false }, most: 0.2,
		},
	}
	counter := steps.New(t, func(job string) {
		var name, search string
		if _, err := fmt.Sscan(job, &name, &search); err != nil {
			t.Fatal(err)
		}
		c := cases[name]
		set := mustNew(t, c.patterns, c.config)
		if search == "reference" {
			c.reference(set, &c.query)
		}
		if search != "none" {
			set.Search(c.text, c.query)
		}
	})
	for name, c := range cases {
		t.Run(name, func(t *testing.T) {
			if c.config.Tier == "" && mustNew(t, c.patterns, c.config).level == kernel.Generic {
				t.Skip("the prefilters run in Go on this tier, and their steps hide the others")
			}
			compiling := counter.Count(t, name+" none")
			own := counter.Count(t, name+" own") - compiling
			reference := counter.Count(t, name+" reference") - compiling
			ratio := float64(own) / float64(reference)
			t.Logf("%.2f times the reference's steps", ratio)
			if ratio > c.most {
				t.Errorf("%d steps, want at most %.2f times the reference's %d", own, c.most, reference)
			}
		})
	}
}

// The gate's own work is in assembly, which steps leave out, so this counts its failures.
func TestGateBacksOff(t *testing.T) {
	set := mustNew(t, taggedWords(), Config{})
	if set.gate.callBlocks == 0 {
		t.Skip("this tier has no gate")
	}
	const batches = 512
	text := bytes.Repeat([]byte("#"), batches*batchBytes+reach)
	s, failures := Scan{set: set, text: text, batchBlocks: kernel.BatchSize}, 0
	for batch := 1; batch <= batches; batch++ {
		before := s.gatePause
		s.searchBatches(text[:batch*batchBytes+reach])
		if s.gatePause != before {
			failures++
		}
	}
	// Six pauses double up to the longest, and then the gate is tried on one batch in 65.
	if failures < 10 || failures > 20 {
		t.Errorf("the gate failed on %d of %d batches, want about 13", failures, batches)
	}
}
