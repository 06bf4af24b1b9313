package input

import (
	"bytes"
	"encoding/binary"
	"unicode/utf8"
)

// These set how an encoding is guessed. They are only bounds, which text passes with ease.
const (
	// excerptSize is how many bytes are examined.
	excerptSize = 512
	// minASCIIUnits is how many ASCII characters an excerpt of UTF-16 must have.
	minASCIIUnits = 3
	// maxUnitsPerASCII is how many 16-bit units it may have for each of them.
	maxUnitsPerASCII = 8
	// minASCIIPerSwapped is how many of them it must have for each unit whose low byte is
	// zero, as that of ASCII is when read in the wrong byte order.
	minASCIIPerSwapped = 4
)

// Compressed names the format of the packed data that head starts, or is empty.
func Compressed(head []byte) string { return string(compression(head)) }

// UTF16WithoutBOM returns "utf-16le" or "utf-16be" if head starts what looks like
// such text, and else "". The sign is that spaces, newlines and other ASCII put
// NULs on one side, and that no unit is a control character but white space.
func UTF16WithoutBOM(head []byte) string {
	head = head[:min(len(head), excerptSize)&^1]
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
	return ascii >= minASCIIUnits && ascii*maxUnitsPerASCII >= len(head)/2 && swapped*minASCIIPerSwapped <= ascii
}

// headSize is how many bytes of a text are searched for a carriage return or an
// escape sequence. It is only a bound on the cost, and is more than a first line takes.
const headSize = 16 << 10

// EndsLinesWithCR reports whether the lines of text end in a carriage return alone,
// as on the classic Mac OS. An editor may have added a last newline. Then it takes
// two carriage returns within the text to tell it from one line with a stray one.
func EndsLinesWithCR(text []byte) bool {
	body, hadNewline := bytes.CutSuffix(text, []byte{'\n'})
	body = bytes.TrimRight(body, "\r")
	head := body[:min(len(body), headSize)]
	if bytes.IndexByte(head, '\n') >= 0 {
		return false
	}
	returns := bytes.Count(head, []byte{'\r'})
	if returns == 0 || returns == 1 && hadNewline || bytes.ContainsFunc(head, isRareControl) {
		return false
	}
	return bytes.IndexByte(body, '\n') < 0 && bytes.IndexByte(body, 0) < 0
}

// isRareControl reports whether r is a control character that text hardly has:
// any but white space and escape.
func isRareControl(r rune) bool {
	return r < ' ' && (r < '\t' || r > '\r') && r != '\x1b'
}

// SeemsISO2022JP reports whether text soon has the escape sequence that shifts to JIS X 0208.
func SeemsISO2022JP(text []byte) bool {
	return bytes.Contains(text[:min(len(text), headSize)], []byte("\x1b$B"))
}

// Evidence is what a piece of text says about its encoding. The evidence of
// several pieces is their union.
type Evidence uint8

// ASCII gives no evidence.
const (
	ForUTF8     Evidence = 1 << iota // it has a valid character beyond ASCII
	AgainstUTF8                      // it has an invalid byte
)

// Examine judges text by an excerpt that starts at its first byte beyond ASCII.
func Examine(text []byte) Evidence {
	for len(text) >= 8 && binary.LittleEndian.Uint64(text)&0x8080808080808080 == 0 {
		text = text[8:]
	}
	var e Evidence
	for i := 0; i < min(len(text), excerptSize); {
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
