// Package frequency guesses at the bytes of a text that has not been seen.
package frequency

// Usual is a rough chance of meeting each byte, in the kind of text where
// someone would look for it. It is only a first guess: a search that it misleads
// tunes itself to the text.
var Usual = func() (chance [256]float32) {
	for c := range chance {
		switch {
		case c >= 0xc2 && c <= 0xdf: // first of two bytes: most letters of a script share it
			chance[c] = 0.2
		case c >= 0xe0 && c <= 0xef:
			chance[c] = 0.06
		case c >= 0x80 && c <= 0xbf:
			chance[c] = 0.02
		case c >= '0' && c <= '9':
			chance[c] = 0.015
		case c >= 'A' && c <= 'Z':
			chance[c] = 0.008
		default:
			chance[c] = 0.005
		}
	}
	// Each of these is a little rarer than the one before it.
	next := float32(0.095)
	for _, c := range "etaoinsrhldcumfpgwybvkxjqz" {
		chance[c] = next
		next *= 0.87
	}
	for _, c := range "\n\t.,/_()\"" {
		chance[c] = 0.02
	}
	chance[' '], chance[0], chance[0xff] = 0.17, 0.3, 0.05
	return chance
}()
