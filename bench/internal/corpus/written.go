package corpus

import "bytes"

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

// Search returns the search in a copy of text, with the example written in every 64 KiB so that the count is
// not zero. The example must fit.
func (w Written) Search(text []byte) Search {
	text = bytes.Clone(text)
	for end := len(text); end >= len(w.Example); end -= 64 << 10 {
		copy(text[end-len(w.Example):], w.Example)
	}
	return Whole(text, []byte(w.Pattern))
}
