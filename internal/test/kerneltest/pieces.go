package kerneltest

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hayrake/hayrake/internal/kernel"
	"github.com/hayrake/hayrake/internal/test/guard"
)

// laneBytes is how many bytes of text a lane reads.
const laneBytes = kernel.LaneOverlap + kernel.LanePositions

// pieceEnds returns a bit for each byte of a lane's text with which the piece ends, by the plain table of
// edit distances. Every beginning of the piece is taken to end, with no errors, just before the lane.
func pieceEnds(text []byte, piece kernel.Piece, classes []class, gaps bool) (ends uint64) {
	column := make([]int, len(piece.Classes)+1)
	for b, c := range text {
		diagonal := 0
		for i, number := range piece.Classes {
			errors := diagonal
			if !classes[number].has(c) {
				errors++
			}
			if gaps {
				errors = min(errors, column[i]+1, column[i+1]+1)
			}
			diagonal, column[i+1] = column[i+1], errors
		}
		if column[len(piece.Classes)] <= piece.Errors {
			ends |= 1 << b
		}
	}
	return ends
}

// plantPiece writes an occurrence of the piece somewhere in text, with up to one error too many.
func plantPiece(random *rand.Rand, text []byte, piece kernel.Piece, classes []class) {
	var occurrence []byte
	for _, number := range piece.Classes {
		c := byte(random.Uint32())
		for !classes[number].has(c) {
			c++
		}
		occurrence = append(occurrence, c)
	}
	for range min(random.IntN(piece.Errors+2), len(occurrence)) {
		i, removed := random.IntN(len(occurrence)), random.IntN(2)
		occurrence = slices.Replace(occurrence, i, i+removed, randomBytes(random, random.IntN(2), 0xff)...)
	}
	copy(text[random.IntN(len(text)):], occurrence)
}

// Pieces checks Pieces.Find with each number of errors, with gaps and without. The lengths are the
// positions to decide, which it rounds up to whole lanes.
func Pieces(t *testing.T, l kernel.Level, lengths []int) {
	classes := []class{
		rangeClass(0, 0, 0), rangeClass(0xff, 0xff, 0), rangeClass('k', 'k', 0x20), rangeClass(0x70, 0x90, 0),
		tableClass(sparseTables(newRandom())).inverted(),
	}
	var nonMembers []kernel.Step
	for _, c := range classes {
		nonMembers = append(nonMembers, c.step.Inverted())
	}
	checkPieces(t, lengths, classes, func(lanes int, pieces []kernel.Piece, gaps bool) *kernel.Pieces {
		return kernel.NewPieces(l, lanes, nonMembers, pieces, gaps)
	})

	var letters []class
	for c := range byte(kernel.NotASCII) {
		letters = append(letters, class{has: func(b byte) bool { return b&kernel.LetterMask == c }})
	}
	checkPieces(t, lengths, append(letters, rangeClass(0x80, 0xff, 0)), func(lanes int, pieces []kernel.Piece, gaps bool) *kernel.Pieces {
		return kernel.NewLetterPieces(l, lanes, pieces, gaps)
	})
}

// greatestCapacity returns about the most lanes that a search with so many classes may be prepared
// for. The offsets of its streams then need all of their 16 bits.
func greatestCapacity(classes int) int {
	const spareBytes = 128 // more than a stream has beyond its lanes
	return 8 * (1<<16/classes - spareBytes) / kernel.LanePositions &^ (kernel.LaneGroup - 1)
}

func checkPieces(t *testing.T, lengths []int, classes []class, prepare func(lanes int, pieces []kernel.Piece, gaps bool) *kernel.Pieces) {
	t.Helper()
	const (
		longestPiece = 28 // positions: enough to reach back past a lane's first byte
		mostLanes    = 5*kernel.LaneGroup + 1
	)
	random := newRandom()
	texts, rooms, results := guard.New(t, regionSize), guard.New(t, regionSize), guard.New(t, regionSize)
	// The first of these fill each width of vector in part and in whole.
	laneCounts := []int{1, 2, 3, 4, 5, kernel.LaneGroup, kernel.LaneGroup + 1}
	for _, n := range lengths {
		laneCounts = append(laneCounts, min(n/kernel.LanePositions+1, mostLanes))
	}
	slices.Sort(laneCounts)
	for _, lanes := range slices.Compact(laneCounts) {
		wholeGroups := (lanes + kernel.LaneGroup - 1) / kernel.LaneGroup * kernel.LaneGroup
		capacity := wholeGroups
		if lanes == kernel.LaneGroup+1 {
			capacity = greatestCapacity(len(classes))
		}
		for form := range 2 * (kernel.MaxPieceErrors + 1) {
			gaps, pieces := form%2 == 0, []kernel.Piece{{Errors: form / 2}, {Errors: random.IntN(form/2 + 1)}}
			pieces = pieces[:1+random.IntN(2)]
			for i := range pieces {
				for range 1 + pieces[i].Errors + random.IntN(longestPiece-pieces[i].Errors) {
					pieces[i].Classes = append(pieces[i].Classes, random.IntN(len(classes)))
				}
			}
			search := prepare(capacity, pieces, gaps)
			for _, s := range sides {
				text := randomBytes(random, kernel.TextBytes(lanes), 0xff)
				for i := range 2 * lanes {
					plantPiece(random, text, pieces[i%len(pieces)], classes)
				}
				// What the room held before must not matter, and a bit that is clear must stay so.
				room, before := make([]uint64, search.RoomWords()), make([]uint64, wholeGroups)
				for i := range room {
					room[i] = random.Uint64()
				}
				for i := range before {
					before[i] = ^(uint64(1) << random.IntN(64))
				}
				ends := place(results, s, before)
				search.Find(place(texts, s, text), lanes, place(rooms, s, room), ends)
				for lane, want := range before[:lanes] {
					laneText := text[lane*kernel.LanePositions:][:laneBytes]
					for _, piece := range pieces {
						want &^= pieceEnds(laneText, piece, classes, gaps)
					}
					if (ends[lane]^want)>>kernel.LaneOverlap != 0 {
						t.Fatalf("%v (gaps: %t) in lane %d of %d, %q:\n got %064b\nwant %064b", pieces, gaps, lane, lanes, laneText, ends[lane], want)
					}
				}
			}
		}
	}
}
