package kerneltest

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/test/guard"
)

// Gate checks kernel.Gate, on ranges of bytes and on scattered ones. Each length sets the
// number of blocks.
func Gate(t *testing.T, l kernel.Level, lengths []int) {
	const batchBytes = kernel.BatchSize * kernel.Block
	random, texts := newRandom(), guard.New(t, regionSize)
	for round, length := range lengths {
		// All members lie in one half of the bytes, where a gate confuses none.
		var members [256]bool
		ignore, half := pick(random, []byte{0, 0x20, 0x21}), 0x80*random.IntN(2)
		one, other := random.IntN(0x80), random.IntN(0x80)
		for c := min(one, other); c <= max(one, other); c++ {
			members[byte(half+c)|ignore] = round%2 == 0 || random.IntN(2) == 0
		}
		from, blocks := random.IntN(2)*random.IntN(kernel.Block), 1+length%200
		text := randomBytes(random, from+blocks*kernel.Block, 0xff)
		for i, c := range text {
			if members[c|ignore] && random.IntN(64<<(round%5*2)) > 0 {
				text[i] ^= 0x80
			}
		}
		gate := kernel.NewGate(&members, ignore)
		for _, s := range sides {
			batch, got := gate.Next(l, place(texts, s, text), from, blocks)
			if batch < from || batch >= len(text) || (batch-from)%kernel.Block != 0 || got == 0 && batch+batchBytes < len(text) {
				t.Fatalf("%+v, %d blocks from %d: got %x at %d", gate, blocks, from, got, batch)
			}
			var want uint64
			for i := from; i < min(batch+batchBytes, len(text)); i++ {
				switch {
				case !members[text[i]|ignore]:
				case i < batch:
					t.Fatalf("%+v, %d blocks from %d: it skips a member at %d", gate, blocks, from, i)
				default:
					want |= 1 << ((i - batch) / kernel.Block)
				}
			}
			if got != want {
				t.Fatalf("%+v, %d blocks from %d: got %x at %d, want %x", gate, blocks, from, got, batch, want)
			}
		}
	}
}

// GateAtEachByte checks that kernel.Gate sees a lone member wherever it lies: of a range, of a range
// with bits to ignore, and of a scattered set.
func GateAtEachByte(t *testing.T, l kernel.Level, _ []int) {
	const blocks = 9 // the kernel skips four at a time, and then has one left
	text := make([]byte, blocks*kernel.Block)
	for _, gate := range []kernel.Gate{
		kernel.NewGate(&[256]bool{'a': true}, 0),
		kernel.NewGate(&[256]bool{'a': true}, 0x20),
		kernel.NewGate(&[256]bool{'a': true, 'z': true}, 0),
	} {
		for i := range text {
			text[i] = 'a'
			if batch, got := gate.Next(l, text, 0, blocks); batch > i || got != 1<<((i-batch)/kernel.Block) {
				t.Fatalf("%+v, with a member at %d: got %x at %d", gate, i, got, batch)
			}
			text[i] = 0
		}
	}
}

// lexiconAlphabets give buckets of every size. They hold the bytes beside the letters, and
// those that differ from a letter only in the high bit.
var lexiconAlphabets = []string{"ab", "aA\x00", "@AZ[`az{", "aaaaaaaAb\xc1\xe1"}

// lowered returns text with its ASCII letters in lower case.
func lowered(text []byte) []byte {
	text = bytes.Clone(text)
	for i, c := range text {
		if 'A' <= c && c <= 'Z' {
			text[i] += 'a' - 'A'
		}
	}
	return text
}

// cutTerms returns up to n terms of at least shortest bytes, in lexical order. They are cut
// from text, and a third have one byte changed.
func cutTerms(random *rand.Rand, text []byte, n, shortest int) []kernel.Term {
	cuts := make([]string, n)
	for i := range cuts {
		length := shortest + random.IntN(kernel.MaxTerm-shortest+1)
		cut := bytes.Clone(text[random.IntN(len(text)-length+1):][:length])
		if i%3 == 0 {
			cut[random.IntN(length)] = pick(random, text)
		}
		cuts[i] = string(cut)
	}
	slices.Sort(cuts)
	var terms []kernel.Term
	for _, cut := range slices.Compact(cuts) {
		var term kernel.Term
		term.Length = uint8(copy(term.Text[:], cut))
		terms = append(terms, term)
	}
	return terms
}

