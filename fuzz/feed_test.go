package fuzz

import (
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/hayrake/hayrake"
)

// A scanner is a Finder or a Set.
type scanner interface {
	Scan(r io.Reader) iter.Seq2[hayrake.StreamMatch, error]
}

var errBroken = errors.New("the stream broke")

// A feed is a way to deliver a text through a reader.
type feed struct {
	text      []byte
	sizes     []int // of the reads, over and over; not all zero
	end       error // io.EOF or errBroken
	endEarly  bool  // the end comes together with the last data
	deadlines []int // if not nil, no read may follow so many bytes until that match is out
	stopAfter int   // if not zero, the loop ends after so many matches
}

// feed draws a way to deliver text. A long text gets some long reads.
func (g generator) feed(text []byte) feed {
	f := feed{text: text, end: []error{io.EOF, errBroken}[g.IntN(2)], endEarly: g.IntN(2) == 0}
	for range g.IntN(4) {
		f.sizes = append(f.sizes, g.IntN([]int{2, 5, 70, 5000}[g.IntN(4)]))
	}
	f.sizes = append(f.sizes, 1+len(text)/500+g.IntN([]int{1, 8, 100, 200_000}[g.IntN(4)]))
	return f
}

// splitAt delivers text in two reads.
func splitAt(text []byte, at int) feed {
	return feed{text: text, sizes: []int{at, len(text) + 1}, end: io.EOF}
}

// A feeder is a feed under way. It notes a read that should not have been made.
type feeder struct {
	feed
	reads, delivered, reported int
	over                       bool
	fault                      error
}

func (f *feeder) Read(p []byte) (int, error) {
	switch {
	case f.over:
		f.fault = errors.New("read after the end of the stream or of the loop")
	case f.reads > 0 && f.reported < len(f.deadlines) && f.deadlines[f.reported] <= f.delivered:
		f.fault = fmt.Errorf("read on after %d bytes, though %d make match %d certain", f.delivered, f.deadlines[f.reported], f.reported)
	}
	if f.fault != nil {
		return 0, f.fault
	}
	rest := f.text[f.delivered:]
	n := copy(p, clip(rest, f.sizes[f.reads%len(f.sizes)]))
	f.reads, f.delivered = f.reads+1, f.delivered+n
	if len(rest) == 0 || f.endEarly && n == len(rest) {
		f.over = true
		return n, f.end
	}
	return n, nil
}

// verify scans the feed, and expects want and then the feed's error.
func (f feed) verify(s scanner, want []hayrake.Match) error {
	var (
		reader  = &feeder{feed: f}
		got     []hayrake.Match
		last    error
		wantEnd error
	)
	if f.stopAfter > 0 {
		want = want[:f.stopAfter]
	} else if !errors.Is(f.end, io.EOF) {
		wantEnd = f.end
	}
	for m, err := range s.Scan(reader) {
		if last != nil {
			return fmt.Errorf("yielded %+v after the error %w", m, last)
		}
		last = err
		if err != nil {
			continue
		}
		got = append(got, hayrake.Match{Start: int(m.Start), End: int(m.End), Pattern: m.Pattern})
		reader.reported++
		if reader.reported == f.stopAfter {
			reader.over = true
			break
		}
	}
	err := reader.fault
	if err == nil {
		err = errors.Join(expectList("Scan", got, want), expect("whether Scan's error is the reader's", errors.Is(last, wantEnd), true))
	}
	if err != nil {
		return fmt.Errorf("reads of %v, then %q (with the data: %v): %w", f.sizes, f.end.Error(), f.endEarly, err)
	}
	return nil
}
