package corpus

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
)

// generatedSize is enough that the texts of the suite "long" do not repeat.
const generatedSize = 2 << 20

const (
	commonWords = "the of and to in a is that it for as with was be by on not this are or from at which but have an " +
		"they one all were their there when been more so if will would other into some than them light then these " +
		"time may first any very through between after water same little where much before must such great"
	onsets = ",,,,,b,c,c,d,d,f,g,h,l,l,m,m,n,n,p,p,r,r,r,s,s,t,t,t,v,w,th,st,pr,tr,ch,sh,gr,pl,qu,j,k"
	vowels = "e,e,e,e,e,a,a,a,i,i,i,o,o,o,u,ea,ou"
	codas  = ",,,,,,,,n,n,r,r,s,s,t,l,d,m,c,nt,st,x"
	ends   = ",,,,,,,e,s,s,ed,ing,er,ly,y,tion,ness,al,ize"
)

// lexicon has common English words, and then rarer and rarer ones that are made of English syllables.
var lexicon = sync.OnceValue(func() []string {
	const size = 30_000
	rng := rand.New(rand.NewPCG(1, 0))
	part := func(list string) string {
		parts := strings.Split(list, ",")
		return parts[rng.IntN(len(parts))]
	}
	words, seen := strings.Fields(commonWords), map[string]bool{}
	for len(words) < size {
		word := ""
		for range 1 + rng.IntN(2) + len(words)/(size/2) {
			word += part(onsets) + part(vowels) + part(codas)
		}
		word += part(ends)
		if len(word) >= shortestWord && !seen[word] {
			words, seen[word] = append(words, word), true
		}
	}
	return words
})

// GeneratedVocabulary stands in for Vocabulary. It has the words of the generated texts.
var GeneratedVocabulary Dictionary = sync.OnceValues(func() ([]string, error) {
	words := slices.DeleteFunc(slices.Clone(lexicon()), func(word string) bool { return len(word) < shortestWord })
	slices.Sort(words)
	return slices.Compact(words), nil
})

// drawWord gives each doubling of the rank the same weight, which is Zipf's law. It uses no floating point, so
// every CPU draws the same words.
func drawWord(rng *rand.Rand, words []string) string {
	for {
		octave := 4 << rng.IntN(13)
		if rank := octave - 4 + rng.IntN(octave); rank < len(words) {
			return words[rank]
		}
	}
}

func capitalized(word string) string { return strings.ToUpper(word[:1]) + word[1:] }

// generateProse writes sentences in lines of about 72 bytes.
func generateProse() ([]byte, error) {
	rng := rand.New(rand.NewPCG(1, 1))
	var text []byte
	for lineStart := 0; len(text) < generatedSize; {
		for i, n := 0, 6+rng.IntN(24); i < n; i++ {
			word := drawWord(rng, lexicon())
			if i == 0 || rng.IntN(40) == 0 {
				word = capitalized(word)
			}
			switch {
			case i == n-1:
				word += "."
			case rng.IntN(12) == 0:
				word += ","
			}
			text = append(text, word+" "...)
			if len(text)-lineStart > 68 {
				text[len(text)-1], lineStart = '\n', len(text)
			}
		}
	}
	return text, nil
}

// statements are those of generated source. A name takes the place of each @, an exported name that of each $,
// a word that of each ~, and a number that of each #.
var statements = []string{
	"\t@ := @.$(@, @)\n",
	"\t@, err := $(@)\n\tif err != nil {\n\t\treturn nil, err\n\t}\n",
	"\tfor i, @ := range @.@ {\n\t\t@[i] = @$(@)\n\t}\n",
	"\tif len(@) > # && !@.@ {\n\t\treturn nil, fmt.Errorf(\"~ ~ ~: %q\", @)\n\t}\n",
	"\t// $ ~ ~ ~ ~ ~ ~ ~ ~.\n",
	"\t@.$ = append(@.$, @[#:]...)\n",
	"\tswitch @ {\n\tcase $:\n\t\t@++\n\tcase $$:\n\t\t@ |= 0x#\n\t}\n",
	"\treturn &$${@: @, @: #}, nil\n}\n\n// $ ~ ~ ~ ~ ~ ~.\nfunc (@ *$) $(@ []byte, @ int) (*$, error) {\n",
}

// generateSource writes what looks like Go.
func generateSource() ([]byte, error) {
	rng := rand.New(rand.NewPCG(1, 2))
	names := lexicon()[len(strings.Fields(commonWords)):][:4000]
	var text bytes.Buffer
	for text.Len() < generatedSize {
		for _, c := range statements[rng.IntN(len(statements))] {
			switch c {
			case '@':
				text.WriteString(drawWord(rng, names))
			case '$':
				text.WriteString(capitalized(drawWord(rng, names)))
			case '~':
				text.WriteString(drawWord(rng, lexicon()))
			case '#':
				fmt.Fprint(&text, rng.IntN(2<<rng.IntN(10)))
			default:
				text.WriteRune(c)
			}
		}
	}
	return text.Bytes(), nil
}
