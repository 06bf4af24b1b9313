package regexp

// Slots are the offsets of a match: its start and end, then those of each group, or -1 for a group that took
// no part.

// slotRoom holds the slots of most expressions on the stack, so that a miss allocates nothing.
type slotRoom [32]int

// slotCount is how many slots a match has with all its groups.
func (re *Regexp) slotCount() int { return 2 * len(re.machine.Get().SubexpNames()) }

// take returns n slots, from the room if they fit.
func (room *slotRoom) take(n int) []int {
	if n > len(room) {
		return make([]int, n)
	}
	return room[:n]
}

// tooShort reports whether no match fits in n bytes. Asking is cheaper than starting a search.
func (re *Regexp) tooShort(n int) bool { return n < re.machine.Get().MinLength() }

// firstSlots returns the slots of the first match in text, or nil. They lie in room if they fit.
func (re *Regexp) firstSlots(room *slotRoom, text []byte, n int) []int {
	machine := re.machine.Get()
	if n > len(room) && machine.RulesOut(text) {
		return nil
	}
	if slots := room.take(n); machine.Find(text, slots) {
		return slots
	}
	return nil
}

// keep copies slots to the heap.
func keep(slots []int) []int {
	kept := make([]int, len(slots))
	copy(kept, slots)
	return kept
}

// cutBytes fills groups from slots. Each is clipped, so that appending to it cannot overwrite the text.
func cutBytes(groups [][]byte, text []byte, slots []int) [][]byte {
	for i := range groups {
		if start, end := slots[2*i], slots[2*i+1]; start >= 0 {
			groups[i] = text[start:end:end]
		}
	}
	return groups
}

// cutStrings fills groups from slots.
func cutStrings(groups []string, text string, slots []int) []string {
	for i := range groups {
		if start, end := slots[2*i], slots[2*i+1]; start >= 0 {
			groups[i] = text[start:end]
		}
	}
	return groups
}
