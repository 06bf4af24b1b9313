package bitstream

import (
	"github.com/hayrake/hayrake/internal/kernel"
)

// A Scanner holds one window of one text at a time. It is large, and worth reusing.
type Scanner struct {
	window kernel.Window
	// ready says that the window is aligned, and its stream "everywhere" filled.
	ready bool

	program *program
	// last is the position of bit 0: the window's last byte, or the end of the text.
	last int
	// lastSure is the last end of a match that the window sees enough of.
	lastSure int
	// The window has decided the starts from "first" up to "decided".
	first, decided int
	// size is how many starts the next window is to decide.
	size int
}

const (
	// firstWindow is the bytes of the first window. Windows double from there, so that a
	// search whose match is near does little.
	// It is an estimate. "streams" in bench/thresholds.sh shows its effect.
	firstWindow = 512

	// lookBehind is the bytes before its first start that a window holds, for assertions and
	// for telling which bytes are inside a character.
	lookBehind = 2
)

// A Start is a position at which a match may start.
type Start struct {
	Pos int
	// Sure says that one does.
	Sure bool
	// End is where the preferred match from there ends, or zero if the streams do not say.
	End int
}

// Reset readies s for another text.
func (s *Scanner) Reset() { s.first, s.decided, s.size = 0, 0, firstWindow }

// Next returns the first position from pos up to "last" at which a match of e may start, and
// otherwise some position past "last" with none before it. It may lie inside a character. From
// one Reset to the next, e and text must stay the same, and the starts before the last call's
// pos are taken to be ruled out.
//
// usable is false if e has no program for the text there. The position is then only one before
// which no match starts.
func (s *Scanner) Next(e *Expression, text []byte, pos, last int) (start Start, usable bool) {
	for pos = max(pos, s.first); pos <= last; {
		if pos >= s.decided && !s.load(e, text, pos, last) {
			return Start{Pos: pos}, false
		}
		pos = s.last - s.window.Stream(s.program.starts).Below(s.last-pos, s.last-s.decided+1, 0)
		if pos < s.decided {
			return s.describe(pos), true
		}
		pos = s.decided
	}
	return Start{Pos: pos}, true
}

// describe says what the window knows of the start that it has marked at pos.
func (s *Scanner) describe(pos int) Start {
	p := s.program
	if !p.exact {
		return Start{Pos: pos}
	}
	switch end := s.furthestEnd(pos); {
	case end > s.lastSure:
		return Start{Pos: pos}
	case p.fixed == 0:
		return Start{Pos: pos, Sure: true}
	default:
		return Start{Pos: pos, Sure: true, End: end}
	}
}

// furthestEnd returns how far a match from pos can go, or else a position past the window.
func (s *Scanner) furthestEnd(pos int) int {
	p := s.program
	end := pos + min(p.longest, s.last+1-pos)
	if p.run != noRun && pos+p.fixed <= s.last {
		end = min(end, s.last-s.window.Stream(p.run).Below(s.last-pos-p.fixed, s.last-end+1, ^uint64(0)))
	}
	return end
}

// Spans stores the start and end of each match from pos on, for as long as the window at hand
// gives them and spans has room. It returns how many ints it stored.
func (s *Scanner) Spans(pos int, spans []int) (n int) {
	if pos < s.first || pos >= s.decided || s.program.fixed == 0 {
		return 0
	}
	starts := s.window.Stream(s.program.starts)
	for lowest := s.last - s.decided + 1; pos < s.decided && n+1 < len(spans); n += 2 {
		start := s.last - starts.Below(s.last-pos, lowest, 0)
		if start >= s.decided {
			break
		}
		pos = s.furthestEnd(start)
		if pos > s.lastSure {
			break
		}
		spans[n], spans[n+1] = start, pos
	}
	return n
}

// load runs the program on the window that begins at pos. It reports false if there is none
// for that text.
func (s *Scanner) load(e *Expression, text []byte, pos, last int) bool {
	size := min(s.size, last-pos+1, kernel.StreamBits-lookBehind-e.overlap)
	s.size = min(2*s.size, kernel.StreamBits)
	to := pos + min(size+e.overlap, len(text)-pos+1)
	s.first, s.decided, s.last = pos, pos+size, to-1
	s.lastSure = s.last
	if to > len(text) {
		s.decided, s.lastSure = to, to
	}

	if !s.ready {
		s.prepare()
	}
	textScript := asciiOnly
	if ascii := s.window.Load(e.level, text, pos-lookBehind, to); !ascii && !e.anyScript {
		textScript = scriptOf(text[pos:s.last])
	}
	s.program = e.program(textScript)
	if s.program == unusable {
		s.decided = 0
		return false
	}
	s.markEdges(to > len(text), pos == 0)
	s.window.Run(e.level, s.program.steps)
	if pos == 0 {
		s.window.Stream(int(atTextStart))[s.last/64] = 0
	}
	return true
}

func (s *Scanner) prepare() {
	s.window.Align()
	all := s.window.Stream(int(everywhere))
	for i := range all {
		all[i] = ^uint64(0)
	}
	s.ready = true
}

// markEdges fills the streams of the text's two edges.
func (s *Scanner) markEdges(holdsEnd, holdsStart bool) {
	end := s.window.Stream(int(atTextEnd))
	end[0] = 0
	if holdsEnd {
		end[0] = 1
	}
	if holdsStart {
		s.window.Stream(int(atTextStart))[s.last/64] = 1 << (s.last % 64)
	}
}
