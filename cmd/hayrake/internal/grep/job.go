package grep

import (
	"errors"
	"io"
	"sync"
	"time"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/input"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/order"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/walk"
)

var errInputIsOutput = errors.New("input file is also the output")

const (
	// pipeHoldTime is the longest that lines from a pipe wait for their block to fill. It
	// is only a bound: long for a busy writer, and short for a person who is watching.
	pipeHoldTime = 100 * time.Millisecond
	// blocksPerGoroutine is how many blocks may be under way for each goroutine that
	// searches an input. It is only a bound on memory.
	blocksPerGoroutine = 4
)

// A job is the search of one input.
type job struct {
	*run
	entry  walk.Entry
	ticket order.Ticket
	named  bool // results start with the name
	live   bool // the input comes from another process

	file fileSource // room for the source of a plain file

	output
	context
	clues
	lines  int64 // before the current block, if they are numbered
	binary bool  // an earlier block held a NUL
	resume int64 // the offset after the last selected line

	opened          bool
	bytes, selected int64
	notes           []string
	err             error
}

func (j *job) name() string {
	if j.entry.Stdin {
		return j.StdinName
	}
	return j.entry.Path
}

// do searches the input, and leaves the outcome in j.
func (j *job) do() {
	j.err = j.entry.Err
	if j.err != nil || j.files.Stopped() {
		return
	}
	// Reading a pipe uses up its data, and opening one may wait for ever. So it is left
	// alone until the earlier inputs are done, since one of them may end the run.
	if !j.entry.Regular {
		j.awaitTurn()
		if !j.inTurn {
			return
		}
		j.flush()
	}
	if j.entry.Stdin {
		j.err = j.search(j.streams.In, input.Stat(j.streams.In))
	} else {
		j.err = j.searchPath()
	}
	if j.opened {
		j.printTotal()
	}
}

func (j *job) searchPath() error {
	file, info, err := j.entry.Open()
	if err != nil {
		return err
	}
	defer file.Close()
	return j.search(file, info)
}

func (j *job) search(r io.Reader, info input.Info) error {
	if input.SameRegularFile(info, j.outputFile) {
		return errInputIsOutput
	}
	j.opened = true
	if j.MaxCount == 0 {
		return nil
	}

	// Other processes share the position of standard input. Start there, and leave it at the end
	// or, after MaxCount lines, just past the last of them.
	shared, _ := r.(io.Seeker)
	var origin int64
	if !j.entry.Stdin || !info.Regular {
		shared = nil
	} else if at, err := shared.Seek(0, io.SeekCurrent); err == nil {
		origin = at
	}

	first := j.blocks.get()
	first.reserve(blockSize+1, 0)
	text, err := input.Decode(r, info, origin, first.buf[:blockSize], j.Input)
	if err != nil {
		j.blocks.put(first)
		return err
	}
	defer text.Release()
	j.live = text.Live
	j.searchBlocks(j.newSource(text), first)
	if len(j.notes) == 0 && j.err == nil && !j.NoMessages {
		j.notes = j.advice()
	}

	if shared != nil && j.err == nil {
		end := info.Size
		if text.Section != nil && j.selected == j.MaxCount {
			end = min(end, origin+j.resume)
		}
		if end > origin {
			_, j.err = shared.Seek(end, io.SeekStart)
		}
	}
	return j.err
}

func (j *job) newSource(text input.Text) source {
	ends := lineEnds{nul: j.Binary != BinaryAsText}
	switch {
	case text.Section != nil:
		j.file = fileSource{file: text.Section, start: text.Start, headSize: len(text.Head), ends: ends}
		return &j.file
	case text.Live:
		return &streamSource{in: newPump(text.Reader, j.holdTime()), offset: text.Start, ends: ends}
	default:
		return &streamSource{in: fullReader{text.Reader}, offset: text.Start, ends: ends}
	}
}

// holdTime returns how long lines from a pipe are held back for the rest of their
// block, in which a NUL would change what is printed for them.
func (j *job) holdTime() time.Duration {
	if j.LineBuffered || j.Binary == BinaryAsText || j.Binary == BinaryAnnounce && !j.printsLines() {
		return 0
	}
	return pipeHoldTime
}

// searchBlocks takes the first block alone, since most files have no other, and
// shares the rest with as many helpers as are free.
func (j *job) searchBlocks(src source, first *block) {
	src.claim(first)
	src.load(first)
	j.inspectHead(first.text)
	j.scan(first)
	j.checkForm(first)
	more := j.consume(first)
	if !more {
		src.stop()
		return
	}

	helpers := j.reserveHelpers()
	blocks := order.New(blocksPerGoroutine*(1+helpers), func(b *block) bool {
		more := j.consume(b)
		if !more {
			src.stop()
		}
		return more
	})
	claiming := make(chan struct{}, 1) // a lock that may be held for as long as a pipe stalls
	ended := false
	claim := func() (order.Ticket, *block) {
		claiming <- struct{}{}
		defer func() { <-claiming }()
		if ended {
			return 0, nil
		}
		ticket, ok := blocks.Take()
		if !ok {
			return 0, nil
		}
		b := j.blocks.get()
		src.claim(b)
		ended = b.last
		return ticket, b
	}
	work := func() {
		for ticket, b := claim(); b != nil; ticket, b = claim() {
			src.load(b)
			j.scan(b)
			j.checkForm(b)
			blocks.Put(ticket, b)
		}
	}
	var working sync.WaitGroup
	for range helpers {
		working.Go(func() {
			work()
			<-j.helpers
		})
	}
	work()
	working.Wait()
}

// reserveHelpers takes every free token of j.helpers, and returns their number.
func (j *job) reserveHelpers() (reserved int) {
	for {
		select {
		case j.helpers <- struct{}{}:
			reserved++
		default:
			return reserved
		}
	}
}

// consume takes each block in its turn, and reports whether the next is needed.
func (j *job) consume(b *block) bool {
	defer j.blocks.put(b)
	j.bytes += int64(b.size)
	j.err = b.err
	j.gather(b)
	more := j.report(b)
	j.lines += b.lines
	if j.live || j.flushesAtOnce() && j.held != nil && len(*j.held) > 0 {
		j.spill()
		if j.inTurn {
			j.flush()
		}
	}
	return more && !b.last && !j.files.Stopped() && (!j.inTurn || j.writeErr == nil)
}

// report accounts for the selected lines of b, and reports whether later ones matter.
func (j *job) report(b *block) bool {
	textEnd := b.binaryFrom
	if j.binary {
		textEnd = 0
	}
	hits := b.hits
	for ; len(hits) > 0 && hits[0].start < textEnd && j.selected < j.limit(); hits = hits[1:] {
		if j.printsLines() {
			j.printSelected(b, hits[0])
		}
		j.count(b, hits[0])
	}
	if j.Report == Lines {
		j.leaveBlock(b, textEnd)
	}
	if textEnd == len(b.text) {
		j.selected += b.unlisted
		return j.selected < j.limit() || j.trailingDue > 0
	}

	j.binary = true
	j.trailingDue = 0
	if j.selected == j.limit() {
		return false
	}
	if j.Binary == BinarySkip {
		j.selected = 0
		return false
	}
	j.selected += b.unlisted
	for _, h := range hits {
		j.count(b, h)
		if j.printsLines() {
			j.notes = []string{"binary file matches"}
			return false
		}
		if j.selected == j.limit() {
			return false
		}
	}
	return true
}

func (j *job) count(b *block, h hit) {
	j.selected++
	j.resume = b.offset + int64(h.end) + 1
}
