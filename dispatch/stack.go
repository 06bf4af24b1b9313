package dispatch

import (
	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/mem"
)

// searchOnStack is s.Search(text, r). A plain call through the interface would move
// s, text and r to the heap; this one lets them stay on the caller's stack. In return
// s must not store a pointer to any of them in the heap.
func searchOnStack(s engine.Searcher, text []byte, r *engine.Run) {
	call := mem.Hide(&struct {
		searcher engine.Searcher
		text     []byte
		run      *engine.Run
	}{s, text, r})
	call.searcher.Search(call.text, call.run)
}
