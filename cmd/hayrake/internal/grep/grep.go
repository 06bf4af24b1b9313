// Package grep searches files and prints the results as GNU grep does.
//
// Each input is cut into blocks of whole lines. Any core may read a block and
// select its lines; blocks are then printed in order, and so are files. Only so
// many of either are under way, so memory follows the longest line, not the
// size of the input or the pace of whoever reads the output.
package grep

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"sync"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/input"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/match"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/order"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/walk"
)

// maxFilesUnderWay is how many files may be queued, searched or waiting to be printed.
// It is only a bound on memory, since each holds up to spillSize of output.
const maxFilesUnderWay = 256

// Streams are a process's standard files.
type Streams struct {
	In       io.Reader
	Out, Err io.Writer
}

// A Summary is the outcome of a search.
type Summary struct {
	Files, FilesSelected int64 // searched, and with a selected line
	Bytes, LinesSelected int64
	Failed               bool // an input could not be read
}

// A WriteError is a failure of the output. Unlike a failure to read one input,
// it makes searching the others pointless.
type WriteError struct {
	Err error
}

func (e *WriteError) Error() string { return "write error: " + Cause(e.Err).Error() }

func (e *WriteError) Unwrap() error { return e.Err }

// Cause strips err of the path and the system call that package os adds.
func Cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}

// A run is one search of all the operands.
type run struct {
	Options
	matcher    match.Matcher
	streams    Streams
	outputFile input.Info // set if an input that is this file must be refused
	files      *order.Sequence[*job]
	helpers    chan struct{} // a token for each goroutine that helps within a file
	jobs       freeList[job]
	blocks     freeList[block]
	buffers    freeList[[]byte]

	// The other fields belong to the job whose turn it is.
	out      *bufio.Writer
	writeErr error
	summary  Summary
}

// Search searches what the operands stand for; see [walk.Entries]. It reports an
// input that it cannot read on s.Err and goes on. An error is a [*WriteError].
func Search(m match.Matcher, operands []string, o Options, s Streams) (Summary, error) {
	cores := runtime.GOMAXPROCS(0)
	r := &run{Options: o, matcher: m, streams: s, helpers: make(chan struct{}, cores-1)}
	r.out = bufio.NewWriterSize(s.Out, spillSize)
	r.files = order.New(maxFilesUnderWay, r.finish)
	// Searching the output would feed on its own results until the disk is full.
	if file, ok := s.Out.(*os.File); ok && o.printsLines() && o.MaxCount > 1 {
		r.outputFile = input.Stat(file)
	}

	jobs := make(chan *job, maxFilesUnderWay)
	work := func() {
		for j := range jobs {
			j.do()
			r.files.Put(j.ticket, j)
		}
	}
	var workers sync.WaitGroup
	alone := len(operands) <= 1 && !o.Walk.Recursive
	for entry := range walk.Entries(operands, o.Walk) {
		ticket, ok := r.files.Take()
		if !ok {
			break
		}
		named := o.Names == NamesAlways || o.Names == NamesIfSeveral && (len(operands) > 1 || entry.Nested)
		j := r.jobs.get()
		*j = job{run: r, entry: entry, ticket: ticket, named: named}
		jobs <- j
		if !alone && ticket < order.Ticket(cores) {
			workers.Go(work)
		}
	}
	close(jobs)
	if alone {
		work()
	}
	workers.Wait()

	r.flush()
	if r.writeErr != nil {
		return r.summary, &WriteError{Err: r.writeErr}
	}
	return r.summary, nil
}

// finish takes each job in its turn, and reports whether the run goes on.
func (r *run) finish(j *job) bool {
	defer r.jobs.put(j)
	j.emit()
	j.release()
	if r.flushesAtOnce() {
		r.flush()
	}
	for _, note := range j.notes {
		r.say(j.name(), note)
	}
	if j.err != nil && !r.NoMessages {
		r.say(j.name(), Cause(j.err).Error())
	}
	r.summary.Failed = r.summary.Failed || j.err != nil && !errors.Is(j.err, walk.ErrLoop)
	r.summary.Bytes += j.bytes
	r.summary.LinesSelected += j.selected
	if j.opened {
		r.summary.Files++
	}
	if j.selected > 0 {
		r.summary.FilesSelected++
	}
	return r.writeErr == nil && (r.Report != Quiet || j.selected == 0)
}

func (r *run) write(p []byte) {
	_, r.writeErr = r.out.Write(p)
}

func (r *run) flush() {
	r.writeErr = r.out.Flush()
}

// say prints a message about an input. It flushes first, so that messages keep their place among the results.
func (r *run) say(name, message string) {
	r.flush()
	if r.writeErr == nil {
		fmt.Fprintf(r.streams.Err, "hayrake: %s: %s\n", name, message)
	}
}
