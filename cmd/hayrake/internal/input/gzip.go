package input

import (
	"bufio"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
)

// A gzipReader unpacks one gzip member after another. It skips the zeros that may
// follow a member, with which tar and tape drives fill their last block.
type gzipReader struct {
	packed   *bufio.Reader
	member   gzip.Reader
	inMember bool
}

func newGzipReader(packed io.Reader) *gzipReader {
	return &gzipReader{packed: bufio.NewReader(packed)}
}

func (g *gzipReader) Read(p []byte) (int, error) {
	for {
		if !g.inMember {
			if err := g.startMember(); err != nil {
				return 0, err
			}
		}
		n, err := g.member.Read(p)
		if !errors.Is(err, io.EOF) {
			return n, err
		}
		g.inMember = false
		if n > 0 {
			return n, nil
		}
	}
}

// startMember returns io.EOF if nothing but zeros is left.
func (g *gzipReader) startMember() error {
	first, err := g.packed.ReadByte()
	for err == nil && first == 0 {
		first, err = g.packed.ReadByte()
	}
	if err != nil {
		return err
	}
	if first != magicGzip[0] {
		return errTrailingData
	}
	if err := g.packed.UnreadByte(); err != nil {
		return err
	}
	if err := g.member.Reset(g.packed); err != nil {
		return cutShortAtEOF(err)
	}
	g.member.Multistream(false)
	g.inMember = true
	return nil
}
