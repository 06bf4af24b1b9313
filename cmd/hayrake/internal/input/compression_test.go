package input_test

import (
	"bytes"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/input"
	"github.com/hayrake/hayrake/internal/test/steps"
)

// pack writes text as a compressor does that reads a pipe, and so cannot declare its size.
func pack(t *testing.T, w interface {
	io.WriteCloser
	Flush() error
}, text []byte,
) {
	t.Helper()
	if _, err := w.Write(text); err != nil {
		t.Fatal(err)
	}
	if err := w.Flush(); err != nil {
		t.Fatal(err)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
}

func gzipMember(t *testing.T, text string) []byte {
	t.Helper()
	var packed bytes.Buffer
	pack(t, gzip.NewWriter(&packed), []byte(text))
	return packed.Bytes()
}

// zstdFrame returns a frame that declares a window of 1<<windowLog bytes, and no size.
func zstdFrame(t *testing.T, text []byte, windowLog int) []byte {
	t.Helper()
	var packed bytes.Buffer
	w, err := zstd.NewWriter(&packed, zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(1<<min(windowLog, 22)))
	if err != nil {
		t.Fatal(err)
	}
	pack(t, w, text)
	const windowDescriptor = 5 // its offset in the frame
	packed.Bytes()[windowDescriptor] = byte(windowLog-10) << 3
	return packed.Bytes()
}

// echoingText returns size bytes that end as they start, so that a frame of them
// refers back over nearly its whole length.
func echoingText(size int) []byte {
	text := make([]byte, size)
	echo := text[:min(size/2, 4<<10)]
	_, _ = rand.NewChaCha8([32]byte{}).Read(echo)
	copy(text[size-len(echo):], echo)
	text[0] = 'h' // not the start of a mark
	return text
}

// A copier copies the text of some packed data to w.
type copier func(w io.Writer, o input.Options) error

// fromFileAndPipe runs check on packed as a regular file, and as a pipe.
func fromFileAndPipe(t *testing.T, packed []byte, check func(kind string, copyText copier)) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "packed")
	if err := os.WriteFile(path, packed, 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	for kind, r := range map[string]io.Reader{"file": file, "pipe": iotest.OneByteReader(bytes.NewReader(packed))} {
		check(kind, func(w io.Writer, o input.Options) error {
			o.Decompress = true
			text, err := input.Decode(r, input.Stat(r), 0, nil, o)
			if err != nil {
				return err
			}
			defer text.Release()
			_, err = io.Copy(w, text.Reader)
			return err
		})
	}
}

// expectText checks the text of packed or, if wantErr is not empty, the error.
func expectText(t *testing.T, name string, packed []byte, o input.Options, want []byte, wantErr string) {
	t.Helper()
	fromFileAndPipe(t, packed, func(kind string, copyText copier) {
		var got bytes.Buffer
		err := copyText(&got, o)
		switch {
		case wantErr == "" && (err != nil || !bytes.Equal(got.Bytes(), want)):
			t.Errorf("%s, %s: got %d bytes and %v, want the %d that were packed", name, kind, got.Len(), err, len(want))
		case wantErr != "" && (err == nil || !strings.Contains(err.Error(), wantErr) || !bytes.HasPrefix(want, got.Bytes())):
			t.Errorf("%s, %s: got %d bytes and %v, want the text's start and %q", name, kind, got.Len(), err, wantErr)
		}
	})
}

func TestSkippableFrames(t *testing.T) {
	frame := zstdFrame(t, []byte("hay\n"), 20)
	for first := byte(0x4f); first <= 0x60; first++ {
		skippable := []byte{first, 0x2a, 0x4d, 0x18, 2, 0, 0, 0, 'n', 'o'}
		packed := slices.Concat(skippable, frame, skippable, frame, skippable)
		want := []byte("hay\nhay\n")
		if first == 0x4f || first == 0x60 {
			want = packed
		}
		expectText(t, string(skippable[:1]), packed, input.Options{}, want, "")
	}
}

