package corpus

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// generateBareWords writes lower-case words with a space after each, and nothing else.
func generateBareWords() ([]byte, error) {
	rng := rand.New(rand.NewPCG(1, 3))
	var text []byte
	for len(text) < generatedSize {
		text = append(text, drawWord(rng, lexicon())+" "...)
	}
	return text, nil
}

// recordFields is the number of fields on a line of the text "records".
const recordFields = 15

// generateRecords writes lines of fields with semicolons between them: a key in hexadecimal, a name in capitals,
// and then short fields, of which half are empty.
func generateRecords() ([]byte, error) {
	rng := rand.New(rand.NewPCG(1, 4))
	var text []byte
	for key := 0; len(text) < generatedSize; key++ {
		name := drawWord(rng, lexicon()) + " " + drawWord(rng, lexicon()) + " " + drawWord(rng, lexicon())
		text = fmt.Appendf(text, "%04X;%s", key, strings.ToUpper(name))
		for range recordFields - 2 {
			text = append(text, ';')
			switch rng.IntN(4) {
			case 0:
				text = fmt.Append(text, rng.IntN(1000))
			case 1:
				text = append(text, capitalized(drawWord(rng, lexicon()))[:1]...)
			}
		}
		text = append(text, '\n')
	}
	return text, nil
}
