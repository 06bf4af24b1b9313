package kernel

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
	"unsafe"

	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/test/guard"
)

// A Window keeps its text and its streams in one struct, where a stray load or store would
// not fault. These two tests give the assembly each array apart.

func TestReverseBytesStaysInItsTarget(t *testing.T) {
	targets := guard.New(t, StreamBits)
	eachLevel(t, func(t *testing.T, l Level, random *rand.Rand, place func([]byte) []byte) {
		if l == Generic {
			t.Skip("this tier has no assembly")
		}
		for n := len(reversingOrder); n < 300; n++ {
			for _, placeTarget := range []func([]byte) []byte{targets.AtStart, targets.AtEnd} {
				source, target := place(randomText(random, 8, n)), placeTarget(make([]byte, n))
				reverseBytes(&target[0], &source[0], n, &reversingOrder, l.code())
				slices.Reverse(target)
				if !bytes.Equal(target, source) {
					t.Fatalf("%q reversed twice is %q", source, target)
				}
			}
		}
	})
}

func TestStepsStayInTheirArrays(t *testing.T) {
	const streamBytes = 8 * (MaxStreams*streamWords + 1)
	classes := []Step{NewRangeStep(0, 0x7f, 0), NewRangeStep(0, 0, 0), NewTableStep(ByteSet{})}
	steps := slices.Clone(classes)
	for kind := Advance; kind <= Xor; kind++ {
		steps = append(steps, NewStep(kind, 1))
	}
	var program []Step
	for _, s := range steps {
		program = append(program, s.On(0, 0, 0), s.On(MaxStreams-1, MaxStreams-1, MaxStreams-1))
	}
	texts, streams, programs := guard.New(t, StreamBits), guard.New(t, streamBytes), guard.New(t, StreamBits)
	eachLevel(t, func(t *testing.T, l Level, _ *rand.Rand, _ func([]byte) []byte) {
		if l == Generic {
			t.Skip("this tier has no assembly")
		}
		for _, place := range []func(*guard.Region, []byte) []byte{(*guard.Region).AtStart, (*guard.Region).AtEnd} {
			placedProgram := place(programs, unsafe.Slice(mem.Address(&program[0]), len(program)*int(unsafe.Sizeof(Step{}))))
			placeWords := func(size int) *uint64 { return (*uint64)(unsafe.Pointer(&place(streams, make([]byte, size))[0])) }
			for words := 1; words <= streamWords; words++ {
				text := place(texts, make([]byte, 64*words))
				if l.Complete() {
					runSteps(&placedProgram[0], len(program), placeWords(streamBytes), &text[0], words, 1, l.code())
					continue
				}
				for i := range classes {
					classes[i].class(l, unsafe.Slice(placeWords(8*words), words), text)
				}
			}
		}
	})
}

// Pieces keeps its rows on the heap, where a stray load would not fault either.
func TestPiecesStayInTheirRows(t *testing.T) {
	eachLevel(t, func(_ *testing.T, l Level, _ *rand.Rand, place func([]byte) []byte) {
		const length = MaxPieceErrors + 1
		for round := range 200 {
			p := NewLetterPieces(l, LaneGroup, []Piece{{Classes: make([]int, length), Errors: round % length}}, round%2 == 0)
			p.rows[0] = unsafe.Slice((*uint16)(unsafe.Pointer(&place(make([]byte, 2*length))[0])), length)
			p.Find(make([]byte, TextBytes(LaneGroup)), LaneGroup, make([]uint64, p.RoomWords()), make([]uint64, LaneGroup))
		}
	})
}

func TestBelow(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 5000 {
		var s Stream
		blank := -uint64(round % 2)
		for i := range s {
			s[i] = blank
		}
		highest := random.IntN(StreamBits)
		lowest := max(highest-random.IntN(1<<(round%13)), 0)
		// Some bits differ at the edges of the range, on both sides, and some anywhere.
		want := -1
		for _, i := range []int{highest + 1, highest, lowest, lowest - 1, random.IntN(StreamBits), random.IntN(StreamBits)} {
			if 0 <= i && i < StreamBits && random.IntN(3) == 0 {
				s[i/64] = s[i/64]&^(1<<(i%64)) | ^blank&(1<<(i%64))
				if lowest <= i && i <= highest {
					want = max(want, i)
				}
			}
		}
		if got := s.Below(highest, lowest, blank); got != want && (want >= 0 || got >= lowest) {
			t.Fatalf("Below(%d, %d, %#x) = %d, want %d", highest, lowest, blank, got, want)
		}
	}
}
