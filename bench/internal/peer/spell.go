//go:build peers

package peer

import "fmt"

// spellBytes returns an expression over bytes that matches needle.
func spellBytes(needle []byte) string {
	return spell(needle, `\x%02x`)
}

// spellRunes returns an expression over runes that matches needle.
func spellRunes(needle []byte) string {
	return spell([]rune(string(needle)), `\x{%x}`)
}

// spell leaves letters bare to stay within Vectorscan's limit on the length of a pattern.
func spell[C byte | rune](needle []C, escape string) string {
	var out []byte
	for _, c := range needle {
		if 'a' <= c|0x20 && c|0x20 <= 'z' {
			out = append(out, byte(c))
		} else {
			out = fmt.Appendf(out, escape, c)
		}
	}
	return string(out)
}
