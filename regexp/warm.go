package regexp

import (
	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/regex"
)

// Warm builds re's tables now, and has it learn the DFA states that the texts lead to, so they
// should be typical. There may be none.
//
// Otherwise re starts at about the speed of Go's regexp, and does both as it is used. A server can
// call Warm before it takes requests, so that none of them pays for that. It changes no result, and
// may run while other goroutines search.
func (re *Regexp) Warm(texts ...string) {
	machine := re.machine.Get()
	if machine == nil {
		return
	}
	machine.Prepare()
	for _, text := range texts {
		machine.Learn(mem.Bytes(text))
	}
}

// SetCacheLimit sets how many bytes the DFA states of all expressions in the process may take
// together, whether each is a [Regexp] or in a [Set], and returns the limit that held before. That
// is 32 MiB at first. A negative limit changes nothing, and so only asks. Any goroutine may call it
// at any time.
//
// Past the limit, the states of the expressions that have gone unused for longest are dropped, and
// are built again if they are needed. One DFA may use about half of it. No limit changes a
// result, but with too low a one searches fall back to about the speed of Go's regexp.
func SetCacheLimit(bytes int64) (previous int64) { return regex.SetCacheLimit(bytes) }
