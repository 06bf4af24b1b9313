package kernel

import (
	"encoding/binary"

	"github.com/hayrake/hayrake/internal/mem"
)

// This file finds pieces of a pattern with errors, on bit streams that run forwards.
//
// The automaton shifts each of its states at every step. A shift across a whole vector would cost
// more than the rest of the step, so each 64-bit lane works alone. It holds 48 positions, and the 16
// before them. What lies further back is taken to match, which can only add candidates.

const (
	// LanePositions is how many positions of the text a lane decides.
	LanePositions = 48
	// LaneOverlap is how many before those it reads.
	LaneOverlap = 64 - LanePositions
	// MaxPieceErrors is the most errors in one piece.
	MaxPieceErrors = 4

	// LaneGroup is the lanes in the widest vector. The kernels work on whole groups.
	LaneGroup = 8
)

// A Piece is a run of a pattern's positions, to be found with a few errors.
type Piece struct {
	// Classes gives the number of each position's class.
	Classes []int
	Errors  int
}

// Pieces is a search for several pieces at once, in stretches of text of one size.
type Pieces struct {
	level Level
	// Lanes is the most lanes in a stretch.
	Lanes int
	// steps make a stream for each class, streamWords apart, with zeros for its bytes.
	steps       []Step
	streamWords int
	// rows gives, for each piece, the offset in bytes of each position's stream.
	rows   [][]uint16
	pieces []Piece
	gaps   bool
	// byLetters says that the classes are those of NewLetterPieces.
	byLetters bool
}

// NewPieces prepares a search in stretches of up to the given lanes, a multiple of LaneGroup.
// nonMembers has a class step for the bytes that are not in each class. If gaps is false, every error
// is a substitution.
func NewPieces(l Level, lanes int, nonMembers []Step, pieces []Piece, gaps bool) *Pieces {
	// The last group's load takes a whole vector.
	p := &Pieces{level: l, Lanes: lanes, streamWords: (lanes*LanePositions/64 + 2 + 7) &^ 7, pieces: pieces, gaps: gaps}
	if lanes%LaneGroup != 0 || 8*p.streamWords*len(nonMembers) > 1<<16 {
		panic("hayrake: no such search for pieces")
	}
	for i, step := range nonMembers {
		step.target = uint16(8 * p.streamWords * i)
		p.steps = append(p.steps, step)
	}
	for _, piece := range pieces {
		rows := make([]uint16, len(piece.Classes))
		for i, class := range piece.Classes {
			rows[i] = p.steps[class].target
		}
		if piece.Errors > MaxPieceErrors || len(rows) == 0 {
			panic("hayrake: no such piece")
		}
		p.rows = append(p.rows, rows)
	}
	return p
}

// These number the classes of NewLetterPieces.
const (
	// LetterMask leaves the bits of a byte that are the number of its class. Those tell the letters apart,
	// in either case.
	LetterMask = 0x1f
	// NotASCII is the number of a further class.
	NotASCII = LetterMask + 1
)

// NewLetterPieces is NewPieces with a fixed set of classes. On a tier that has all kernels, they take only
// as long to make as about six others.
func NewLetterPieces(l Level, lanes int, pieces []Piece, gaps bool) *Pieces {
	const ignored = 0xff &^ LetterMask
	var letterSteps []Step
	for c := range byte(NotASCII) {
		letterSteps = append(letterSteps, NewRangeStep(c|ignored, c|ignored, ignored).Inverted())
	}
	p := NewPieces(l, lanes, append(letterSteps, NewRangeStep(0, 0x7f, 0)), pieces, gaps)
	p.byLetters = true
	return p
}

// RoomWords returns the words that Find needs for its streams.
func (p *Pieces) RoomWords() int { return len(p.steps) * p.streamWords }

// TextBytes returns how many bytes of text Find reads for so many lanes.
func TextBytes(lanes int) int { return (lanes*LanePositions + LaneOverlap + 63) &^ 63 }

// These permutations put the bytes of each lane in place: by bytes within each 16, and by 16-bit words.
var spreadBytes, spreadWords = func() (bytes, words [64]byte) {
	for i := range bytes {
		bytes[i] = byte(i%16/8*LanePositions/8 + i%8)
	}
	for i := range len(words) / 2 {
		binary.LittleEndian.PutUint16(words[2*i:], uint16(i/4*LanePositions/16+i%4))
	}
	return bytes, words
}()

// Find clears bit b of ends[i], for b from LaneOverlap up, if some piece may end with the byte
// text[i*LanePositions+b]. It clears no such bit for another reason than a piece that ends there, or
// one that is alive at the lane's first byte. It does so for the given number of lanes. ends must have
// room for whole groups.
func (p *Pieces) Find(text []byte, lanes int, room, ends []uint64) {
	words := TextBytes(lanes) / 64
	text, room, ends = text[:64*words], room[:p.RoomWords()], ends[:(lanes+LaneGroup-1)&^(LaneGroup-1)]
	if lanes < 1 || lanes > p.Lanes {
		panic("hayrake: kernel range is outside the streams")
	}
	if !p.level.Complete() {
		p.findGo(text, room, ends[:lanes])
		return
	}
	if p.byLetters {
		letters(&text[0], words, &room[0], 8*p.streamWords, p.level.code())
	} else {
		runSteps(mem.Address(&p.steps[0]), len(p.steps), &room[0], &text[0], words, 1, p.level.code())
	}
	spread := &spreadBytes
	if p.level == AVX512 {
		spread = &spreadWords
	}
	for i, rows := range p.rows {
		form := p.pieces[i].Errors + (MaxPieceErrors+1)*flag(!p.gaps)
		piece(&rows[0], len(rows), form, &room[0], &ends[0], lanes, spread, p.level.code())
	}
}

func (p *Pieces) findGo(text []byte, room, ends []uint64) {
	for i := range p.steps {
		p.steps[i].class(p.level, room[i*p.streamWords:][:len(text)/64], text)
	}
	for lane := range ends {
		word, shift := lane*LanePositions/64, lane*LanePositions%64
		for _, piece := range p.pieces {
			var states [MaxPieceErrors + 1]uint64
			for _, class := range piece.Classes {
				stream := room[class*p.streamWords+word:]
				others, withOneFewer := stream[0]>>shift|stream[1]<<(64-shift), ^uint64(0)
				for d, before := range states[:piece.Errors+1] {
					states[d] = (before<<1 | others) & withOneFewer
					withOneFewer = before << 1
					if p.gaps {
						withOneFewer &= before & (states[d] << 1)
					}
				}
			}
			ends[lane] &= states[piece.Errors]
		}
	}
}
