package kernel

import (
	"sync/atomic"
	"unicode/utf8"
)

// legEnd returns where the leg that begins at pos ends.
func (s *DFAScan) legEnd(text []byte, pos int) int { return pos + min(s.Leg, len(text)-pos) }

// fetchWide returns the column and the size of a character that begins with a Multibyte byte.
// The size is zero if it has four bytes, or its first says so.
func (s *DFAScan) fetchWide(text []byte) (column, size int) {
	if text[0] >= 0xf0 && text[0] <= 0xf4 {
		return 0, 0
	}
	r, size := utf8.DecodeRune(text)
	return int(s.Classes.Of(r)), size
}

// fetch returns where the transition for the character at pos is, and the character's size.
func (s *DFAScan) fetch(text []byte, pos, state int) (next uint32, at, size int) {
	column, size := int(s.Classes.ByByte[text[pos]]), 1
	if column == Multibyte {
		column, size = s.fetchWide(text[pos:])
	}
	if size == 0 {
		return Unknown, 0, 0
	}
	return atomic.LoadUint32(&s.Words[state+column]), state + column, size
}

func (s *DFAScan) spansGo(text []byte, spans []int, stop uint32) uint32 {
	for to := s.legEnd(text, s.Pos); ; {
		s.skipPlain(text[:to])
		if s.IdleAt > s.Last || s.Pos >= to {
			return 0
		}
		next, _, size := s.fetch(text, s.Pos, s.State)
		if next == Unknown {
			return next
		}
		if next&Accepts != 0 {
			s.End, s.Accepted = s.Pos, int(next)
		}
		if next&stop == 0 {
			s.Pos, s.State = s.Pos+size, int(next&StateMask)
			continue
		}
		if s.Filled+1 >= len(spans) || s.End <= s.IdleAt || s.Accepted&FromFirst == 0 {
			return next
		}
		spans[s.Filled], spans[s.Filled+1] = s.IdleAt, s.End
		s.Filled += 2
		s.Pos, s.State, s.End = s.End, int(s.Kinds[text[s.End-1]])*s.RowSize, -1
		to = s.legEnd(text, s.Pos)
	}
}

// skipPlain takes the transitions on single bytes that have no flags. It makes no calls, so that
// its state stays in registers.
func (s *DFAScan) skipPlain(text []byte) {
	words, columns, pos, state, idleAt := s.Words, &s.Classes.ByByte, s.Pos, s.State, s.IdleAt
	for ; ; pos++ {
		if state < s.IdleEnd {
			idleAt = pos
		}
		if idleAt > s.Last || uint(pos) >= uint(len(text)) || columns[text[pos]] == Multibyte {
			break
		}
		next := atomic.LoadUint32(&words[state+int(columns[text[pos]])])
		if next > StateMask {
			break
		}
		state = int(next)
	}
	s.Pos, s.State, s.IdleAt = pos, state, idleAt
}

func (s *DFAScan) directGo(text []byte, slots []int) uint32 {
	for to := s.legEnd(text, s.Pos); s.Pos < to; {
		next, at, size := s.fetch(text, s.Pos, s.State)
		if next&(Unknown|Dead) != 0 {
			return next
		}
		saves := s.Words[at+s.Directs]
		switch {
		case saves >= NotDirect || saves >= DirectSaves && (s.End >= 0 || next&Accepts != 0):
			return Unknown
		case next&Accepts != 0:
			s.End, s.MatchLink = s.Pos, int(s.Words[at+s.Links])
		default:
			slots[byte(saves)], slots[byte(saves>>8)] = s.Pos, s.Pos
		}
		s.Pos, s.State = s.Pos+size, int(next&StateMask)
	}
	return 0
}

func (s *DFAScan) notesGo(text []byte, notes []int) uint32 {
	for to := s.legEnd(text, s.Pos); ; {
		if s.State < s.IdleEnd {
			s.IdleAt, s.Filled = s.Pos, 0
		}
		if s.IdleAt > s.Last || s.Pos >= to {
			return 0
		}
		next, at, size := s.fetch(text, s.Pos, s.State)
		if next&(Unknown|Dead) != 0 {
			return next
		}
		s.Note(next, int(s.Words[at+s.Links]), notes)
		s.Pos += size
	}
}

// Note takes one transition as Notes does, given its link, but leaves s.Pos alone.
func (s *DFAScan) Note(next uint32, link int, notes []int) {
	if next&Accepts != 0 {
		s.End, s.MatchLink, s.MatchFilled = s.Pos, link, s.Filled
	}
	notes[s.Filled], notes[s.Filled+1] = s.Pos, link
	s.Filled += 2 * (link & 1)
	s.State = int(next & StateMask)
}
