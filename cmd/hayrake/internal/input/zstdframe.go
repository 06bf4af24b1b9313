package input

import (
	"bufio"
	"errors"
	"io"

	"github.com/klauspost/compress/zstd"
)

// The layout of a zstd frame, from RFC 8878, section 3.1.1.
const (
	blockHeaderSize = 3         // bytes before each block
	maxBlockText    = 128 << 10 // bytes that one block may unpack to
	checksumSize    = 4         // bytes after the last block, if the frame's header says so

	rawBlock = 0 // the type of a block that holds its text as it is
	rleBlock = 1 // the type of a block that holds one byte, to be repeated
)

// A blockHeader describes one block of a zstd frame.
type blockHeader struct {
	packed  int64  // bytes of the block, with its header
	maxText uint64 // the most bytes that it can unpack to
	last    bool   // it ends the frame
}

func parseBlockHeader(b []byte) blockHeader {
	fields := uint64(b[0]) | uint64(b[1])<<8 | uint64(b[2])<<16
	size := fields >> 3
	h := blockHeader{packed: blockHeaderSize + int64(size), maxText: maxBlockText, last: fields&1 != 0}
	switch fields >> 1 & 3 {
	case rawBlock:
		h.maxText = size
	case rleBlock:
		h.packed, h.maxText = blockHeaderSize+1, size
	}
	return h
}

// maxFrameText returns the most bytes that the blocks from offset to the end of
// their frame can unpack to, or enough if that is less. It reads only their
// headers. An error ends the count, since it will end the unpacking too.
func maxFrameText(file io.ReaderAt, offset int64, enough uint64) uint64 {
	var total uint64
	var buf [blockHeaderSize]byte
	for total < enough {
		if n, _ := file.ReadAt(buf[:], offset); n < len(buf) {
			break
		}
		block := parseBlockHeader(buf[:])
		total += block.maxText
		if block.last {
			break
		}
		offset += block.packed
	}
	return min(total, enough)
}

// A frameReader splits zstd data into frames. It waits for no byte past the
// block that is being read, so the text of a pipe comes as soon as it can.
type frameReader struct {
	packed *bufio.Reader
	offset int64 // of the next byte of packed

	header    zstd.Header // of the current frame
	unread    int64       // bytes left of the current block
	lastBlock bool        // the current block ends the frame
}

// next reads the header of the next frame that is not skippable. It returns
// io.EOF if there is none.
func (f *frameReader) next() error {
	for {
		if _, err := f.packed.Peek(1); err != nil {
			return err
		}
		if err := f.peekHeader(); err != nil {
			return err
		}
		size := int64(f.header.HeaderSize) + int64(f.header.SkippableSize)
		if _, err := io.CopyN(io.Discard, f.packed, size); err != nil {
			return cutShortAtEOF(err)
		}
		f.offset += size
		if !f.header.Skippable {
			f.unread, f.lastBlock = 0, false
			return nil
		}
	}
}

// peekHeader sets f.header. A header's size varies, so it tries each in turn.
func (f *frameReader) peekHeader() error {
	for size := len(magicZstd); ; size++ {
		head, err := f.packed.Peek(size)
		if err != nil {
			return cutShortAtEOF(err)
		}
		err = f.header.Decode(head)
		if errors.Is(err, zstd.ErrMagicMismatch) {
			return errTrailingData
		}
		if !errors.Is(err, io.ErrUnexpectedEOF) {
			return err
		}
	}
}

// Read gives the blocks and the checksum of the current frame, and then io.EOF.
func (f *frameReader) Read(p []byte) (int, error) {
	if f.unread == 0 {
		if f.lastBlock {
			return 0, io.EOF
		}
		head, err := f.packed.Peek(blockHeaderSize)
		if err != nil {
			return 0, cutShortAtEOF(err)
		}
		block := parseBlockHeader(head)
		f.unread, f.lastBlock = block.packed, block.last
		if block.last && f.header.HasCheckSum {
			f.unread += checksumSize
		}
	}
	n, err := f.packed.Read(p[:min(int64(len(p)), f.unread)])
	f.unread -= int64(n)
	f.offset += int64(n)
	return n, cutShortAtEOF(err)
}
