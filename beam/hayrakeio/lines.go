package hayrakeio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
)

const (
	// readSize is the bytes that a lineReader asks for at once.
	readSize = 64 << 10
	// longestLine is the most bytes in a line, which a worker must hold whole.
	longestLine = 256 << 20
)

// A lineReader gives the lines of a stream that start before some offset, many at a time.
type lineReader struct {
	reader io.Reader
	// end points at that offset, which a read may lower.
	end *int64
	// midLine says that the next bytes are the rest of a line that is not wanted.
	midLine bool

	buffer []byte // text that has been read, and not yet dropped
	offset int64  // of buffer in the stream
	given  int    // the bytes of buffer that next has returned
	ended  bool   // the reader has no more
}

// next returns some whole lines and their offset, or no text if there are no more.
func (r *lineReader) next() (text []byte, offset int64, err error) {
	r.drop(r.given)
	r.given = 0
	for r.given == 0 && !r.ended && r.offset < *r.end {
		// The bytes that the buffer holds so far have no newline.
		searched := len(r.buffer)
		if err := r.read(); err != nil {
			return nil, 0, err
		}
		if r.midLine {
			r.midLine = bytes.IndexByte(r.buffer, '\n') < 0
			r.drop(len(throughLineAt(r.buffer, 0)))
		}
		if len(throughLineAt(r.buffer, searched)) > longestLine {
			return nil, 0, fmt.Errorf("the line at offset %d has over %d MiB", r.offset, longestLine>>20)
		}
		if i := bytes.LastIndexByte(r.buffer[searched:], '\n'); i >= 0 {
			r.given = searched + i + 1
		}
	}
	if r.ended {
		r.given = len(r.buffer)
	}
	if r.offset >= *r.end {
		return nil, 0, nil
	}
	lastStart := min(*r.end-1-r.offset, int64(r.given))
	return throughLineAt(r.buffer[:r.given], int(lastStart)), r.offset, nil
}

func (r *lineReader) read() error {
	if cap(r.buffer)-len(r.buffer) < readSize {
		r.buffer = slices.Grow(r.buffer, max(2*readSize, len(r.buffer)))
	}
	n, err := r.reader.Read(r.buffer[len(r.buffer):][:readSize])
	r.buffer = r.buffer[:len(r.buffer)+n]
	r.ended = errors.Is(err, io.EOF)
	if r.ended {
		return nil
	}
	return err
}

// drop forgets the first n bytes of the buffer.
func (r *lineReader) drop(n int) {
	r.buffer = append(r.buffer[:0], r.buffer[n:]...)
	r.offset += int64(n)
}

// throughLineAt returns text up to the end of the line that holds offset i, with its newline. If there is no such
// line, or it has no newline, that is all of text.
func throughLineAt(text []byte, i int) []byte {
	if i < len(text) {
		if n := bytes.IndexByte(text[i:], '\n'); n >= 0 {
			return text[:i+n+1]
		}
	}
	return text
}
