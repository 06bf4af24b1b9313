// Package stream feeds a search from a reader.
//
// The test here guards a cost. The answers and the limits are tested in package fuzz.
package stream

import (
	"errors"
	"io"
	"sync"
)

// A Search takes its text a piece at a time.
type Search interface {
	// Feed searches text: what the last call kept, and then new bytes. text[0] lies
	// at base in the stream. Feed returns the offset from which the text must be
	// kept, and whether to go on.
	Feed(text []byte, base int64, final bool) (keep int, more bool)
	// Slide says that n bytes have been dropped from the start of the text.
	Slide(n int)
}

// A Match is the caller's type for a span of the stream and its pattern.
type Match interface {
	~struct {
		Start, End int64
		Pattern    int
	}
}

const (
	// readSize is the most bytes that one read asks for. It is only a bound: large enough
	// to repay a system call, and small enough to be searched while still in a cache.
	readSize = 64 << 10
	// usualKeep is the bytes that a pooled buffer has for text that a search keeps. It is
	// only a bound: a search that keeps more gets a larger buffer.
	usualKeep = 8 << 10
	// maxEmptyReads is how many reads in a row may return neither a byte nor an error,
	// before that is io.ErrNoProgress. It is the number that bufio uses.
	maxEmptyReads = 100
)

// A buffer holds the text that a search has kept, and then the next read.
type buffer [usualKeep + readSize]byte

var buffers = sync.Pool{New: func() any { return new(buffer) }}

var errBadCount = errors.New("hayrake: the reader returned an impossible count")

// Run feeds s each read as it comes, until s stops or r ends. After an error, s is told
// that the text has ended. Run returns r's error, unless that is io.EOF or s has
// stopped.
func Run(r io.Reader, s Search) error {
	var base int64
	pooled, _ := buffers.Get().(*buffer)
	defer buffers.Put(pooled)
	buf := pooled[:0]
	for empty := 0; ; {
		room := buf[len(buf):min(len(buf)+readSize, cap(buf))]
		n, err := r.Read(room)
		switch {
		case n < 0 || n > len(room):
			n, err = 0, errBadCount
		case n > 0:
			empty = 0
		case err == nil:
			empty++
			if empty == maxEmptyReads {
				err = io.ErrNoProgress
			}
		}
		buf = buf[:len(buf)+n]
		keep, more := s.Feed(buf, base, err != nil)
		if !more || err == io.EOF {
			return nil
		}
		if err != nil {
			return err
		}
		// Moving the kept text costs its length. So it waits until under half a read fits,
		// unless it would drop at least as many bytes as it moves.
		kept, free := buf[keep:], cap(buf)-len(buf)
		if free < readSize/2 || free < readSize && len(kept) <= keep {
			buf = moveToFront(buf, kept)
			base += int64(keep)
			s.Slide(keep)
		}
	}
}

// moveToFront returns a buffer that holds only kept, and is buf if that is large enough.
// It has room for a read and for an eighth of kept besides. The reads that fill this room
// pay for the next move, so moving is linear in the length of the stream.
func moveToFront(buf, kept []byte) []byte {
	slack := len(kept) / 8
	if need := len(kept) + slack + readSize; need > cap(buf) {
		buf = make([]byte, 0, need+slack)
	}
	return append(buf[:0], kept...)
}
