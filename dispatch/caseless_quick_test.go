package dispatch

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/kernel"
)

// firstCaselessMatch compares at every start from pos on.
func firstCaselessMatch(text []byte, pos int, needle []byte) (start, end int) {
	for start = pos; start < len(text); start++ {
		if n, ok := fold.TheKeys().Match(text[start:], needle); ok && fold.Boundary(text, start) == start {
			return start, start + n
		}
	}
	return -1, 0
}

func TestQuickCaselessLosesNoMatch(t *testing.T) {
	letters := [][]string{
		{"k", "K", "\u212a"}, {"s", "S", "ſ"}, {"ι", "Ι", "\u0345", "\u1fbe"}, {"т", "Т", "ᲄ", "ᲅ"}, {"ω", "Ω", "\u2126"},
		{"θ", "Θ", "ϑ", "ϴ"}, {"μ", "Μ", "µ"}, {"ß", "ẞ"}, {"Ⱥ", "ⱥ"}, {"ա", "Ա"}, {"ა", "Ა"}, {"𐐀", "𐐨"},
		{"π", "Π", "ϖ"}, {"ε", "Ε", "ϵ"}, {"σ", "Σ", "ς"}, {"α"}, {"\x00"}, {"\xbe"}, {"\xe2"}, {"\xc5"},
	}
	forEachLevel(t, func(t *testing.T, level kernel.Level) {
		random := rand.New(rand.NewPCG(1, 2))
		spell := func(word []int) (text []byte) {
			for _, letter := range word {
				forms := letters[letter]
				text = append(text, forms[random.IntN(1+random.IntN(len(forms)))]...)
			}
			return text
		}
		for range 20_000 {
			alphabet := random.Perm(len(letters))[:1+random.IntN(4)]
			word := func(n int) (word []int) {
				for range n {
					word = append(word, alphabet[random.IntN(len(alphabet))])
				}
				return word
			}
			sought := word(1 + random.IntN(1+random.IntN(20)))
			needle := spell(sought)
			text := slices.Concat(spell(word(random.IntN(20))), bytes.Repeat([]byte{' '}, random.IntN(150)),
				spell(word(random.IntN(4))), spell(sought[random.IntN(2):]), spell(word(random.IntN(60))))
			pos, reach := random.IntN(1+random.IntN(len(text)+1)), 1+random.IntN(2*len(text)+1)
			var o fold.Outline
			o.Fill(needle)
			start, end := quickCaseless(level, text, pos, needle, &o, reach)
			if start < -1 && gaveUpAt(start) >= pos {
				start, end = firstCaselessMatch(text, gaveUpAt(start), needle)
			}
			if wantStart, wantEnd := firstCaselessMatch(text, pos, needle); start != wantStart || end != wantEnd {
				t.Fatalf("%+q in %+q from %d with reach %d: got [%d,%d), want [%d,%d)", needle, text, pos, reach, start, end, wantStart, wantEnd)
			}
		}
	})
}

// A search that gave up would have to prepare, which costs more than a near match does.
func TestQuickCaselessServesEveryScript(t *testing.T) {
	forEachLevel(t, func(t *testing.T, level kernel.Level) {
		if level == kernel.Generic {
			t.Skip("this tier has no outline kernel")
		}
		for needle, prose := range map[string]string{
			"ΘΈΜΙΣ": "το σπίτι με τα ᾶ θέματα ", "ПОСТ": "просто — так и стоп ", "DESK": "“dusk” — and a task ",
			"ԽՈՏ": "խոսք և տուն ", "ᲗᲘᲕᲐ": "თივი და ველი ",
		} {
			before := strings.Repeat(prose, 2000)
			var o fold.Outline
			o.Fill([]byte(needle))
			text := []byte(before + strings.ToLower(needle) + before)
			if got, _ := quickCaseless(level, text, 0, []byte(needle), &o, len(text)); got != len(before) {
				t.Errorf("%s: got %d, want %d", needle, got, len(before))
			}
		}
	})
}

func TestQuickCaselessGivesUpOnDenseFalseCandidates(t *testing.T) {
	forEachLevel(t, func(t *testing.T, level kernel.Level) {
		for cause, search := range map[string][2]string{
			"probes": {"abaaaaaaak", "aaaaaaak"}, "odd forms": {"sx", "ſ"},
		} {
			var o fold.Outline
			o.Fill([]byte(search[0]))
			text := repeated(search[1], 1<<16)
			if got, _ := quickCaseless(level, text, 0, []byte(search[0]), &o, len(text)); got >= -1 || gaveUpAt(got) > 2<<10 {
				t.Errorf("%s: got %d", cause, got)
			}
		}
	})
}
