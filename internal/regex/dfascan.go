package regex

import "unicode/utf8"

// A scan is the state of a DFA on its way forwards through a text.
type scan struct {
	pos   int
	state uint32
	// idleAt is where the DFA was last idle: no match starts before it.
	idleAt int
	// end is that of the best match so far, or -1, and flags are its transition's.
	end   int
	flags uint32
}

// An outcome says how a scan ended.
type outcome uint8

const (
	finished outcome = iota // end is final
	idled                   // with no match, past where it was asked to look
	thrashed
)

// forward scans from pos for the end of the preferred match, or with earliest set
// of any. It stops if it finds itself idle past "until".
func (d *dfa) forward(s *scan, text []byte, pos, until int, earliest bool) outcome {
	*s = scan{pos: pos, state: d.idle(neighbour(text, pos-1)), idleAt: pos, end: -1}
	stop := uint32(unknown | dead)
	if earliest {
		stop |= matched
	}
	for {
		from := s.pos
		next := d.run(s, text, until, stop)
		d.read = min(d.read+min(s.pos-from, stateMask)+1, stateMask)
		if s.idleAt > until {
			return idled
		}
		size := 0
		if next == unknown {
			class := d.width - 1
			if s.pos < len(text) {
				class, size = d.alphabet.at(text[s.pos:])
			}
			next = d.transition(s.state, class)
			if next == unknown {
				return thrashed
			}
		}
		if next&matched != 0 {
			s.end, s.flags = s.pos, next
		}
		if next&stop != 0 || size == 0 {
			return finished
		}
		s.pos, s.state = s.pos+size, next&stateMask
	}
}

// run takes the transitions that are built and have no flag in stop, and returns the
// first other one. It returns unknown too for anything else that it cannot take: the
// edge of the text, a character of four bytes, or an invalid byte.
func (d *dfa) run(s *scan, text []byte, until int, stop uint32) (next uint32) {
	table, a, idleEnd := d.table, d.alphabet, d.idleEnd
	pos, state, idleAt := s.pos, s.state, s.idleAt
	for {
		if state < idleEnd {
			idleAt = pos
		}
		next = unknown
		if idleAt > until || uint(pos) >= uint(len(text)) {
			break
		}
		size := 1
		if c := uint(text[pos]); c < utf8.RuneSelf {
			next = table[state+uint32(a.ascii[c])]
		} else if pos+2 < len(text) && !utf8.RuneStart(text[pos+1]) {
			second, third := uint(text[pos+1]&0x3f), text[pos+2]
			if block := c&0x0f<<6 | second; c-0xc2 < 0xe0-0xc2 {
				next, size = table[state+uint32(a.rows[a.blocks[c&0x1f]][second])], 2
			} else if c&0xf0 == 0xe0 && !utf8.RuneStart(third) && block >= 0x800/64 && block/32 != 0xd800/64/32 {
				next, size = table[state+uint32(a.rows[a.blocks[block]][third&0x3f])], 3
			}
		}
		if next > stateMask {
			if next&stop != 0 {
				break
			}
			s.end, s.flags = pos, next
			next &= stateMask
		}
		pos, state = pos+size, next
	}
	s.pos, s.state, s.idleAt = pos, state, idleAt
	return next
}

// backward runs a DFA of the reversed program from end down to no further than
// "from". It returns the start of the longest match, or with earliest set of any, or
// -1, and false if the cache thrashed.
func (d *dfa) backward(text []byte, from, end int, earliest bool) (start int, ok bool) {
	start = -1
	state := d.idle(neighbour(text, end))
	for pos := end; ; d.read = min(d.read+1, stateMask) {
		class, size := d.width-1, 1
		if pos > 0 {
			if c := text[pos-1]; c < utf8.RuneSelf {
				class = uint32(d.alphabet.ascii[c])
			} else {
				r, n := utf8.DecodeLastRune(text[:pos])
				class, size = d.alphabet.of(r), n
			}
		}
		next := d.table[state+class]
		if next == unknown {
			next = d.transition(state, class)
			if next == unknown {
				return -1, false
			}
		}
		if next&matched != 0 {
			start = pos
		}
		if next&dead != 0 || pos <= from || earliest && start >= 0 {
			d.alive = next&dead == 0
			return start, true
		}
		pos, state = pos-size, next&stateMask
	}
}
