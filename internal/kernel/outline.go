package kernel

import "github.com/hayrake/hayrake/internal/mem"

// OutlineLen is how many bytes an Outline compares at a start: two words.
const OutlineLen = 16

// outlineBudget is how many false candidates one call of the kernel compares before it gives
// up. They cost about as much as preparing a search that can choose better probes.
const outlineBudget = 128

// An Outline is a short pattern with a mask for each byte, and a list of pairs of bytes. One
// pass looks for both, and needs no preparation.
type Outline struct {
	// A start agrees with the outline if text[start+i]&Care[i] == Value[i] for each i under
	// OutlineLen. The further bytes are ignored, and let a caller store four at any such i.
	Value, Care [OutlineLen + 4]byte
	// Probes are the offsets, under OutlineLen, that are tested first.
	Probes [4]uint8
	// Pairs[:NumPairs] are looked for at every start too. The first byte is in the lower place.
	Pairs    [2]uint16
	NumPairs uint8
}

// Index returns the first start from "from" up to "to" that agrees with the outline or holds
// one of its pairs, taking the text to be followed by zeros. It returns -1 if there is none,
// or -2-pos if false candidates made it give up with none before pos.
//
// The level must not be Generic, and the starts must lie within the text.
func (o *Outline) Index(l Level, text []byte, from, to int) int {
	span(text, from, to)
	// The kernel takes whole blocks, so the last few starts are searched in a padded copy.
	for from < to {
		var i int
		starts := min(mem.After(to-from, Block-1), len(text)-from-(OutlineLen-1)) &^ (Block - 1)
		if starts > 0 {
			i = o.scan(l, &text[from], starts)
		} else {
			var padded [Block + OutlineLen]byte
			copy(padded[:], text[from:])
			starts, i = Block, o.scan(l, &padded[0], Block)
		}
		switch {
		case i == -1:
			from += min(starts, to-from)
		case i >= 0 && i < to-from:
			return from + i
		case i < 0 && -2-i < to-from:
			return i - from
		default:
			return -1
		}
	}
	return -1
}

func (o *Outline) scan(l Level, text *byte, starts int) int {
	if onARM64 {
		return outlineNEON(text, starts, o, outlineBudget)
	}
	return outline(text, starts, mem.Address(o), outlineBudget, uint8(l))
}
