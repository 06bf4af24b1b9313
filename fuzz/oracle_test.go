package fuzz

import (
	"bytes"
	"fmt"
	"unicode/utf8"
)

// A problem is a search and its right answer.
type problem struct {
	text, needle []byte
	overlapping  []int // the start of every occurrence
	disjoint     []int // the starts of the leftmost ones that do not overlap
}

// solve answers a search by trying every position.
func solve(text, needle []byte) problem {
	p := problem{text: text, needle: needle}
	free := 0
	for i := 0; i+len(needle) <= len(text); i += step(text[i:], needle) {
		if bytes.Equal(text[i:i+len(needle)], needle) {
			p.overlapping = append(p.overlapping, i)
			if i >= free {
				p.disjoint = append(p.disjoint, i)
				free = i + len(needle)
			}
		}
	}
	return p
}

// step is one byte, or one UTF-8 sequence for the empty needle.
func step(rest, needle []byte) int {
	if len(needle) > 0 {
		return 1
	}
	_, size := utf8.DecodeRune(rest)
	return max(1, size)
}

func (p problem) first() int {
	if len(p.overlapping) == 0 {
		return -1
	}
	return p.overlapping[0]
}

func (p problem) last() int {
	if len(p.overlapping) == 0 {
		return -1
	}
	return p.overlapping[len(p.overlapping)-1]
}

func (p problem) String() string {
	return fmt.Sprintf("needle %.80q (%d bytes) in text %.200q (%d bytes)", p.needle, len(p.needle), p.text, len(p.text))
}
