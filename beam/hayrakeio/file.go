package hayrakeio

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"gocloud.dev/blob"
)

// A file is one to be searched.
type file struct {
	Name string
	// Size is its bytes when it was listed. Every worker takes it to end there.
	Size        int64
	Compression compression
}

// An openFile reads a file by ranges, and counts the bytes.
type openFile struct {
	ctx     context.Context
	size    int64
	storage interface {
		io.ReaderAt
		io.Closer
	}
}

// open prepares to read f, in the main from left to right and up to the offset end.
func (f file) open(ctx context.Context, end int64) (*openFile, error) {
	url, key, isBlob := cutURL(f.Name)
	if !isBlob {
		local, err := os.Open(f.Name)
		return &openFile{ctx, f.Size, local}, err
	}
	bucket, err := blob.OpenBucket(ctx, url)
	return &openFile{ctx, f.Size, &blobReader{ctx: ctx, bucket: bucket, key: key, size: f.Size, end: end, pos: -1}}, err
}

func (f *openFile) ReadAt(p []byte, offset int64) (int, error) {
	if err := f.ctx.Err(); err != nil {
		return 0, err
	}
	if offset >= f.size {
		return 0, io.EOF
	}
	want := int(min(int64(len(p)), f.size-offset))
	n, err := f.storage.ReadAt(p[:want], offset)
	bytesRead.Inc(f.ctx, int64(n))
	switch {
	case n == len(p):
		return n, nil
	case n == want:
		return n, io.EOF
	case errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF):
		return n, fmt.Errorf("it was listed with %d bytes, but gave none at offset %d", f.size, offset+int64(n))
	}
	return n, err
}

// close has no error to give: nothing was written.
func (f *openFile) close() { _ = f.storage.Close() }

// A blobReader reads a blob in few requests. A read that goes on from the last takes the rest of the range in one.
// It is for one goroutine.
type blobReader struct {
	ctx       context.Context
	bucket    *blob.Bucket
	key       string
	size, end int64

	response *blob.Reader // or nil
	// The response has the bytes from pos up to responseEnd left to give.
	pos, responseEnd int64
}

func (r *blobReader) ReadAt(p []byte, offset int64) (n int, err error) {
	for n < len(p) && err == nil {
		at := offset + int64(n)
		if at != r.pos || at == r.responseEnd {
			if err := r.request(at, int64(len(p)-n)); err != nil {
				return n, err
			}
		}
		var got int
		got, err = io.ReadFull(r.response, p[n:][:min(int64(len(p)-n), r.responseEnd-at)])
		n, r.pos = n+got, at+int64(got)
	}
	return n, err
}

// request begins a response that has at least the given bytes.
func (r *blobReader) request(offset, length int64) (err error) {
	if offset == r.pos {
		// Past the range, as for a long line, each request is as long as all those before it there.
		length = min(max(length, r.end-offset, offset-r.end), r.size-offset)
	}
	r.closeResponse()
	r.response, err = r.bucket.NewRangeReader(r.ctx, r.key, offset, length, nil)
	if err == nil {
		r.pos, r.responseEnd = offset, offset+length
	}
	return err
}

func (r *blobReader) closeResponse() {
	if r.response != nil {
		_ = r.response.Close() // what it still held is not wanted
	}
	r.response, r.pos = nil, -1
}

func (r *blobReader) Close() error {
	r.closeResponse()
	return r.bucket.Close()
}
