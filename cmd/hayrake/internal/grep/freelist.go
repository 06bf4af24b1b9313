package grep

import "sync"

// A freeList hands out what was put back last, whose memory is likeliest to be
// in a cache. Unlike a sync.Pool it loses nothing to the collector.
type freeList[T job | block | []byte] struct {
	mu    sync.Mutex
	items []*T
}

func (l *freeList[T]) get() *T {
	l.mu.Lock()
	defer l.mu.Unlock()
	if len(l.items) == 0 {
		return new(T)
	}
	item := l.items[len(l.items)-1]
	l.items = l.items[:len(l.items)-1]
	return item
}

func (l *freeList[T]) put(item *T) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.items = append(l.items, item)
}
