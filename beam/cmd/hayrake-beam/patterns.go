package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// readPatterns returns the lines of a file that are not empty. They may end in LF, CRLF or CR, and a byte-order
// mark says that the file is in UTF-8 or UTF-16.
func readPatterns(name string) ([]string, error) {
	data, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), data)
	if err != nil {
		return nil, err
	}
	if bytes.IndexByte(text, 0) >= 0 {
		return nil, errors.New("it has NUL bytes, as UTF-16 with no byte-order mark does: save it as UTF-8")
	}
	return strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' }), nil
}

// warnIfNotUTF8 tells of a file's first pattern that is not UTF-8. A file in a legacy code page has such patterns,
// and they miss the same words in UTF-8.
func warnIfNotUTF8(name string, patterns []string) {
	for _, pattern := range patterns {
		if !utf8.ValidString(pattern) {
			fmt.Fprintf(os.Stderr, "hayrake-beam: %s: %q is not UTF-8, and is taken as bytes: to find it in UTF-8, save the file as that\n", name, pattern)
			return
		}
	}
}
