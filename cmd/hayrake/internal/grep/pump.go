package grep

import (
	"io"
	"time"
)

const (
	pumpBuffers    = 4
	pumpBufferSize = 64 << 10 // what a pipe holds
)

// A pump is the filler for a pipe or a terminal. A read of those cannot be called
// off, so a goroutine makes it, and is left behind if the search ends first.
type pump struct {
	patience time.Duration // how long bytes wait for those that would fill p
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

func newPump(r io.Reader, patience time.Duration) *pump {
	p := &pump{
		patience: patience,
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
		if n > 0 && p.patience == 0 {
			return n, nil
		}
		if n > 0 && deadline == nil {
			deadline = time.After(p.patience)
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
