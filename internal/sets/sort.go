package sets

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
)

// This file sorts the patterns for the trie. Nothing that it builds for each pattern
// holds a pointer, so the garbage collector has none of it to scan.

const (
	// keyBytes is how many bytes of a pattern one radix sort orders: those of a uint64.
	keyBytes = 8
	// radixFrom is the fewest patterns that get a radix sort. Each of its passes visits
	// 256 counters, which fewer patterns do not repay. It is only a bound.
	radixFrom = 256
)

// A patternList holds patterns end to end.
type patternList struct {
	text []byte
	// Pattern i is text[starts[i]:starts[i+1]].
	starts []uint32
}

func (l *patternList) at(i uint32) []byte { return l.text[l.starts[i]:l.starts[i+1]] }

// A sortEntry stands for a pattern while it is sorted.
type sortEntry struct {
	key     uint64 // keyBytes of the pattern, big-endian and padded with zeros
	pattern uint32
}

// sorted returns an entry for each pattern, in lexical order. Of equal patterns, the last
// comes first.
func (l *patternList) sorted() []sortEntry {
	entries := make([]sortEntry, len(l.starts)-1)
	for i := range entries {
		entries[i].pattern = uint32(i)
	}
	var scratch []sortEntry
	if len(entries) >= radixFrom {
		scratch = make([]sortEntry, len(entries))
	}
	l.sortFrom(0, entries, scratch)
	return entries
}

// sortFrom sorts patterns that, padded with zeros, agree in their first depth bytes.
// It orders them by the next keyBytes, and then each run of equal keys by what follows.
func (l *patternList) sortFrom(depth int, entries, scratch []sortEntry) {
	longest := 0
	for i, e := range entries {
		var key [keyBytes]byte
		text := l.at(e.pattern)
		copy(key[:], text[min(depth, len(text)):])
		entries[i].key = binary.BigEndian.Uint64(key[:])
		longest = max(longest, len(text))
	}
	if len(entries) < radixFrom || longest <= depth {
		slices.SortFunc(entries, l.compare)
		return
	}
	radixSort(entries, scratch[:len(entries)])
	for len(entries) > 0 {
		run := 1
		for run < len(entries) && entries[run].key == entries[0].key {
			run++
		}
		if run > 1 {
			l.sortFrom(depth+keyBytes, entries[:run], scratch)
		}
		entries = entries[run:]
	}
}

func (l *patternList) compare(a, b sortEntry) int {
	if a.key != b.key {
		return cmp.Compare(a.key, b.key)
	}
	return cmp.Or(bytes.Compare(l.at(a.pattern), l.at(b.pattern)), cmp.Compare(b.pattern, a.pattern))
}

// radixSort sorts entries by key, a byte at a time from the least significant. It
// skips the bytes in which all keys agree. scratch is as long as entries.
func radixSort(entries, scratch []sortEntry) {
	var differing uint64
	for _, e := range entries {
		differing |= e.key ^ entries[0].key
	}
	from, to := entries, scratch
	for shift := 0; shift < 8*keyBytes; shift += 8 {
		if byte(differing>>shift) == 0 {
			continue
		}
		var next [256]uint32 // for each byte its count, and then where its next entry goes
		for _, e := range from {
			next[byte(e.key>>shift)]++
		}
		var total uint32
		for c, count := range next {
			next[c] = total
			total += count
		}
		for _, e := range from {
			c := byte(e.key >> shift)
			to[next[c]] = e
			next[c]++
		}
		from, to = to, from
	}
	copy(entries, from)
}
