package regex

import (
	"sync"

	"github.com/hayrake/hayrake/internal/bitstream"
)

// A scratch is the working memory of one search. It holds nothing that was learned, so all
// expressions share one pool of them, and it costs little when a collection empties that.
type scratch struct {
	// builder and key serve to build a DFA's transitions.
	builder nfa
	key     []byte

	rows []int // of Each

	nfa         nfa
	backtracker backtracker
	trail       trail
	streams     bitstream.Scanner
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// A scratchHolder takes a scratch from the pool only if its search needs one. Most need none.
type scratchHolder struct{ held *scratch }

func (h *scratchHolder) get() *scratch {
	if h.held == nil {
		h.take()
	}
	return h.held
}

func (h *scratchHolder) take() {
	h.held, _ = scratches.Get().(*scratch)
	h.held.streams.Reset()
}

func (h *scratchHolder) release() {
	if s := h.held; s != nil {
		h.held, s.backtracker.text = nil, nil
		scratches.Put(s)
	}
}
