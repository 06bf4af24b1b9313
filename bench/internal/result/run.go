package result

import "time"

// A Run is everything that one start of the program measured.
type Run struct {
	// Name tells the run from others. It is that of its file, and is not stored.
	Name     string
	Started  time.Time
	Command  string   // with each path cut down to its last element
	Complete bool     // false if the run stopped early
	StandIns bool     // the texts and words of a Go installation were replaced
	Skipped  []string // the cases of a case file whose texts are empty
	Machine  Machine
	Build    Build
	Suites   []Suite
}

// A Machine is the hardware of a run. A cache of unknown size has 0.
type Machine struct {
	CPU        string
	Features   []string
	Threads    int
	L1, L2, L3 int // bytes of data cache
	OS, Arch   string
	Tier       string
}

// A Build is the program of a run.
type Build struct {
	Go       string
	Commit   string // empty if the binary was not stamped
	Modified bool   // the work tree differed from Commit
	Tags     string
}

// A Suite is the cells of one benchmark, and how to read them.
type Suite struct {
	Layout
	Cells []Cell
}

// Suite returns the suite of that name, if the run has it.
func (r Run) Suite(name string) (Suite, bool) {
	for _, s := range r.Suites {
		if s.Suite == name {
			return s, true
		}
	}
	return Suite{}, false
}
