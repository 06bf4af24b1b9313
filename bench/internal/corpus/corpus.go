// Package corpus supplies what is searched: texts of any size, needles cut from them, and hostile pairs of
// the two. All of it is seeded, so that two runs search the same bytes.
package corpus

import (
	"bytes"
	"math/rand/v2"
)

// A Text is a kind of data that can be had in any size. Nothing is read or generated until Bytes is called.
type Text struct {
	Name string
	// Bytes returns exactly size bytes, which the caller owns.
	Bytes func(size int) ([]byte, error)
}

// stored returns a text whose bytes come from load, which must not return none.
func stored(name string, load func() ([]byte, error)) Text {
	return Text{Name: name, Bytes: func(size int) ([]byte, error) {
		data, err := load()
		if err != nil {
			return nil, err
		}
		return fit(data, size), nil
	}}
}

// fit repeats or cuts data to size. It cuts in pieces from all along the data, because the start of a file
// need not be like the rest: that of an executable is all code.
func fit(data []byte, size int) []byte {
	if len(data) <= size {
		return repeat(data, size)
	}
	const pieces = 16
	out := make([]byte, 0, size)
	gap := (len(data) - size) / (pieces - 1)
	for i := range pieces {
		n := (size - len(out)) / (pieces - i)
		out = append(out, data[len(out)+i*gap:][:n]...)
	}
	return out
}

// repeat returns the first size bytes of an endless repetition of unit.
func repeat(unit []byte, size int) []byte {
	return bytes.Repeat(unit, (size+len(unit)-1)/len(unit))[:size:size]
}

// random returns a text of letters drawn evenly and independently. It never repeats itself.
func random(name string, letters []byte) Text {
	return Text{Name: name, Bytes: func(size int) ([]byte, error) {
		rng := rand.New(rand.NewPCG(1, uint64(len(letters))))
		out := make([]byte, size)
		for i := range out {
			out[i] = letters[rng.IntN(len(letters))]
		}
		return out, nil
	}}
}

// Lacking returns a buffer as long as text and a byte that is not in it. The buffer is text itself unless
// that holds all 256 values.
func Lacking(text []byte) (buffer []byte, absent byte) {
	for c := 255; c >= 0; c-- {
		if bytes.IndexByte(text, byte(c)) < 0 {
			return text, byte(c)
		}
	}
	// The buffer must be written: untouched pages are all one page of zeros, which never leaves the cache.
	return bytes.Repeat([]byte{1}, len(text)), 0
}
