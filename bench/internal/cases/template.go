package cases

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/corpus"
)

// A Template is a kind of expression that is timed one call at a time. Each WORD in its Pattern stands for a new word,
// and each NUMBER for a number under 256. Its Example has the same placeholders, in the same order.
type Template struct {
	Name    string
	Pattern string
	// Haystack is the built-in text that haystacks are cut from.
	Haystack string
	// Example is planted at Place to make a match. It is empty where the text has matches enough.
	Example string
	Place   corpus.Place
	// Opening starts every haystack, whether or not the example is planted.
	Opening string
	// Branches, if not 0, makes the expression a choice of so many copies of Pattern, each filled in anew.
	Branches int
	// Largest is the most bytes that a pass searches, for an expression on which Go's regexp is slow. If 0, it is all.
	Largest int
	// Pool, if not 0, is the bytes of text that a pass goes through in order. It is for an expression with so many
	// states that a DFA could learn the usual few haystacks, and yet not keep up with new ones.
	Pool int
}

func parseTemplates(data []byte) ([]Template, error) {
	var all []Template
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(&all)
	return all, err
}

// A Filler makes expressions from templates. It never uses a word twice.
type Filler struct {
	rng   *rand.Rand
	words []string
	used  int // words so far
}

// NewFiller returns a filler that makes its words from those given, of which there is at least one.
func NewFiller(seed uint64, words []string) *Filler {
	return &Filler{rng: rand.New(rand.NewPCG(seed, 0)), words: words}
}

var placeholder = regexp.MustCompile("WORD|NUMBER")

// Fill returns an expression of the kind of t. The example of a choice is that of its last branch.
func (f *Filler) Fill(t Template) corpus.LineExpression {
	branches := make([]string, max(t.Branches, 1))
	var values []string // of the latest branch
	for i := range branches {
		values = nil
		branches[i] = placeholder.ReplaceAllStringFunc(t.Pattern, func(name string) string {
			value := f.value(name)
			values = append(values, value)
			return regexp.QuoteMeta(value)
		})
	}
	example := placeholder.ReplaceAllStringFunc(t.Example, func(string) string {
		value := values[0]
		values = values[1:]
		return value
	})
	return corpus.LineExpression{Name: t.Name, Pattern: strings.Join(branches, "|"), Example: example, Place: t.Place, Opening: t.Opening}
}

func (f *Filler) value(placeholderName string) string {
	if placeholderName == "NUMBER" {
		return strconv.Itoa(f.rng.IntN(256))
	}
	// A serial number in letters makes the word new, and keeps it from occurring in a text.
	word := f.words[f.rng.IntN(len(f.words))] + "q"
	for serial := f.used; serial > 0; serial /= 26 {
		word += string(rune('a' + serial%26))
	}
	f.used++
	return word
}
