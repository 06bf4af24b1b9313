// Package worst searches for the expressions on which hayrake's regexp is slowest beside Go's. It generates cases
// from a seed, times both engines on each, and checks that their answers agree.
package worst

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/dropin"
)

// A Case is an expression, a method, and haystacks of one size.
type Case struct {
	Number     int
	Expression string
	Method     dropin.Method
	Text       string // the kind that the haystacks are cut from
	Planted    bool   // the haystacks have an example of the expression
	Haystacks  [][]byte
}

// textKinds are the texts that haystacks are cut from. The generated ones stand in for prose and source, so that
// a seed and a number give the same case on every machine.
var textKinds = []string{"prose", "prose-as-cyrillic", "source", "bare-words", "records", "random2", "random4", "random64", "random256"}

// sizes has each size of haystack in bytes, and its weight. Large ones are rare, since they take most of the time.
var sizes = []struct{ bytes, weight int }{
	{10, 30}, {30, 30}, {100, 50}, {300, 30}, {1 << 10, 30}, {4 << 10, 16}, {16 << 10, 10}, {128 << 10, 2},
}

const (
	// textSize is the bytes of each text. It is twice the largest haystack.
	textSize = 256 << 10
	// passSize is the bytes that the haystacks of a case have together, unless one has more. With maxHaystacks, it
	// keeps a pass of Go's regexp under a millisecond.
	passSize = 2 << 10
	// maxHaystacks is the most haystacks of a case.
	maxHaystacks = 32
)

// methods has the common ones twice, to make them the more likely.
var methods = []dropin.Method{
	dropin.Match, dropin.Match, dropin.Index, dropin.Index, dropin.Submatch, dropin.Submatch, dropin.AllIndex,
	dropin.MatchReader, dropin.ReaderIndex, dropin.ReaderSubmatch,
}

// A Generator makes the cases of one seed.
type Generator struct {
	seed  uint64
	texts map[string][]byte // by kind
}

// NewGenerator generates the texts.
func NewGenerator(seed uint64) (Generator, error) {
	g := Generator{seed: seed, texts: map[string][]byte{}}
	for _, text := range corpus.StandIns() {
		if kind := corpus.Role(text.Name); slices.Contains(textKinds, kind) {
			data, err := text.Bytes(textSize)
			if err != nil {
				return Generator{}, err
			}
			g.texts[kind] = data
		}
	}
	return g, nil
}

// Case returns the case of that number, which depends on no other.
func (g Generator) Case(number int) Case {
	rng := rand.New(rand.NewPCG(g.seed, uint64(number)))
	c := Case{Number: number, Text: textKinds[rng.IntN(len(textKinds))], Method: methods[rng.IntN(len(methods))]}
	text, size := g.texts[c.Text], drawSize(rng)
	p := writer{rng, text}.expression()
	c.Expression = p.pattern
	c.Planted = rng.IntN(2) == 0 && p.example != "" && len(p.example) <= size
	for range min(max(passSize/size, 1), maxHaystacks) {
		haystack := slices.Clone(text[rng.IntN(len(text)-size+1):][:size])
		if c.Planted {
			copy(haystack[place(rng, p.pattern, size-len(p.example)):], p.example)
		}
		c.Haystacks = append(c.Haystacks, haystack)
	}
	return c
}

func drawSize(rng *rand.Rand) int {
	total := 0
	for _, size := range sizes {
		total += size.weight
	}
	i := 0
	for drawn := rng.IntN(total); drawn >= sizes[i].weight; i++ {
		drawn -= sizes[i].weight
	}
	return sizes[i].bytes
}

// place returns an offset up to last that suits the anchors of an expression.
func place(rng *rand.Rand, expression string, last int) int {
	switch {
	case strings.HasPrefix(expression, "^") || strings.Contains(expression, ")^"):
		return 0
	case strings.HasSuffix(expression, "$"):
		return last
	}
	return rng.IntN(last + 1)
}
