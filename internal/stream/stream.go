// Package stream feeds a search from a reader.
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
	readSize      = 64 << 10
	maxEmptyReads = 100
)

// A buffer has room for a read after what most patterns need kept.
type buffer [readSize + 8<<10]byte

var buffers = sync.Pool{New: func() any { return new(buffer) }}

var errBadCount = errors.New("hayrake: the reader returned an impossible count")

// Run feeds s each read as it comes, until s stops or r ends. What was read before
// an error is the whole text. It returns r's error, unless that is io.EOF or s has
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
		// Moving what is kept is paid for by the bytes that it drops or makes room for.
		kept := buf[keep:]
		if free := cap(buf) - len(buf); free < readSize/2 || free < readSize && len(kept) <= keep {
			if need := len(kept) + len(kept)/8 + readSize; need > cap(buf) {
				buf = make([]byte, 0, need+len(kept)/8)
			}
			buf, base = append(buf[:0], kept...), base+int64(keep)
			s.Slide(keep)
		}
	}
}
