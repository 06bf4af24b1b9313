package match

import (
	"hash/maphash"
	"math/bits"
)

// A stringTable numbers distinct strings from zero, in the order of their adding. It
// is a hash table with linear probing. For a million strings it takes a fraction of a
// map's time and memory, since its slots are small and hold no pointers.
type stringTable struct {
	keys []string
	// A slot is zero if empty. Otherwise its bits under mask are one more than a key's
	// number, and the others are from the key's hash, which spares most comparisons.
	slots []uint32
	mask  uint32 // len(slots)-1
	seed  maphash.Seed
}

// newStringTable returns a table with room for n strings, which fill under half of it.
func newStringTable(n int) *stringTable {
	size := 2 << bits.Len(uint(n))
	return &stringTable{
		keys:  make([]string, 0, n),
		slots: make([]uint32, size),
		mask:  uint32(size - 1),
		seed:  maphash.MakeSeed(),
	}
}

// add reports whether key is new.
func (t *stringTable) add(key string) bool {
	slot, tag := t.slotFor(key)
	if *slot != 0 {
		return false
	}
	t.keys = append(t.keys, key)
	*slot = tag | uint32(len(t.keys))
	return true
}

// find returns the number of key, if it has been added.
func (t *stringTable) find(key string) (number int, ok bool) {
	slot, _ := t.slotFor(key)
	return int(*slot&t.mask) - 1, *slot != 0
}

// slotFor returns the slot that holds key, or else the empty one where it belongs, and
// the bits of its hash that a slot keeps.
func (t *stringTable) slotFor(key string) (slot *uint32, tag uint32) {
	hash := maphash.String(t.seed, key)
	tag = uint32(hash>>32) &^ t.mask
	for i := uint32(hash); ; i++ {
		slot = &t.slots[i&t.mask]
		if *slot == 0 || *slot&^t.mask == tag && t.keys[*slot&t.mask-1] == key {
			return slot, tag
		}
	}
}
