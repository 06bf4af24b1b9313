package grep

import (
	"bufio"
	"strconv"
)

// A WriteError is a failure of the output. Unlike a failure to read one input,
// it makes searching the others pointless.
type WriteError struct {
	Err error
}

func (e *WriteError) Error() string { return "write error: " + e.Err.Error() }

func (e *WriteError) Unwrap() error { return e.Err }

// A printer writes grep's records for one input. A bufio.Writer keeps its first
// error, so only flush reports one.
type printer struct {
	out  *bufio.Writer
	opts Options
	name string
	at   cursor
}

// record prints block[start:end] after the prefixes that the options ask for.
func (p *printer) record(block []byte, start, end int) {
	p.fileName()
	if p.opts.LineNumber {
		p.number(p.at.line(block, start), ':')
	}
	if p.opts.ByteOffset {
		p.number(p.at.offset(start), ':')
	}
	p.out.Write(block[start:end])
	p.out.WriteByte('\n')
}

func (p *printer) count(lines int64) {
	p.fileName()
	p.number(lines, '\n')
}

func (p *printer) fileName() {
	if p.opts.FileName {
		p.out.WriteString(p.name)
		p.out.WriteByte(':')
	}
}

func (p *printer) number(n int64, separator byte) {
	p.out.Write(append(strconv.AppendInt(p.out.AvailableBuffer(), n, 10), separator))
}

// endBlock flushes, so that a pipe that stalls holds no result back.
func (p *printer) endBlock(block []byte) error {
	p.at.leave(block, p.opts.LineNumber && !p.opts.Count)
	return p.flush()
}

func (p *printer) flush() error {
	if err := p.out.Flush(); err != nil {
		return &WriteError{Err: err}
	}
	return nil
}
