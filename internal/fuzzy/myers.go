package fuzzy

import "math/bits"

// A column is one column of the table of edit distances: for each prefix of the pattern, the fewest
// errors with which it ends at one position of the text. Neighbouring cells differ by at most one, so
// two bits hold each, and a few word operations take 64 cells to the next column.
//
// Only the blocks down to the last cell with at most k errors are kept up. On most texts that is
// O(k/64) of them, and at worst all.
//
// Myers, "A fast bit-vector algorithm for approximate string matching based on dynamic programming",
// 1999; Ukkonen, "Finding approximate patterns in strings", 1985.
type column struct {
	blocks []block
	// active is how many blocks are kept up.
	active int
	// pos is the position in the text that the column is for.
	pos int
}

// A block is 64 cells of a column.
type block struct {
	// rises has the cells that are one more than the cell above, and falls those that are one less.
	rises, falls uint64
	// last is the value of the block's last cell.
	last int
}

// restart makes c the column before any of the text from pos on.
func (s *Searcher) restart(c *column, pos int) {
	c.pos, c.active = pos, min(s.k/64+1, s.words)
	for i := range c.active {
		c.blocks[i] = block{rises: ^uint64(0), last: min(64*(i+1), s.m)}
	}
}

// errors returns those with which the whole pattern ends at the column, if they are at most k.
func (c *column) errors() int { return c.blocks[c.active-1].last }

// runTo moves the column on until the pattern ends there with at most k errors, or else to "to" or just
// past it. It reports which.
func (s *Searcher) runTo(c *column, text []byte, to int) (found bool) {
	for c.pos < to && !found {
		if c.active == 1 && (s.words == 1 || c.errors() > s.k) && s.runFirstBlock(c, text[:to]) && s.words == 1 {
			return true
		}
		if c.pos < to {
			row, size := s.at(text, c.pos)
			c.pos += size
			found = s.step(c, row)
		}
	}
	return found
}

// runFirstBlock moves the first block on until its last cell is at most k, and reports whether it is. It
// stops before a symbol of over two bytes, or an invalid one. It makes no calls, so that its state stays
// in registers.
func (s *Searcher) runFirstBlock(c *column, text []byte) (found bool) {
	// The block's last cell is the sign bit. The unused cells below match everything, so they stay zero
	// like the row above the pattern.
	unused, narrow := s.unusedBits(), s.firstBlocks[:s.firstWide]
	rises, falls, excess := c.blocks[0].rises<<unused, c.blocks[0].falls<<unused, c.blocks[0].last-s.k
	pos := c.pos
	for uint(pos) < uint(len(text)) {
		var equal uint64
		if int(text[pos]) < len(narrow) {
			equal, pos = narrow[text[pos]], pos+1
		} else if row, ok := s.twoByteRow(text[pos:]); ok {
			equal, pos = s.firstBlocks[row], pos+2
		} else {
			break
		}
		sameAsDiagonal := (equal&rises + rises) ^ rises | (equal | falls)
		more, less := falls|^(sameAsDiagonal|rises), rises&sameAsDiagonal
		excess += int(more>>63) - int(less>>63)
		more <<= 1
		rises, falls = less<<1|^(sameAsDiagonal|more), more&sameAsDiagonal
		if excess <= 0 {
			found = true
			break
		}
	}
	c.blocks[0], c.pos = block{rises >> unused, falls >> unused, excess + s.k}, pos
	return found
}

// step moves the column over a symbol that has the given row of masks, and reports whether the pattern
// ends there with at most k errors.
func (s *Searcher) step(c *column, row []uint64) bool {
	change := 0 // of the cell above the block
	for i := range c.active {
		change = c.blocks[i].advance(row[i], change, s.lastBit(i))
	}
	if last := &c.blocks[c.active-1]; c.active < s.words && last.last-change <= s.k {
		// The cells below had more than k errors. It does no harm to take them for the most they could be.
		i := c.active
		c.blocks[i] = block{rises: ^uint64(0), last: last.last - change + int(s.lastBit(i)) + 1}
		c.blocks[i].advance(row[i], change, s.lastBit(i))
		c.active++
	}
	for c.active > 1 && c.blocks[c.active-1].least(s.lastBit(c.active-1)) > s.k {
		c.active--
	}
	return c.active == s.words && c.blocks[c.active-1].last <= s.k
}

// lastBit returns the number of the last cell in block i.
func (s *Searcher) lastBit(i int) uint { return uint(min(s.m-64*i, 64)-1) % 64 }

// least returns a value that no cell of the block is below.
func (b *block) least(lastBit uint) int { return b.last - bits.OnesCount64(b.rises<<(63-lastBit)) }

// advance moves a block to the next column. It takes the change in the cell above the block, and returns
// that in its own last cell.
func (b *block) advance(equal uint64, changeAbove int, lastBit uint) (change int) {
	moreAbove, lessAbove := uint64(-changeAbove)>>63, uint64(changeAbove)>>63
	equal |= lessAbove
	sameAsDiagonal := (equal&b.rises + b.rises) ^ b.rises | equal | b.falls
	more, less := b.falls|^(sameAsDiagonal|b.rises), b.rises&sameAsDiagonal
	change = int(more>>lastBit&1) - int(less>>lastBit&1)
	more, less = more<<1|moreAbove, less<<1|lessAbove
	b.rises, b.falls, b.last = less|^(sameAsDiagonal|more), more&sameAsDiagonal, b.last+change
	return change
}
