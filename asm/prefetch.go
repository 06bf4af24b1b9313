package main

// A prefetch cannot fault, so it may point past a kernel's range.

// prefetchDistance is how many bytes ahead the loops ask for text that is in some cache.
const prefetchDistance = 3072

// A source is where a text is taken to lie, which says how to prefetch it.
type source struct {
	distance int
	prefetch func(op)
}

var (
	cache  = source{prefetchDistance, func(m op) { a.PREFETCHT0(m) }}
	memory = source{16 << 10, func(m op) { a.PREFETCHT2(m) }}
)

// bySource emits body for each source. The prefetching that suits one source costs a
// fifth of the speed on the other. A search that is far into a text has outrun the caches.
func bySource(body func(source)) {
	const cacheBytes = 16 << 20 // an estimate of what the caches hold
	far := label("far")
	a.CMPQ(param("from"), imm(cacheBytes))
	a.JGE(far)
	body(cache)
	place(far)
	body(memory)
}

// prefetchPair asks for two blocks, in the given direction from pos.
func (s source) prefetchPair(f blockTest, pos gp, direction int) {
	s.prefetch(f.text(pos, direction*s.distance))
	s.prefetch(f.text(pos, direction*(s.distance+blockSize)))
}
