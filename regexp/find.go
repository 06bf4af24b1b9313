package regexp

import (
	"io"

	"github.com/hayrake/hayrake/internal/mem"
)

// Find gives the first match as a part of b, or nil. See [regexp.Regexp.Find].
func (re *Regexp) Find(b []byte) []byte {
	var span [2]int
	if re.tooShort(len(b)) || !re.machine.Get().Find(b, span[:]) {
		return nil
	}
	return b[span[0]:span[1]:span[1]]
}

// FindString gives the first match, or "". See [regexp.Regexp.FindString].
func (re *Regexp) FindString(s string) string {
	var span [2]int
	if re.tooShort(len(s)) || !re.machine.Get().Find(mem.Bytes(s), span[:]) {
		return ""
	}
	return s[span[0]:span[1]]
}

// FindIndex gives the start and end of the first match, or nil. See [regexp.Regexp.FindIndex].
func (re *Regexp) FindIndex(b []byte) (loc []int) {
	var span [2]int
	if re.tooShort(len(b)) || !re.machine.Get().Find(b, span[:]) {
		return nil
	}
	return []int{span[0], span[1]}
}

// FindStringIndex is [Regexp.FindIndex] for a string.
func (re *Regexp) FindStringIndex(s string) (loc []int) { return re.FindIndex(mem.Bytes(s)) }

// FindReaderIndex is [Regexp.FindIndex] for the runes of r. It may read past the match.
func (re *Regexp) FindReaderIndex(r io.RuneReader) (loc []int) { return re.findReader(r, 2) }

// FindSubmatch gives the first match and then its groups, or nil. A group that
// took no part is nil. See [regexp.Regexp.FindSubmatch].
func (re *Regexp) FindSubmatch(b []byte) [][]byte {
	if re.tooShort(len(b)) {
		return nil
	}
	var room slotRoom
	slots := re.firstSlots(&room, b, re.slotCount())
	if slots == nil {
		return nil
	}
	return cutBytes(make([][]byte, len(slots)/2), b, slots)
}

// FindStringSubmatch is [Regexp.FindSubmatch] for a string. A group that took no part is "".
func (re *Regexp) FindStringSubmatch(s string) []string {
	if re.tooShort(len(s)) {
		return nil
	}
	var room slotRoom
	slots := re.firstSlots(&room, mem.Bytes(s), re.slotCount())
	if slots == nil {
		return nil
	}
	return cutStrings(make([]string, len(slots)/2), s, slots)
}

// FindSubmatchIndex gives the start and end of the first match and then of each
// group, or nil. A group that took no part has -1. See [regexp.Regexp.FindSubmatchIndex].
func (re *Regexp) FindSubmatchIndex(b []byte) []int {
	if re.tooShort(len(b)) {
		return nil
	}
	var room slotRoom
	slots := re.firstSlots(&room, b, re.slotCount())
	if slots == nil {
		return nil
	}
	return keep(slots)
}

// FindStringSubmatchIndex is [Regexp.FindSubmatchIndex] for a string.
func (re *Regexp) FindStringSubmatchIndex(s string) []int { return re.FindSubmatchIndex(mem.Bytes(s)) }

// FindReaderSubmatchIndex is [Regexp.FindSubmatchIndex] for the runes of r. It may read past the match.
func (re *Regexp) FindReaderSubmatchIndex(r io.RuneReader) []int {
	return re.findReader(r, re.slotCount())
}

func (re *Regexp) findReader(r io.RuneReader, slotCount int) []int {
	var room slotRoom
	slots := room.take(slotCount)
	if !re.machine.Get().FindReader(r, slots) {
		return nil
	}
	return keep(slots)
}
