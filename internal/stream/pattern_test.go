package stream

import (
	"bytes"
	"io"
	"testing"
	"testing/iotest"

	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/engine"
)

type match struct {
	Start, End int64
	Pattern    int
}

// A meteredSearcher counts the bytes that it is given to search.
type meteredSearcher struct {
	engine.Searcher
	bytes int
}

func (m *meteredSearcher) Search(text []byte, r *engine.Run) {
	m.bytes += len(text) - r.Pos
	m.Searcher.Search(text, r)
}

func TestOnlyShortReadsMoveALongNeedleToAnAutomaton(t *testing.T) {
	const m = 2 * longNeedle
	pattern := engine.Pattern{Needle: append(bytes.Repeat([]byte("a"), m-1), 'b')}
	text := append(bytes.Repeat([]byte("a"), 3*readSize), 'b')
	searcher, err := dispatch.New(pattern, dispatch.Config{})
	if err != nil {
		t.Fatal(err)
	}
	// searched returns the bytes that were searched before any automaton took over.
	searched := func(r io.Reader) int {
		var matches []match
		s, _ := ForPattern(searcher, pattern, dispatch.Config{}, false, func(found match, _ error) bool {
			matches = append(matches, found)
			return true
		}).(*patternSearch)
		meter := &meteredSearcher{Searcher: s.searcher}
		s.searcher = meter
		if err := Run(r, s); err != nil {
			t.Fatal(err)
		}
		if want := (match{Start: int64(len(text) - m), End: int64(len(text))}); len(matches) != 1 || matches[0] != want {
			t.Errorf("the matches are %v, want %v", matches, want)
		}
		return meter.bytes
	}
	if got := searched(bytes.NewReader(text)); got < len(text) {
		t.Errorf("in whole reads, an automaton took over after %d of %d bytes", got, len(text))
	}
	// A long read before the short ones earns credit, but only up to the debt's limit.
	tiny := io.MultiReader(bytes.NewReader(text[:readSize]), iotest.OneByteReader(bytes.NewReader(text[readSize:])))
	if got, most := searched(tiny), readSize+3*bytesPerStep*m; got > most {
		t.Errorf("in reads of one byte, %d bytes were searched, want at most %d", got, most)
	}
}
