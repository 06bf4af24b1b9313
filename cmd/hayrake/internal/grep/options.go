package grep

import (
	"math"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/input"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/walk"
)

// A Report is what is printed for an input.
type Report int

// The reports.
const (
	Lines        Report = iota // the selected lines, in grep's format
	JSON                       // a record for each match
	Count                      // the number of selected lines
	FilesWith                  // its name, if a line is selected
	FilesWithout               // its name, if none is
	Quiet                      // nothing, and the first selected line ends the run
)

// A Binary is a way to treat an input that holds a NUL.
type Binary int

// The treatments.
const (
	BinaryAnnounce Binary = iota // say that it matches, in place of the lines
	BinaryAsText                 // print its lines like any others
	BinarySkip                   // take it to have no match
)

// Names says when results start with the input's name.
type Names int

// The choices.
const (
	NamesIfSeveral Names = iota // with several operands, or inside a directory
	NamesAlways                 // as under -H
	NamesNever                  // as under -h
)

// Unlimited is the MaxCount that sets no limit.
const Unlimited = math.MaxInt64

// Options select the lines and say how they are printed.
type Options struct {
	Walk   walk.Options
	Input  input.Options
	Binary Binary

	Invert   bool
	MaxCount int64 // of selected lines in each input

	Report       Report
	OnlyMatching bool
	Names        Names
	LineNumber   bool
	ByteOffset   bool
	NullName     bool   // a NUL follows each name
	StdinName    string // the name of standard input
	Colors       Colors

	Before, After  int64  // lines of context
	GroupSeparator string // the line between groups, with its newline, or empty for none

	LineBuffered bool // hold back neither output nor input
	Interactive  bool // someone is watching: hold back no output
	NoMessages   bool // say nothing about inputs that cannot be read or seem misread

	// NonASCII tells which inputs deserve a note about their encoding.
	NonASCII NonASCII
	// Forms, if not nil, tells which deserve one about their normal form.
	Forms *FormCheck
}

func (o *Options) flushesAtOnce() bool { return o.LineBuffered || o.Interactive }

func (o *Options) printsLines() bool { return o.Report == Lines || o.Report == JSON }

func (o *Options) numbersLines() bool { return o.Report == JSON || o.Report == Lines && o.LineNumber }

// limit returns how many selected lines settle an input's report.
func (o *Options) limit() int64 {
	if o.printsLines() || o.Report == Count {
		return o.MaxCount
	}
	return min(o.MaxCount, 1)
}
