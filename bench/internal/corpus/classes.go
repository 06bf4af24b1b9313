package corpus

import (
	"bytes"
	"fmt"
	"math/rand/v2"
)

// A Style is a way to loosen a cut of a text into a class pattern that still matches it.
type Style struct {
	Name string
	// share gives the number of positions to loosen, out of n.
	share func(n int) int
	// wildcards loosens them to any byte, not to a class of like bytes.
	wildcards bool
}

// Styles returns the styles, the one closest to a literal first.
func Styles() []Style {
	return []Style{
		{Name: "wildcards", share: func(n int) int { return (n + 9) / 10 }, wildcards: true},
		{Name: "quarter", share: func(n int) int { return (n + 3) / 4 }},
		{Name: "every", share: func(n int) int { return n }},
	}
}

// Patterns is From with each needle loosened into a class pattern of c.Length positions.
func (c Cut) Patterns(text []byte, style Style) []Search {
	rng := rand.New(rand.NewPCG(c.Seed, ^uint64(c.Length)))
	class := likeBytes
	if len(bytes.Trim(text, "ACGTN\r\n")) == 0 {
		class = likeBases
	}
	return c.derive(text, func(origin int) []byte {
		var pattern []byte
		for i, rank := range rng.Perm(c.Length) {
			switch b := text[origin+i]; {
			case rank >= style.share(c.Length):
				pattern = append(pattern, literal(b)...)
			case style.wildcards:
				pattern = append(pattern, '.')
			default:
				pattern = append(pattern, class(rng, b)...)
			}
		}
		return pattern
	})
}

func literal(b byte) string {
	if isLetter(b) || isDigit(b) {
		return string(rune(b))
	}
	return fmt.Sprintf(`\x%02x`, b)
}

func isLetter(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }
func isDigit(b byte) bool  { return '0' <= b && b <= '9' }

// likeBases returns an IUPAC code that includes b: of two bases three times in four, and otherwise of three.
func likeBases(rng *rand.Rand, b byte) string {
	others := bytes.ReplaceAll([]byte("ACGT"), []byte{b}, nil)
	rng.Shuffle(len(others), func(i, j int) { others[i], others[j] = others[j], others[i] })
	return "[" + literal(b) + string(others[:1+rng.IntN(4)/3]) + "]"
}

// likeBytes returns a class that a person might write for b.
func likeBytes(rng *rand.Rand, b byte) string {
	var classes []string
	switch {
	case isLetter(b):
		sameCase := "[a-z]"
		if b <= 'Z' {
			sameCase = "[A-Z]"
		}
		classes = []string{sameCase, sameCase, `\w`, fmt.Sprintf("[%c%c]", b, b^0x20)}
	case isDigit(b):
		classes = []string{`\d`, "[0-9a-f]"}
	case b == ' ' || b == '\t' || b == '\n' || b == '\r':
		classes = []string{`[ \t\r\n]`}
	case '!' <= b && b <= '~':
		classes = []string{"[^0-9A-Za-z]", `[\x21-\x2f\x3a-\x40\x5b-\x60\x7b-\x7e]`}
	default:
		// A known high nibble, or a register in the low three bits of an opcode.
		classes = []string{fmt.Sprintf(`[\x%02x-\x%02x]`, b&^15, b|15), fmt.Sprintf(`[\x%02x-\x%02x]`, b&^7, b|7)}
	}
	return classes[rng.IntN(len(classes))]
}
