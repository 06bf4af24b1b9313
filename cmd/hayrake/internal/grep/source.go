package grep

import (
	"errors"
	"io"
)

// lookBack is how many bytes before its stretch a block reads, to find the start of its
// first line. It is only a bound: a longer line takes further reads.
const lookBack = 4 << 10

var errShrank = errors.New("the file shrank while it was being read")

// A source cuts an input into blocks.
type source interface {
	// claim makes b the next block. Calls must not overlap.
	claim(b *block)
	// load does what is left of filling b, and may run beside any other call.
	load(b *block)
	// stop ends a claim that is waiting for input. It is called once.
	stop()
}

// A fileSource reads each block by its offset, so that all cores can read at
// once. Unlike a mapping, that is safe if the file shrinks.
type fileSource struct {
	file  *io.SectionReader
	ends  lineEnds
	start int64 // of the text
	next  int64 // the stretch to be claimed
	// headSize is how many of the file's first bytes the first block holds before it is loaded.
	headSize int
}

func (s *fileSource) claim(b *block) {
	b.offset = s.next
	s.next += blockSize
	b.last = s.next >= s.file.Size()
}

func (s *fileSource) stop() {}

func (s *fileSource) load(b *block) {
	from, to := max(b.offset, s.start), min(b.offset+blockSize, s.file.Size())
	begin := max(from-lookBack, s.start)
	n := s.headSize
	b.err = nil
	if b.offset > 0 || begin > 0 || int64(n) < to {
		n = s.read(b, begin, to)
	}
	lead := int(from - begin)
	if n < lead {
		b.setText(0, 0, s.ends)
		return
	}
	end := n
	if !b.last {
		// The block in which a line ends reads it, so a huge one is read by one alone.
		end = lead + s.ends.last(b.buf[lead:n]) + 1
		if end == lead {
			b.setText(0, 0, s.ends)
			return
		}
	}
	start := s.ends.last(b.buf[:lead]) + 1
	if start == 0 && begin > s.start {
		to = begin + int64(end)
		begin, b.err = s.lineStart(b.buf[:blockSize], begin)
		if b.err != nil {
			b.last = true
			b.setText(0, 0, s.ends)
			return
		}
		end = s.read(b, begin, to)
	}
	b.offset = begin + int64(start)
	b.setText(start, end, s.ends)
}

// read fills b.buf from the file. If it falls short, b is the last block.
func (s *fileSource) read(b *block, from, to int64) int {
	b.reserve(int(to-from)+1, 0)
	n, err := s.file.ReadAt(b.buf[:to-from], from)
	b.err = nil
	if n < int(to-from) {
		b.last = true
		if err != io.EOF {
			b.err = err
		}
	}
	return n
}

// lineStart returns the offset of the start of the line that holds the given offset.
func (s *fileSource) lineStart(scratch []byte, offset int64) (int64, error) {
	for offset > s.start {
		piece := scratch[:min(int64(len(scratch)), offset-s.start)]
		offset -= int64(len(piece))
		if _, err := s.file.ReadAt(piece, offset); err == io.EOF {
			return 0, errShrank
		} else if err != nil {
			return 0, err
		}
		if i := s.ends.last(piece); i >= 0 {
			return offset + int64(i) + 1, nil
		}
	}
	return s.start, nil
}

// A filler is a reader that fills p, unless the input ends, fails or stalls.
type filler interface {
	fill(p []byte) (int, error)
	stop()
}

// A streamSource reads blocks one after another.
type streamSource struct {
	in     filler
	ends   lineEnds
	rest   []byte // an unfinished line
	offset int64  // of rest
}

func (s *streamSource) claim(b *block) {
	b.reserve(len(s.rest), 0)
	held := copy(b.buf, s.rest)
	b.offset = s.offset
	b.last, b.err = false, nil
	for {
		want := blockSize - int((s.offset+int64(held))%blockSize)
		b.reserve(held+want+1, held)
		n, err := s.in.fill(b.buf[held : held+want])
		if err != nil {
			b.last = true
			if !errors.Is(err, io.EOF) {
				b.err = err
			}
			b.setText(0, held+n, s.ends)
			return
		}
		// Looking at the new bytes alone keeps a huge line linear.
		if i := s.ends.last(b.buf[held : held+n]); i >= 0 {
			end := held + i + 1
			s.rest = append(s.rest[:0], b.buf[end:held+n]...)
			s.offset += int64(end)
			b.setText(0, end, s.ends)
			return
		}
		held += n
	}
}

func (s *streamSource) load(*block) {}

func (s *streamSource) stop() { s.in.stop() }

// A fullReader is the filler for a reader that waits for no other process.
type fullReader struct{ r io.Reader }

func (s fullReader) fill(p []byte) (n int, err error) {
	for n < len(p) && err == nil {
		var more int
		more, err = s.r.Read(p[n:])
		n += more
	}
	return n, err
}

func (fullReader) stop() {}
