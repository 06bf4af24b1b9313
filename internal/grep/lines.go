package grep

import (
	"bytes"

	"github.com/hayrake/hayrake"
)

// lastNewline returns the index of the last newline in text, or -1.
// bytes.LastIndexByte would take long lines a byte at a time.
func lastNewline(text []byte) int {
	return hayrake.LastIndex(text, "\n")
}

// lineEnd returns the end of the line that holds block[i], less its newline.
func lineEnd(block []byte, i int) int {
	if n := bytes.IndexByte(block[i:], '\n'); n >= 0 {
		return i + n
	}
	return len(block)
}

// A cursor turns indexes in the current block into places in the stream.
type cursor struct {
	base     int64 // stream offset of the block
	counted  int   // index in the block up to which newlines are counted
	newlines int64
}

// line returns the number, from 1, of the line that holds block[i]. Within a
// block, i must not decrease from one call to the next.
func (c *cursor) line(block []byte, i int) int64 {
	c.newlines += int64(bytes.Count(block[c.counted:i], []byte{'\n'}))
	c.counted = i
	return c.newlines + 1
}

// offset returns the stream offset of block[i].
func (c *cursor) offset(i int) int64 {
	return c.base + int64(i)
}

// leave moves past block. Counting its last lines is a pass over the text, so
// it is done only on request.
func (c *cursor) leave(block []byte, countLines bool) {
	if countLines {
		c.line(block, len(block))
	}
	c.base += int64(len(block))
	c.counted = 0
}
