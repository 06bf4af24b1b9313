package grep

import (
	"io"
	"time"
)

const (
	// pumpBuffers is how many reads may wait to be searched: enough to fill a block.
	pumpBuffers = 4
	// pumpBufferSize is the size of a read, in bytes: what a pipe holds on Linux.
	pumpBufferSize = 64 << 10
)

// A pump is the filler for a pipe or a terminal. A read of those cannot be
// cancelled, so a goroutine makes it, and is left behind if the search ends first.
type pump struct {
	holdTime time.Duration // how long fill waits for more bytes, once it has some
	full     chan piece
	empty    chan []byte
	stopped  chan struct{}
	current  piece
}

// A piece is the result of one read.
type piece struct {
	buf, unread []byte
	err         error
}

func newPump(r io.Reader, holdTime time.Duration) *pump {
	p := &pump{
		holdTime: holdTime,
		full:     make(chan piece, pumpBuffers),
		empty:    make(chan []byte, pumpBuffers),
		stopped:  make(chan struct{}),
	}
	for range pumpBuffers {
		p.empty <- nil
	}
	go p.readAll(r)
	return p
}

func (p *pump) readAll(r io.Reader) {
	for {
		select {
		case <-p.stopped:
			return
		case buf := <-p.empty:
			if buf == nil {
				buf = make([]byte, pumpBufferSize)
			}
			n, err := r.Read(buf)
			p.full <- piece{buf, buf[:n], err}
			if err != nil {
				return
			}
		}
	}
}

func (p *pump) fill(dst []byte) (int, error) {
	var deadline <-chan time.Time
	for n := 0; ; {
		copied := copy(dst[n:], p.current.unread)
		p.current.unread = p.current.unread[copied:]
		n += copied
		if n == len(dst) {
			return n, nil
		}
		if p.current.err != nil {
			return n, p.current.err
		}
		if p.current.buf != nil {
			p.empty <- p.current.buf
			p.current = piece{}
		}
		if len(p.full) > 0 {
			p.current = <-p.full
			continue
		}
		if n > 0 && p.holdTime == 0 {
			return n, nil
		}
		if n > 0 && deadline == nil {
			deadline = time.After(p.holdTime)
		}
		select {
		case p.current = <-p.full:
		case <-deadline:
			return n, nil
		case <-p.stopped:
			return n, io.EOF
		}
	}
}

func (p *pump) stop() { close(p.stopped) }
