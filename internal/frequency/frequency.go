// Package frequency guesses at the bytes of a text that has not been seen: how frequent
// each is, and how it depends on its neighbours.
package frequency

// Usual is a rough frequency of each byte, in the kind of text where
// someone would look for it. It is only a first guess: a search that it misleads
// tunes itself to the text.
var Usual = func() (share [256]float32) {
	for c := range share {
		switch {
		case c >= 0xc2 && c <= 0xdf: // first of two bytes: most letters of a script share it
			share[c] = 0.2
		case c >= 0xe0 && c <= 0xef:
			share[c] = 0.06
		case c >= 0x80 && c <= 0xbf:
			share[c] = 0.02
		case c >= '0' && c <= '9':
			share[c] = 0.015
		case c >= 'A' && c <= 'Z':
			share[c] = 0.008
		default:
			share[c] = 0.005
		}
	}
	// Each of these is a little rarer than the one before it.
	next := float32(0.095)
	for _, c := range "etaoinsrhldcumfpgwybvkxjqz" {
		share[c] = next
		next *= 0.87
	}
	for _, c := range "\n\t.,/_()\"" {
		share[c] = 0.02
	}
	share[' '], share[0], share[0xff] = 0.17, 0.3, 0.05
	return share
}()
