package input

import (
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

type format string

const (
	uncompressed format = ""
	gzipFormat   format = "gzip"
	zstdFormat   format = "zstd"
)

func compression(head []byte) format {
	switch {
	case hasMark(head, markGzip):
		return gzipFormat
	case hasMark(head, markZstd), hasMark(head, markPzstd):
		return zstdFormat
	}
	return uncompressed
}

func (f format) newReader(r io.Reader) (unpacked io.Reader, err error) {
	if f == gzipFormat {
		unpacked, err = gzip.NewReader(r)
	} else {
		// So set, the decoder starts no goroutines and needs no closing.
		unpacked, err = zstd.NewReader(r, zstd.WithDecoderConcurrency(1))
	}
	if err != nil {
		return nil, f.explain(err)
	}
	return unpacker{unpacked, f}, nil
}

func (f format) explain(err error) error {
	switch {
	case err == nil || errors.Is(err, io.EOF):
		return err
	case errors.Is(err, io.ErrUnexpectedEOF):
		return fmt.Errorf("the %s data is cut short", f)
	default:
		return fmt.Errorf("cannot unpack the %s data: %w", f, err)
	}
}

// An unpacker names the format in the errors of its decoder.
type unpacker struct {
	decoder io.Reader
	format  format
}

func (u unpacker) Read(p []byte) (int, error) {
	n, err := u.decoder.Read(p)
	return n, u.format.explain(err)
}
