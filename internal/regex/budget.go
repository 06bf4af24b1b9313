package regex

import (
	"container/list"
	"sync"
	"sync/atomic"
)

// DefaultCacheLimit is the bytes that all DFAs in the process may take together, unless a
// program sets another limit.
const DefaultCacheLimit = 32 << 20

// A cache holds the table of one DFA.
type cache struct {
	// table is nil before the first search, and after an eviction. A search that has it goes on
	// with it regardless.
	table atomic.Pointer[table]
	// used says that some search has had the table since the budget last looked.
	used atomic.Bool

	// The budget's lock guards these.
	size  int
	entry *list.Element
}

// A budget holds all caches to one limit. When they pass it, it evicts those that have gone
// unused for longest, as near as the CLOCK algorithm can tell.
type budget struct {
	limit atomic.Int64

	lock   sync.Mutex
	caches list.List // of *cache, the next to be looked at first
	total  int64
}

var theBudget = func() *budget {
	b := new(budget)
	b.limit.Store(DefaultCacheLimit)
	return b
}()

// SetCacheLimit sets the limit on all DFAs' bytes, unless it is negative, and returns the one before.
func SetCacheLimit(limit int64) (previous int64) {
	b := theBudget
	b.lock.Lock()
	defer b.lock.Unlock()
	if limit < 0 {
		return b.limit.Load()
	}
	previous = b.limit.Swap(limit)
	b.enforce()
	return previous
}

// CacheBytes returns the bytes that all DFAs take.
func CacheBytes() int64 {
	theBudget.lock.Lock()
	defer theBudget.lock.Unlock()
	return theBudget.total
}

// store puts a table of the given size in c.
func (b *budget) store(c *cache, t *table, size int) {
	b.lock.Lock()
	defer b.lock.Unlock()
	if c.entry == nil {
		c.entry = b.caches.PushBack(c)
	}
	b.total += int64(size - c.size)
	c.size = size
	c.table.Store(t)
	b.enforce()
}

func (b *budget) enforce() {
	// Searches may mark caches as fast as this clears them, so only one round is spared.
	for spared := b.caches.Len(); b.total > b.limit.Load(); spared-- {
		c, _ := b.caches.Front().Value.(*cache)
		if c.used.Swap(false) && spared > 0 {
			b.caches.MoveToBack(c.entry)
		} else {
			b.remove(c)
		}
	}
}

// evict empties a cache.
func (b *budget) evict(c *cache) {
	b.lock.Lock()
	defer b.lock.Unlock()
	if c.entry != nil {
		b.remove(c)
	}
}

func (b *budget) remove(c *cache) {
	b.caches.Remove(c.entry)
	b.total -= int64(c.size)
	c.size, c.entry = 0, nil
	c.table.Store(nil)
}
