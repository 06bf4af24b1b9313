package input

import (
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// The magic numbers: the first bytes by which a file says what it is.
const (
	bomUTF8    = "\xef\xbb\xbf"     // the byte-order mark, U+FEFF, in UTF-8
	bomUTF16LE = "\xff\xfe"         // the same in little-endian UTF-16
	bomUTF16BE = "\xfe\xff"         // in big-endian UTF-16
	bomUTF32LE = "\xff\xfe\x00\x00" // in little-endian UTF-32
	bomUTF32BE = "\x00\x00\xfe\xff" // in big-endian UTF-32
	magicGzip  = "\x1f\x8b\x08"     // a gzip member that uses deflate (RFC 1952)
	magicZstd  = "\x28\xb5\x2f\xfd" // a zstd frame (RFC 8878)
	// magicSkippable starts a skippable zstd frame. The low four bits of its first byte may be anything.
	magicSkippable = "\x50\x2a\x4d\x18"

	// longestMagic is the length of the longest of them, in bytes.
	longestMagic = 4
)

// mayGrowIntoMagic reports whether head is the start of a magic number, but not all of it.
func mayGrowIntoMagic(head []byte) bool {
	for _, magic := range [...]string{bomUTF8, bomUTF16BE, bomUTF32LE, bomUTF32BE, magicGzip, magicZstd} {
		if len(head) < len(magic) && strings.HasPrefix(magic, string(head)) {
			return true
		}
	}
	return len(head) < len(magicSkippable) && agreesWithSkippable(head)
}

// agreesWithSkippable reports whether head is all or the start of the magic number of a
// skippable zstd frame.
func agreesWithSkippable(head []byte) bool {
	return len(head) == 0 || head[0]&0xf0 == magicSkippable[0] && strings.HasPrefix(magicSkippable[1:], string(head[1:]))
}

func hasPrefix(head []byte, magic string) bool {
	return len(head) >= len(magic) && string(head[:len(magic)]) == magic
}

// byteOrderMark returns the size of the byte-order mark that head starts with, or 0,
// and its encoding, which is nil for UTF-8.
func byteOrderMark(head []byte) (enc encoding.Encoding, size int) {
	switch {
	case hasPrefix(head, bomUTF8):
		return nil, len(bomUTF8)
	case hasPrefix(head, bomUTF32LE):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), len(bomUTF32LE)
	case hasPrefix(head, bomUTF32BE):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), len(bomUTF32BE)
	case hasPrefix(head, bomUTF16LE):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), len(bomUTF16LE)
	case hasPrefix(head, bomUTF16BE):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), len(bomUTF16BE)
	}
	return nil, 0
}
