package input

import (
	"bytes"
	"encoding/binary"
	"unicode/utf8"
)

// sampleSize is how many bytes a guess rests on.
const sampleSize = 512

// Compressed names the format of the packed data that head starts, or is empty.
func Compressed(head []byte) string { return string(compression(head)) }

// UnmarkedUTF16 returns "utf-16le" or "utf-16be" if head starts what looks like
// such text, and else "". The sign is that spaces, newlines and other ASCII put
// NULs on one side, and that hardly a unit is a control character.
func UnmarkedUTF16(head []byte) string {
	head = head[:min(len(head), sampleSize)&^1]
	switch {
	case bytes.IndexByte(head, 0) < 0:
		return ""
	case readsAsUTF16(head, binary.LittleEndian):
		return "utf-16le"
	case readsAsUTF16(head, binary.BigEndian):
		return "utf-16be"
	}
	return ""
}

func readsAsUTF16(head []byte, order binary.ByteOrder) bool {
	ascii, swapped := 0, 0
	for i := 0; i < len(head); i += 2 {
		switch unit := order.Uint16(head[i:]); {
		case unit < ' ' && (unit < '\t' || unit > '\r'):
			return false
		case unit < utf8.RuneSelf:
			ascii++
		case unit&0xff == 0:
			swapped++
		}
	}
	return ascii >= 3 && ascii*8 >= len(head)/2 && swapped*4 <= ascii
}

// EndsLinesWithCR reports whether head starts text whose lines end in a bare
// carriage return, as on the classic Mac OS. A last newline is overlooked.
func EndsLinesWithCR(head []byte) bool {
	if i := bytes.IndexByte(head, '\n'); i >= 0 && i < len(head)-1 {
		return false
	}
	return bytes.Count(head, []byte{'\r'}) > 1 && bytes.IndexByte(head, 0) < 0
}

// Evidence is what a piece of text says about its encoding. The evidence of
// several pieces is their union.
type Evidence uint8

// ASCII gives no evidence.
const (
	ForUTF8 Evidence = 1 << iota
	AgainstUTF8
)

// Examine judges text by a sample that starts at its first byte beyond ASCII.
func Examine(text []byte) Evidence {
	for len(text) >= 8 && binary.LittleEndian.Uint64(text)&0x8080808080808080 == 0 {
		text = text[8:]
	}
	var e Evidence
	for i := 0; i < min(len(text), sampleSize); {
		r, size := utf8.DecodeRune(text[i:])
		if r == utf8.RuneError && size == 1 {
			return AgainstUTF8
		}
		if size > 1 {
			e = ForUTF8
		}
		i += size
	}
	return e
}
