package input

import (
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// The first bytes by which a file says what it is.
const (
	markUTF8    = "\xef\xbb\xbf"
	markUTF16LE = "\xff\xfe"
	markUTF16BE = "\xfe\xff"
	markUTF32LE = "\xff\xfe\x00\x00"
	markUTF32BE = "\x00\x00\xfe\xff"
	markGzip    = "\x1f\x8b\x08"
	markZstd    = "\x28\xb5\x2f\xfd"
	// A skippable zstd frame may come first. The low four bits of its first byte are free.
	markSkippable = "\x50\x2a\x4d\x18"

	longestMark = 4
)

func mayGrowIntoMark(head []byte) bool {
	for _, mark := range [...]string{markUTF8, markUTF16BE, markUTF32LE, markUTF32BE, markGzip, markZstd} {
		if len(head) < len(mark) && strings.HasPrefix(mark, string(head)) {
			return true
		}
	}
	return len(head) < len(markSkippable) && agreesWithSkippable(head)
}

// agreesWithSkippable reports whether head is all or the start of the mark of a skippable zstd frame.
func agreesWithSkippable(head []byte) bool {
	return len(head) == 0 || head[0]&0xf0 == markSkippable[0] && strings.HasPrefix(markSkippable[1:], string(head[1:]))
}

func hasMark(head []byte, mark string) bool {
	return len(head) >= len(mark) && string(head[:len(mark)]) == mark
}

// byteOrderMark returns the size of the mark that head starts with, or 0, and
// its encoding, which is nil for UTF-8.
func byteOrderMark(head []byte) (enc encoding.Encoding, size int) {
	switch {
	case hasMark(head, markUTF8):
		return nil, len(markUTF8)
	case hasMark(head, markUTF32LE):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), len(markUTF32LE)
	case hasMark(head, markUTF32BE):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), len(markUTF32BE)
	case hasMark(head, markUTF16LE):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), len(markUTF16LE)
	case hasMark(head, markUTF16BE):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), len(markUTF16BE)
	}
	return nil, 0
}
