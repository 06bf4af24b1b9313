package input

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
)

// DecodePatterns returns the text of a pattern file whose bytes are saved. It
// applies o.Encoding only if the unpacked data is not UTF-8 text already, since
// the patterns for a legacy file are often written in a modern editor.
func DecodePatterns(saved []byte, o Options) ([]byte, error) {
	unpacked, err := decodeAll(saved, Options{Decompress: o.Decompress, MaxWindow: o.MaxWindow, KeepBOM: true})
	if err != nil {
		return nil, err
	}
	if o.Encoding != nil && !isSavedIn(o.Encoding, unpacked) {
		o.Encoding = nil
	}
	return decodeAll(unpacked, Options{Encoding: o.Encoding, KeepBOM: o.KeepBOM})
}

func decodeAll(data []byte, o Options) ([]byte, error) {
	text, err := Decode(bytes.NewReader(data), Info{}, 0, nil, o)
	if err != nil {
		return nil, err
	}
	// Most pattern files need no decoding, and then this is the only allocation.
	decoded := bytes.NewBuffer(make([]byte, 0, len(data)+bytes.MinRead))
	_, err = decoded.ReadFrom(text.Reader)
	return decoded.Bytes(), err
}

// isSavedIn reports whether data is in enc, given that it is in enc or in UTF-8.
// Text in a 7-bit encoding, and much text in UTF-16 and UTF-32, is valid UTF-8 too.
func isSavedIn(enc encoding.Encoding, data []byte) bool {
	switch {
	case !utf8.Valid(data):
		return true
	case enc == japanese.ISO2022JP, enc == simplifiedchinese.HZGB2312:
		decoded, err := enc.NewDecoder().Bytes(data)
		return err == nil && !bytes.ContainsRune(decoded, utf8.RuneError)
	default:
		// In UTF-16, a newline and the letters of most alphabets have such a byte.
		return hasWideUnits(enc) && bytes.ContainsFunc(data, isRareControl)
	}
}

// hasWideUnits reports whether enc is UTF-16 or UTF-32.
func hasWideUnits(enc encoding.Encoding) bool {
	newline, err := enc.NewEncoder().String("\n")
	return err == nil && len(newline) > 1
}
