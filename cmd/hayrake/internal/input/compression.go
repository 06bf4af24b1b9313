package input

import (
	"errors"
	"fmt"
	"io"
)

// A format is a kind of compressed data, under the name that messages give it.
type format string

const (
	uncompressed format = ""
	gzipFormat   format = "gzip"
	zstdFormat   format = "zstd"
)

// compression returns the format of the data that starts with head.
func compression(head []byte) format {
	switch {
	case hasPrefix(head, magicGzip):
		return gzipFormat
	case hasPrefix(head, magicZstd), len(head) >= longestMagic && agreesWithSkippable(head[:longestMagic]):
		return zstdFormat
	}
	return uncompressed
}

// unpack makes t the text that its data, in format f, holds.
func (t *Text) unpack(f format, o Options) {
	if f == gzipFormat {
		t.Reader = unpacker{newGzipReader(t.Reader), f}
	} else {
		t.zstd = newZstdReader(t.Reader, t.Section, o.MaxWindow)
		t.Reader = unpacker{t.zstd, f}
	}
	t.Section, t.Head = nil, nil
}

// An unpacker names the format in the errors of its decoder.
type unpacker struct {
	decoder io.Reader
	format  format
}

func (u unpacker) Read(p []byte) (int, error) {
	n, err := u.decoder.Read(p)
	switch {
	case err == nil || errors.Is(err, io.EOF):
		return n, err
	case errors.Is(err, io.ErrUnexpectedEOF):
		return n, fmt.Errorf("the %s data is cut short", u.format)
	default:
		return n, fmt.Errorf("cannot unpack the %s data: %w", u.format, err)
	}
}

// errTrailingData is for bytes after a gzip member or a zstd frame that start no other.
var errTrailingData = errors.New("data of another kind follows it")

// cutShortAtEOF is for the error of a read at a place where the data may not end.
func cutShortAtEOF(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}
