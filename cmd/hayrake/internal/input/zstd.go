package input

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"sync"

	"github.com/klauspost/compress/zstd"
)

const (
	// firstWindow is the least window, in bytes, that replaces a declared one.
	// A smaller one would also lower the size that a block may have.
	firstWindow = maxBlockText
	// windowGrowth is the factor by which a window grows when the text outgrows it.
	// It is a compromise, not tuned: a lower one would decode more text twice, and a
	// higher one allocate more.
	windowGrowth = 16
)

// A zstdReader unpacks zstd data in memory that follows the size of the text.
//
// The decoder allocates the whole window that a frame's header declares, and a
// compressor that reads a pipe declares its largest, even for one line of text.
// But a frame cannot refer to text before its own start. So the decoder is given
// a header with a smaller window, which serves for as long as the text fits in it.
//
// In a regular file, the headers of the blocks say how much text there can be. In
// a pipe they cannot be read ahead without holding lines back. There the window
// starts small, and when the text outgrows it, the frame is decoded again from its
// start with a larger one.
type zstdReader struct {
	decoder   *zstd.Decoder // nil before the first frame
	frames    frameReader
	file      *io.SectionReader // the same data as frames has, or nil for a pipe
	maxWindow uint64

	// The other fields describe the current frame. Sizes are in bytes.
	inFrame   bool
	needed    uint64   // a window that is sure to serve for the whole frame
	window    uint64   // the window that the decoder was given
	delivered uint64   // the text that Read has returned
	kept      [][]byte // what the decoder has read of frames, while the window may grow
}

// zstdDecoders holds idle decoders, so that the next file uses their buffers.
var zstdDecoders sync.Pool

func newZstdReader(packed io.Reader, file *io.SectionReader, maxWindow uint64) *zstdReader {
	return &zstdReader{
		frames:    frameReader{packed: bufio.NewReader(packed)},
		file:      file,
		maxWindow: cmp.Or(maxWindow, DefaultMaxWindow),
	}
}

// release gives back the decoder. No Read may be under way or follow.
func (z *zstdReader) release() {
	if z.decoder != nil && z.decoder.Reset(nil) == nil {
		zstdDecoders.Put(z.decoder)
	}
	z.decoder = nil
}

func (z *zstdReader) Read(p []byte) (int, error) {
	for {
		if !z.inFrame {
			if err := z.startFrame(); err != nil {
				return 0, err
			}
		}
		n, err := z.decoder.Read(p)
		if errors.Is(err, io.EOF) {
			z.inFrame, err = false, nil
		}
		if z.outgrown(n, err) {
			if err := z.growWindow(); err != nil {
				return 0, err
			}
			continue
		}
		z.delivered += uint64(n)
		if n > 0 || err != nil || len(p) == 0 {
			return n, err
		}
	}
}

// startFrame returns io.EOF if no frame is left.
func (z *zstdReader) startFrame() error {
	if err := z.frames.next(); err != nil {
		return err
	}
	header := &z.frames.header
	z.needed = header.WindowSize
	if header.SingleSegment || header.HasFCS && header.FrameContentSize < z.needed {
		z.needed = header.FrameContentSize
	}
	if z.file != nil && z.needed > firstWindow {
		z.needed = maxFrameText(z.file, z.frames.offset, z.needed)
	}
	z.window = min(z.needed, z.maxWindow)
	if z.file == nil && !header.HasFCS {
		z.window = min(z.window, firstWindow)
	}
	z.delivered = 0
	z.kept = nil
	return z.decodeFromStart()
}

// outgrown reports whether the window is too small, given the result of the
// decoder's last Read. An error counts if its block could reach past the window.
func (z *zstdReader) outgrown(n int, err error) bool {
	end := z.delivered + uint64(n)
	if err != nil {
		end += maxBlockText
	}
	return z.window < z.needed && end > z.window
}

func (z *zstdReader) growWindow() error {
	if z.window == z.maxWindow {
		return windowError(z.needed, z.maxWindow)
	}
	z.window = min(z.window*windowGrowth, z.needed, z.maxWindow)
	return z.decodeFromStart()
}

// decodeFromStart starts the decoder on the current frame with z.window, and takes
// it past the text that has been delivered.
func (z *zstdReader) decodeFromStart() error {
	if err := z.getDecoder(); err != nil {
		return err
	}
	header, err := z.headerForDecoder()
	if err != nil {
		return err
	}
	parts := []io.Reader{bytes.NewReader(header)}
	for _, piece := range z.kept {
		parts = append(parts, bytes.NewReader(piece))
	}
	if z.window < min(z.needed, z.maxWindow) {
		parts = append(parts, io.TeeReader(&z.frames, pieceWriter{&z.kept}))
	} else {
		parts = append(parts, &z.frames)
		z.kept = nil
	}
	if err := z.decoder.Reset(io.MultiReader(parts...)); err != nil {
		return err
	}
	z.inFrame = true
	_, err = io.CopyN(io.Discard, z.decoder, int64(z.delivered))
	return cutShortAtEOF(err)
}

// headerForDecoder returns the current frame's header, with z.window rounded up
// to a power of two in place of the declared window, if that is smaller.
func (z *zstdReader) headerForDecoder() ([]byte, error) {
	header := z.frames.header
	declared := header.WindowSize
	if header.SingleSegment {
		declared = header.FrameContentSize
	}
	if window := ceilPowerOfTwo(max(z.window, firstWindow)); window < declared {
		header.SingleSegment, header.WindowSize = false, window
	}
	return header.AppendTo(nil)
}

func (z *zstdReader) getDecoder() (err error) {
	if z.decoder == nil {
		z.decoder, _ = zstdDecoders.Get().(*zstd.Decoder)
	}
	if z.decoder == nil {
		// With a concurrency of one, the decoder starts no goroutines and needs no closing.
		z.decoder, err = zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(highestMaxWindow))
	}
	return err
}

// A pieceWriter keeps a copy of each write. Unlike one buffer, it moves nothing as it grows.
type pieceWriter struct{ pieces *[][]byte }

func (w pieceWriter) Write(p []byte) (int, error) {
	*w.pieces = append(*w.pieces, bytes.Clone(p))
	return len(p), nil
}
