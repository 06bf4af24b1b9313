package hayrakeio

import (
	"bufio"
	"bytes"
	"context"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// A compression is the form in which a file is stored.
type compression = string

const (
	uncompressed compression = ""
	gzipped      compression = "gzip"
	zstandard    compression = "zstd"
)

// maxZstdWindow is the most memory, in bytes, that zstd data may ask a worker for.
const maxZstdWindow = 512 << 20

// detectCompression is the DoFn that sets a file's compression, by its first bytes.
func detectCompression(ctx context.Context, f file) (file, error) {
	const magicSize = 4
	if f.Size < magicSize {
		return f, nil
	}
	input, err := f.open(ctx, magicSize)
	if err != nil {
		return f, named(f.Name, err)
	}
	defer input.close()
	magic := make([]byte, magicSize)
	if _, err := input.ReadAt(magic, 0); err != nil {
		return f, named(f.Name, err)
	}
	skippableFrame := magic[0]&0xf0 == 0x50 && string(magic[1:]) == "\x2a\x4d\x18"
	switch {
	case bytes.HasPrefix(magic, []byte("\x1f\x8b\x08")):
		f.Compression = gzipped
	case string(magic) == "\x28\xb5\x2f\xfd" || skippableFrame:
		f.Compression = zstandard
	}
	return f, nil
}

// decompress returns the text of compressed data.
func decompress(c compression, data io.Reader) (io.ReadCloser, error) {
	data = bufio.NewReaderSize(data, readSize)
	if c == gzipped {
		return gzip.NewReader(data)
	}
	decoder, err := zstd.NewReader(data, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
	if err != nil {
		return nil, err
	}
	return decoder.IOReadCloser(), nil
}
