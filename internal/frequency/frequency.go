// Package frequency guesses at the bytes of a text that has not been seen: how frequent
// each is, and how it depends on its neighbours.
package frequency

import "math"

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
			share[c] = 0.008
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
	// The second bytes of Russian letters, and of Greek ones, which are sought less often.
	for _, script := range []struct {
		letters string
		first   float32
	}{{"оеаинтсрвлкмдпуяыьгзбчйхжшюцщэф", 0.045}, {"αοτεινρπκσυμςηλάίέόωδγήχθύφώ", 0.02}} {
		next = script.first
		for _, c := range script.letters {
			share[0x80|c%64] += next
			next *= 0.9
		}
	}
	for _, c := range "\n\t.,/_()\"" {
		share[c] = 0.02
	}
	share[' '], share[0], share[0xff] = 0.17, 0.3, 0.05
	return share
}()

// Rank orders the bytes as Usual does, from the rarest up, in a table that is a quarter of the size.
var Rank = func() (rank [256]uint8) {
	for c, share := range Usual {
		// The bits of a float grow with its logarithm: this is 16 steps for each doubling.
		rank[c] = uint8((math.Float32bits(share) - math.Float32bits(1.0/4096)) >> 19)
	}
	return rank
}()
