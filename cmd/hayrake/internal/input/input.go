// Package input gives the text that a file holds, however it was saved: with a
// byte-order mark, in UTF-16 or a legacy code page, or compressed.
package input

import (
	"bytes"
	"io"

	"golang.org/x/text/encoding"
)

// Options say how to read a file.
type Options struct {
	Encoding   encoding.Encoding // of a file without a byte-order mark; nil leaves its bytes alone
	Decompress bool              // unpack gzip and zstd
	MaxWindow  uint64            // the limit on a zstd window, from ParseMaxWindow; 0 is DefaultMaxWindow
	KeepBOM    bool              // take a byte-order mark for ordinary bytes
}

// A Text is the decoded content of a file.
type Text struct {
	// Reader gives the text from its start.
	Reader io.Reader
	// Section, if not nil, gives it at any offset: the file needs no decoding.
	Section *io.SectionReader
	// Head is the first bytes of Section, which Decode has read already.
	Head []byte
	// Start is the offset of the text's first byte, past a UTF-8 byte-order mark.
	Start int64
	// Live is set if a read may wait for another process.
	Live bool

	zstd *zstdReader
}

// Release gives back the text's memory. It must not be read afterwards.
func (t *Text) Release() {
	// A read of a live text may still be waiting, inside the decoder.
	if t.zstd != nil && !t.Live {
		t.zstd.release()
	}
}

// Decode returns the text of r from offset on, which must be the position of r. info
// describes r. A regular file ends at the size in info, and is not moved.
//
// The read that looks for a regular file's magic number fills room, which may be nil, and
// becomes the text's Head. So a small file takes one system call and no copying.
func Decode(r io.Reader, info Info, offset int64, room []byte, o Options) (Text, error) {
	t := Text{Reader: r, Live: !info.Regular}
	// The files of /proc claim to be empty, so an empty file is read as a stream.
	if at, ok := r.(io.ReaderAt); ok && info.Regular && info.Size > offset {
		t.Section = io.NewSectionReader(at, offset, info.Size-offset)
		t.Reader = t.Section
		if len(room) < longestMagic {
			room = make([]byte, longestMagic)
		}
		// After an error the head is short, and the next read meets the error again.
		n, _ := t.Section.ReadAt(room, 0)
		t.Head = room[:n]
	}
	head := t.peek()
	if format := compression(head); o.Decompress && format != uncompressed {
		t.unpack(format, o)
		head = t.peek()
	}

	enc := o.Encoding
	if fromBOM, size := byteOrderMark(head); size > 0 && !o.KeepBOM {
		if _, err := io.CopyN(io.Discard, t.Reader, int64(size)); err != nil {
			return Text{}, err
		}
		enc = fromBOM
		if enc == nil {
			t.Start = int64(size)
		}
	}
	if enc != nil {
		t.Reader, t.Section, t.Head = enc.NewDecoder().Reader(t.Reader), nil, nil
	}
	return t, nil
}

// peek returns enough of the first bytes to tell a magic number, and leaves them to
// be read. On a pipe it waits for more only while they could still become one. If a
// read fails, the next read of t.Reader returns the error.
func (t *Text) peek() []byte {
	if t.Section != nil {
		return t.Head
	}
	head := make([]byte, longestMagic)
	rest, n := t.Reader, 0
	for mayGrowIntoMagic(head[:n]) {
		more, err := rest.Read(head[n:])
		n += more
		if err != nil {
			rest = endedReader{err}
			break
		}
	}
	t.Reader = io.MultiReader(bytes.NewReader(head[:n]), rest)
	return head[:n]
}

type endedReader struct{ err error }

func (r endedReader) Read([]byte) (int, error) { return 0, r.err }
