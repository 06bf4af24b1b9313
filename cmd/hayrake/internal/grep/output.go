package grep

// spillSize is how many bytes of output a job holds before it waits for its turn.
// It is only a bound on memory, and is what a pipe holds on Linux.
const spillSize = 64 << 10

// An output is what a job has printed and not yet passed on.
type output struct {
	held   *[]byte // nil until the job prints
	inTurn bool    // every earlier job has finished
	// opensGroup is set while the output starts with a group, which a separator
	// must precede if an earlier job selected a line.
	opensGroup bool
}

// buffer returns the bytes to append to.
func (j *job) buffer() *[]byte {
	if j.held == nil {
		j.held = j.buffers.get()
	}
	return j.held
}

// put appends text, which may be huge and is then not copied.
func (j *job) put(text []byte) {
	buf := j.buffer()
	if len(*buf)+len(text) > spillSize {
		j.spill()
		if len(text) > spillSize {
			if j.inTurn {
				j.write(text)
			}
			return
		}
	}
	*buf = append(*buf, text...)
}

func (j *job) putString(s string) {
	buf := j.buffer()
	*buf = append(*buf, s...)
}

// awaitTurn waits for the earlier jobs, and sets j.inTurn unless they ended the run.
func (j *job) awaitTurn() {
	if !j.inTurn {
		j.inTurn = j.files.Await(j.ticket)
	}
}

// outputFailed reports whether the output has failed, so that printing more is of no use.
func (j *job) outputFailed() bool { return j.inTurn && j.writeErr != nil }

// spill writes what is held in the job's turn, or drops it if the run has ended.
func (j *job) spill() {
	j.awaitTurn()
	if j.inTurn {
		j.emit()
	} else if j.held != nil {
		*j.held = (*j.held)[:0]
	}
}

// emit passes on what is held. It must be the job's turn.
func (j *job) emit() {
	if j.opensGroup && j.summary.LinesSelected > 0 {
		j.write(j.appendGroupSeparator(nil))
	}
	j.opensGroup = false
	if j.held != nil {
		j.write(*j.held)
		*j.held = (*j.held)[:0]
	}
}

func (j *job) release() {
	if j.held != nil {
		j.buffers.put(j.held)
	}
}
