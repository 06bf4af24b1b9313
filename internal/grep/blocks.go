package grep

import (
	"io"
	"iter"
)

// blockSize is the buffer's first size: large enough to repay a system call,
// small enough to be still in the L2 cache when it is searched.
const blockSize = 256 << 10

// A blockReader cuts streams into blocks of whole lines. Its buffer is reused
// from stream to stream and grows only when one line fills it.
type blockReader struct {
	buf []byte
}

// blocks yields the lines of r as soon as they are complete, in blocks that are
// never empty and are valid until the next one. Only the last block can lack a
// final newline. A read error comes last, with no block.
func (b *blockReader) blocks(r io.Reader) iter.Seq2[[]byte, error] {
	return func(yield func([]byte, error) bool) {
		held := 0 // buf[:held] is an unfinished line
		for {
			if held == len(b.buf) {
				b.grow()
			}
			n, err := r.Read(b.buf[held:])
			filled := held + n

			whole := 0
			if err != nil {
				whole = filled
			} else if i := lastNewline(b.buf[held:filled]); i >= 0 {
				// Looking at the new bytes alone keeps a huge line linear.
				whole = held + i + 1
			}

			held = filled
			if whole > 0 {
				if !yield(b.buf[:whole], nil) {
					return
				}
				held = copy(b.buf, b.buf[whole:filled])
			}
			if err != nil {
				if err != io.EOF {
					yield(nil, err)
				}
				return
			}
		}
	}
}

func (b *blockReader) grow() {
	larger := make([]byte, max(blockSize, 2*len(b.buf)))
	copy(larger, b.buf)
	b.buf = larger
}
