package fuzz

import (
	"bytes"
	"slices"
)

var setScripts = append([]script{letters("ab"), letters("ACGT"), letters("abcdefghijklmnopqrstuvwxyz"), {"\x00", "\xff", "a", "\x80"}}, scripts...)

func words(list string) [][]byte {
	return bytes.Fields([]byte(list))
}

// patterns writes n patterns of about shortest to shortest+spread bytes. Some are
// copies, parts, extensions or near misses of others.
func (g generator) patterns(s script, n, shortest, spread int) [][]byte {
	all := [][]byte{g.write(s, shortest)}
	for len(all) < n {
		other, length := all[g.IntN(len(all))], shortest+g.IntN(spread+1)
		var pattern []byte
		switch g.IntN(12) {
		case 0:
			pattern = other
		case 1:
			pattern = g.cut(other, length)
		case 2:
			pattern = g.nearMiss(other)
		case 3, 4:
			head := clip(other, length-g.IntN(min(length, 3)))
			pattern = slices.Concat(head, g.write(s, length-len(head)))
		default:
			pattern = g.write(s, length)
		}
		all = append(all, pattern)
	}
	g.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	return all
}

// respell returns text in another case that matches it under r.
func (g generator) respell(text []byte, r reading) []byte {
	switch r {
	case asciiCaseless:
		return g.recaseASCII(text)
	case caseless:
		return g.recase(text, []int{0, 3, 100}[g.IntN(3)])
	}
	return text
}

// strew returns n bytes in which patterns, near misses and prefixes of patterns
// lie up to gap bytes apart. Often a pattern ends the text.
func (g generator) strew(s script, patterns [][]byte, r reading, n, gap int) []byte {
	var text []byte
	pick := func() []byte { return g.respell(patterns[g.IntN(len(patterns))], r) }
	for len(text) < n {
		piece := pick()
		switch g.IntN(4) {
		case 0:
			piece = g.nearMiss(piece)
		case 1:
			piece = piece[:g.IntN(len(piece))]
		}
		text = append(append(text, piece...), g.write(s, g.IntN(min(gap, n)+1))...)
	}
	text = text[:n]
	if last := pick(); len(last) <= n && g.IntN(2) == 0 {
		copy(text[n-len(last):], last)
	}
	return text
}

// setProblem returns a search for patterns in n bytes made by strew, under a random reading.
func (g generator) setProblem(s script, patterns [][]byte, n int) setProblem {
	r := setReadings[g.IntN(len(setReadings))]
	return solveSet(g.strew(s, patterns, r, n, []int{0, 10, 300}[g.IntN(3)]), patterns, r)
}

// changingSetText returns about n bytes, in stretches that are empty of
// candidates, sparse, dense or periodic.
func (g generator) changingSetText(s script, patterns [][]byte, r reading, n int) []byte {
	var text []byte
	kinds := g.kinds()
	for _, kind := range kinds {
		size := n / len(kinds)
		text = append(text, g.stretch(kind, g.respell(patterns[g.IntN(len(patterns))], r), size/4)...)
		text = append(text, g.strew(s, patterns, r, size/4, []int{0, 40, 3000}[g.IntN(3)])...)
		text = append(text, g.strew(script{"........"}, patterns, r, size/2, 5000)...)
	}
	return text
}

func (g generator) script() script {
	return setScripts[g.IntN(len(setScripts))]
}
