package corpus

import (
	"bytes"
	"cmp"
)

// A Written is a class pattern or an expression of the kind that people write, for one built-in text.
type Written struct {
	Name, Text, Pattern string
	// Example holds a match.
	Example string
}

// Writtens returns the written patterns.
func Writtens() []Written {
	const date, digest = `\d{4}-\d\d-\d\d`, `[0-9a-f]{32}`
	return []Written{
		{"date", "prose", date, "1704-04-01"},
		{"date", "source", date, "2006-01-02"},
		{"digest", "source", digest, "d41d8cd98f00b204e9800998ecf8427e"},
		{"signature", "executable", `\x48\x8d\x05....\xe8....\x48\x89`, "\x48\x8d\x05\x10\x20\x03\x00\xe8\x44\x02\x00\x00\x48\x89"},
		{"primer", "random4", "GTG[CT]CAGC[AC]GCCGCGGTAA", "GTGCCAGCAGCCGCGGTAA"},
	}
}

// Search returns the search in a copy of text, with the example planted so that the count is not zero.
func (w Written) Search(text []byte) Search {
	return Whole(Plant(text, w.Example, 0), []byte(w.Pattern))
}

// usualPlanting is the bytes from one planted example to the next. It is far enough that they cost a search little.
const usualPlanting = 64 << 10

// Plant returns a copy of text that has example at its end, and back from there once in every so many bytes.
// If every is 0, that is 64 KiB.
func Plant(text []byte, example string, every int) []byte {
	text = bytes.Clone(text)
	for end := len(text); end >= len(example); end -= cmp.Or(every, usualPlanting) {
		copy(text[end-len(example):], example)
	}
	return text
}
