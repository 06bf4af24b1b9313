package input

import (
	"errors"
	"fmt"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Encoding returns the encoding with the given name, which is nil for UTF-8.
// The indexes of x/text are not used because they fill their maps at start-up.
func Encoding(name string) (encoding.Encoding, error) {
	name = canonical(name)
	switch name {
	case "utf8", "cp65001", "ascii", "usascii":
		return nil, nil
	case "utf16", "utf16le":
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), nil
	case "utf16be":
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), nil
	case "utf32", "utf32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), nil
	case "utf32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), nil
	case "latin1":
		return charmap.ISO8859_1, nil
	case "latin2":
		return charmap.ISO8859_2, nil
	case "latin3":
		return charmap.ISO8859_3, nil
	case "latin4":
		return charmap.ISO8859_4, nil
	case "latin5":
		return charmap.ISO8859_9, nil
	case "latin6":
		return charmap.ISO8859_10, nil
	case "latin7":
		return charmap.ISO8859_13, nil
	case "latin8":
		return charmap.ISO8859_14, nil
	case "latin9":
		return charmap.ISO8859_15, nil
	case "latin10":
		return charmap.ISO8859_16, nil
	case "iso885911", "tis620":
		// Windows-874 adds nine punctuation marks, at bytes that these do not use for text.
		return charmap.Windows874, nil
	case "macroman":
		return charmap.Macintosh, nil
	case "maccyrillic":
		return charmap.MacintoshCyrillic, nil
	case "sjis", "cp932", "cp31j":
		return japanese.ShiftJIS, nil
	case "gb2312", "euccn", "cp936":
		return simplifiedchinese.GBK, nil
	case "hz":
		return simplifiedchinese.HZGB2312, nil
	case "cp949":
		return korean.EUCKR, nil
	case "cp950":
		return traditionalchinese.Big5, nil
	}
	for _, family := range [][]encoding.Encoding{charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All} {
		for _, enc := range family {
			if named, ok := enc.(fmt.Stringer); ok && canonical(named.String()) == name {
				return enc, nil
			}
		}
	}
	return nil, errors.New("unknown encoding: try a name like windows-1252, latin1, cp437, koi8-r, shift_jis, gbk or utf-16le")
}

// canonical gives one spelling to Windows-1252 and cp1252, or IBM437 and cp437.
func canonical(name string) string {
	name = strings.Map(func(r rune) rune {
		if r == ' ' || r == '-' || r == '_' {
			return -1
		}
		return r
	}, strings.ToLower(name))
	for _, vendor := range [...]string{"ibmcodepage", "windowscodepage", "ibm", "windows"} {
		if number, ok := strings.CutPrefix(name, vendor); ok {
			return "cp" + number
		}
	}
	return name
}
