package grep

import (
	"bytes"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/input"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/match"
)

const (
	// grepReadSize is the size of GNU grep's reads, in bytes. A NUL makes an input binary
	// from the first line that ends in the same read.
	grepReadSize = 96 << 10
	// blockSize is the bytes of input for each block, a multiple of grepReadSize. It is large
	// enough to repay a system call, and small enough to be still in the L2 cache when searched.
	blockSize = 2 * grepReadSize
)

// A block is the lines that end in one stretch of an input. The stretches lie
// between multiples of blockSize, so a file and a pipe are cut alike.
type block struct {
	buf []byte

	// A source sets these.
	text   []byte // whole lines, each with its end; may be empty
	size   int    // of text, less a newline that was supplied
	offset int64  // of text in the input
	last   bool
	err    error // what ended the input after text

	// scan sets these.
	hits       []hit
	unlisted   int64 // selected lines that were only counted
	lines      int64 // in text, if they are numbered and the block is not the last
	binaryFrom int   // where text turns binary, or its length
	matched    bool  // a pattern occurs, whether or not that selects the line
	evidence   input.Evidence

	misspelled *input.Respelling // checkForm sets this, if the spelling hides a match
}

// A hit is a selected line.
type hit struct {
	start, end int // text[end] is the newline
	line       int // how many come before it in the block, if they are numbered
}

// reserve makes buf at least size bytes long, and keeps its first keep bytes.
func (b *block) reserve(size, keep int) {
	if size > len(b.buf) {
		larger := make([]byte, max(size, 2*len(b.buf), blockSize+2*lookBack))
		copy(larger, b.buf[:keep])
		b.buf = larger
	}
}

// setText sets the text to buf[start:end], with a newline if the last line has
// no end. buf must have room for it.
func (b *block) setText(start, end int, ends lineEnds) {
	b.text, b.size = b.buf[start:end], end-start
	if b.size > 0 && !ends.is(b.buf[end-1]) {
		b.text = append(b.text, '\n')
	}
}

// lineEnds are the bytes that end a line. Where a NUL makes an input binary, it ends
// lines too, as in grep, so that a disk image is not one huge line.
type lineEnds struct{ nul bool }

func (e lineEnds) is(c byte) bool { return c == '\n' || e.nul && c == 0 }

// last returns the index of the last end in text, or -1.
func (e lineEnds) last(text []byte) int {
	i := match.LastNewline(text)
	if e.nul && bytes.IndexByte(text[i+1:], 0) >= 0 {
		return bytes.LastIndexByte(text, 0)
	}
	return i
}