func TestWhatFollowsPackedData(t *testing.T) {
	member, frame, zeros := gzipMember(t, "hay\n"), zstdFrame(t, []byte("hay\n"), 20), make([]byte, 10240)
	tests := map[string]struct {
		packed    []byte
		text, err string
	}{
		"one zero":          {slices.Concat(member, zeros[:1]), "hay\n", ""},
		"a block of zeros":  {slices.Concat(member, member, zeros), "hay\nhay\n", ""},
		"zeros and members": {slices.Concat(member, zeros, gzipMember(t, ""), member), "hay\nhay\n", ""},
		"zeros and text":    {slices.Concat(member, zeros, []byte("oats")), "hay\n", "another kind follows"},
		"text after zstd":   {slices.Concat(frame, []byte("oats")), "hay\n", "another kind follows"},
	}
	for name, test := range tests {
		expectText(t, name, test.packed, input.Options{}, []byte(test.text), test.err)
	}
	for _, whole := range [][]byte{member, frame, []byte("\x5f\x2a\x4d\x18\x02\x00\x00\x00no")} {
		for size := 1; size < len(whole); size++ {
			expectText(t, "cut", slices.Concat(whole, whole[:size]), input.Options{}, []byte("hay\nhay\n"), "cut short")
		}
	}
}

func TestZstdTextIsTheSameInEveryWindow(t *testing.T) {
	for _, size := range []int{1, 128<<10 - 1, 128 << 10, 128<<10 + 1, 200 << 10, 2 << 20, 2<<20 + 5000, 3 << 20} {
		text := echoingText(size)
		for _, windowLog := range []int{10, 17, 21, 29, 31} {
			frame := zstdFrame(t, text, windowLog)
			expectText(t, "two frames", slices.Concat(frame, frame), input.Options{}, slices.Concat(text, text), "")
			frame[len(frame)-1]++
			expectText(t, "wrong checksum", frame, input.Options{}, text, "CRC")
		}
	}
}

func TestZstdWindowLimit(t *testing.T) {
	fits, over := echoingText(1<<20), echoingText(1<<20+5000)
	low, high := input.Options{MaxWindow: 1 << 20}, input.Options{MaxWindow: 2 << 20}
	expectText(t, "text at the limit", zstdFrame(t, fits, 21), low, fits, "")
	expectText(t, "window at the limit", zstdFrame(t, over, 20), low, over, "")

	w, err := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1), zstd.WithSingleSegment(true))
	if err != nil {
		t.Fatal(err)
	}
	for name, frame := range map[string][]byte{"no size": zstdFrame(t, over, 21), "single segment": w.EncodeAll(over, nil)} {
		expectText(t, name, frame, low, over, "limit of 1M; to allow the memory, add --zstd-max-window=2M")
		expectText(t, name, frame, high, over, "")
	}
}

func TestParseMaxWindow(t *testing.T) {
	for text, want := range map[string]uint64{
		"1M": 1 << 20, "64mb": 64 << 20, "1GiB": 1 << 30, "1048576": 1 << 20,
		"": 0, "0": 0, "31": 0, "3M": 0, "4G": 0, "-1G": 0, "1GM": 0, "G": 0, "17179869185G": 0,
	} {
		if got, err := input.ParseMaxWindow(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q: got %d, %v; want %d", text, got, err, want)
		}
	}
}

func TestZstdMemoryFollowsTheText(t *testing.T) {
	for _, size := range []int{16, 300 << 10, 3 << 20} {
		fromFileAndPipe(t, zstdFrame(t, echoingText(size), 29), func(kind string, copyText copier) {
			allocated := steps.Allocated(func() {
				if err := copyText(io.Discard, input.Options{}); err != nil {
					t.Error(err)
				}
			})
			// A new decoder has buffers besides its window. The window is rounded up
			// to a power of two for a file, and grows sixteenfold for a pipe.
			perByte := map[string]int{"file": 2, "pipe": 17}[kind]
			if limit := uint64(2<<20 + perByte*size); allocated > limit {
				t.Errorf("%d bytes of text from a %s allocated %d, want at most %d", size, kind, allocated, limit)
			}
		})
	}
}

func TestZstdTextComesBeforeItsFrameEnds(t *testing.T) {
	const lastBlockAndChecksum = 3 + 4 // bytes
	frame := zstdFrame(t, []byte("hay\n"), 29)
	stalled := readerFunc(func([]byte) (int, error) {
		t.Error("the read waits for the rest of the frame")
		return 0, io.EOF
	})
	pipe := io.MultiReader(bytes.NewReader(frame[:len(frame)-lastBlockAndChecksum]), stalled)
	text, err := input.Decode(pipe, input.Info{}, 0, nil, input.Options{Decompress: true})
	if err != nil {
		t.Fatal(err)
	}
	got := make([]byte, 4)
	if _, err := io.ReadFull(text.Reader, got); err != nil || string(got) != "hay\n" {
		t.Errorf("got %q, %v", got, err)
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }
