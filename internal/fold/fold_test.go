package fold

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
)

// The package leans on these facts of the Unicode tables, which a new Go may change.
func TestEveryCharacter(t *testing.T) {
	keys := TheKeys()
	for r := range rune(unicode.MaxRune + 1) {
		other := unicode.SimpleFold(r)
		if other == r {
			continue
		}
		text, otherText := []byte(string(r)), []byte(string(other))
		key, _ := keys.At(text, 0)
		if otherKey, _ := keys.At(otherText, 0); key != otherKey || !strings.EqualFold(string(key), string(r)) {
			t.Errorf("%U has key %U, and %U has %U", r, key, other, otherKey)
		}
		var w Window
		w.Fill(text, MaxWindow)
		if w.Len == 0 || w.Len > Longest(len(text)) {
			t.Errorf("the window of %U has %d bytes", r, w.Len)
		}
		if p := w.Pattern(); p.Agree(otherText) != len(otherText) && !slices.Contains(w.OddForms[:w.NumOddForms], [2]byte(otherText)) {
			t.Errorf("the window of %U neither admits %U nor lists it as an odd form", r, other)
		}
		if utf8.RuneLen(other) > Longest(len(text)) {
			t.Errorf("%U grows into %U", r, other)
		}
	}
}

func TestTwoWayAgreesWithMatch(t *testing.T) {
	pieces := []string{"k", "K", "\u212a", "я", "Я", "s", "ſ", "\x8f", "\xd1", "\xe2\x84"}
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 30000 {
		kinds := 4 + round%7
		some := func(n int) (b []byte) {
			for range n {
				b = append(b, pieces[random.IntN(kinds)]...)
			}
			return b
		}
		needle, text := some(1+random.IntN(7)), some(random.IntN(50))
		text = slices.Insert(text, random.IntN(len(text)+1), needle...)
		var got, want [][2]int
		r := engine.Run{Overlapping: round%2 == 0, Yield: func(start, end int) bool { got = append(got, [2]int{start, end}); return true }}
		for i := 0; i < len(text); i++ {
			if n, ok := TheKeys().Match(text[i:], needle); ok && Boundary(text, i) == i {
				want = append(want, [2]int{i, i + n})
				if !r.Overlapping {
					i += n - 1
				}
			}
		}
		tw := NewTwoWay(needle)
		tw.Search(text, random.IntN(len(text)), &r)
		tw.Search(text, len(text), &r)
		if !slices.Equal(got, want) {
			t.Fatalf("%q in %q: got %v, want %v", needle, text, got, want)
		}
	}
}

func TestLongestDoesNotWrap(t *testing.T) {
	const most = math.MaxInt / 3
	for m, want := range map[int]int{0: 0, 5: 15, most: 3 * most, most + 1: math.MaxInt, math.MaxInt: math.MaxInt} {
		if got := Longest(m); got != want {
			t.Errorf("Longest(%d) = %d, want %d", m, got, want)
		}
	}
}