// Lexicon checks kernel.Lexicon. Each length sets the number of blocks and of terms.
func Lexicon(t *testing.T, l kernel.Level, lengths []int) {
	random, texts := newRandom(), guard.New(t, regionSize)
	for round, length := range lengths {
		fold, onlyASCII := random.IntN(2) == 0, random.IntN(3) == 0
		blocks, alphabet := 1+length%16, []byte(lexiconAlphabets[round%len(lexiconAlphabets)])
		text := make([]byte, blocks*kernel.Block+kernel.LexiconReach-1)
		for i := range text {
			text[i] = pick(random, alphabet)
		}
		folded := text
		if fold {
			folded = lowered(text)
		}
		n, shortest := 1+length*7%900, 1+random.IntN(10)
		if length%16 == 15 {
			n, shortest = 4000, 1 // enough to crowd a bucket
		}
		terms := cutTerms(random, folded, n, shortest)
		x := kernel.NewLexicon(terms, fold, onlyASCII)
		var masks [kernel.BatchSize]uint64
		for i := range blocks {
			masks[i] = random.Uint64() | 1 | 1<<63
		}
		got := lookUpAll(t, l, x, place(texts, sides[random.IntN(2)], text), &masks, 1<<blocks-1)
		checkFinds(t, terms, folded, onlyASCII, &masks, got)
	}
}

// lookUpAll returns the term at each start of a batch. It holds each call to the twin's.
func lookUpAll(t *testing.T, l kernel.Level, x *kernel.Lexicon, text []byte, masks *[kernel.BatchSize]uint64, nonzero uint64) []uint16 {
	t.Helper()
	numbers := make([]uint16, len(text)/kernel.Block*kernel.Block)
	for nonzero != 0 {
		var finds, twinFinds [kernel.MaxFinds]kernel.Find
		n, tries, left := x.Look(l, text, 0, masks, nonzero, &finds)
		twinN, twinTries, twinLeft := x.Look(kernel.Generic, text, 0, masks, nonzero, &twinFinds)
		if !slices.Equal(finds[:n], twinFinds[:twinN]) || tries != twinTries || left != twinLeft || left == nonzero {
			t.Fatalf("in %q: got %v, %d tries, %x left; the twin %v, %d, %x", text, finds[:n], tries, left, twinFinds[:twinN], twinTries, twinLeft)
		}
		for _, find := range finds[:n] {
			numbers[find.Start] = find.Term
		}
		nonzero = left
	}
	return numbers
}

// checkFinds holds the number that each start got to that of the longest term there.
func checkFinds(t *testing.T, terms []kernel.Term, text []byte, onlyASCII bool, masks *[kernel.BatchSize]uint64, got []uint16) {
	t.Helper()
	numbers, taken := map[string]uint16{}, map[uint16]bool{kernel.NoTerm: true}
	for _, term := range terms {
		numbers[string(term.Text[:term.Length])], taken[term.Number] = term.Number, true
	}
	for start, number := range got {
		want := uint16(kernel.NoTerm)
		for length := kernel.MaxTerm; length > 0 && want == kernel.NoTerm; length-- {
			want = numbers[string(text[start:][:length])]
		}
		switch {
		case masks[start/kernel.Block]>>(start%kernel.Block)&1 == 0:
			want = kernel.NoTerm
		case onlyASCII && slices.Max(text[start:][:kernel.TermHalf]) >= 0x80:
			want = kernel.UnknownTerm
		case !taken[number] && taken[kernel.UnknownTerm] && (want == kernel.UnknownTerm || want == kernel.NoTerm):
			continue // the start's bucket is crowded
		}
		if number != want {
			t.Fatalf("at %q: got term %d, want %d", text[start:][:kernel.LexiconReach], number, want)
		}
	}
}
