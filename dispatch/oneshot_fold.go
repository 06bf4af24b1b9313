package dispatch

import (
	"bytes"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/mem"
)

// IndexFold is [Index] under Unicode simple case folding.
func IndexFold(text, needle []byte) int {
	switch fold.NeedOf(needle) {
	case fold.None:
		return Index(mem.String(text), mem.String(needle))
	case fold.ASCII:
		return indexFrom(text, engine.Pattern{Needle: needle, FoldASCII: true}, 0)
	}
	if len(text) <= quickReach && isASCII(needle) {
		// The Kelvin sign and the long s begin with these bytes. Where neither comes
		// before the end of the first ASCII match, that is the first match.
		i := indexFrom(text, engine.Pattern{Needle: needle, FoldASCII: true}, 0)
		seen := text
		if i >= 0 {
			seen = text[:i+len(needle)]
		}
		if bytes.IndexByte(seen, 0xe2) < 0 && bytes.IndexByte(seen, 0xc5) < 0 {
			return i
		}
	}
	if len(text) <= bareFoldUpTo {
		return bareFold(text, needle)
	}
	return indexUnicode(mem.HideSlice(text), mem.HideSlice(needle))
}

func isASCII(needle []byte) bool {
	var all byte
	for _, c := range needle {
		all |= c
	}
	return all < 0x80
}

// bareFold tries each start in turn.
func bareFold(text, needle []byte) int {
	keys := fold.TheKeys()
	for i := range text {
		if _, ok := keys.Match(text[i:], needle); ok {
			return i
		}
	}
	return -1
}

func indexUnicode(text, needle []byte) int {
	c, r := mem.Hide(&caseless{}), mem.Hide(&engine.Run{Once: true})
	c.prepare(needle, best)
	c.Search(text, r)
	return found(r)
}
