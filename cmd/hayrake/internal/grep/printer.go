package grep

import (
	"strconv"
	"strings"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/match"
)

// What follows each prefix of a line, as in grep.
const (
	selectedSeparator = ":" // in a selected line
	contextSeparator  = "-" // in a line of context
)

type line struct {
	text           []byte // without its newline
	offset, number int64
}

func (j *job) printLine(l line, separator string) {
	j.printedTo, j.printedLine = l.offset+int64(len(l.text))+1, l.number
	matching := (separator == selectedSeparator) != j.Invert
	if j.OnlyMatching {
		if matching {
			j.printMatches(l, separator)
		}
		return
	}
	j.printPrefixes(l.offset, l.number, separator)
	if j.Colors.end == "" {
		j.put(l.text)
	} else {
		j.putColored(l.text, separator, matching)
	}
	j.putString("\n")
}

func (j *job) printMatches(l line, separator string) {
	_, color := j.Colors.ofLine(separator, j.Invert)
	for m := range j.matcher.Occurrences(l.text) {
		j.printPrefixes(l.offset+int64(m.Start), l.number, separator)
		j.putIn(color, l.text[m.Start:m.End])
		j.putString("\n")
		if j.outputFailed() {
			return
		}
	}
}

func (j *job) putColored(text []byte, separator string, matching bool) {
	lineColor, matchColor := j.Colors.ofLine(separator, j.Invert)
	from := 0
	if matching && matchColor != "" {
		for m := range j.matcher.Matches(text) {
			j.putString(lineColor)
			j.put(text[from:m.Start])
			j.putIn(matchColor, text[m.Start:m.End])
			from = m.End
			if j.outputFailed() {
				return
			}
		}
	}
	if tail := match.TrimCR(text[from:]); len(tail) > 0 {
		j.putIn(lineColor, tail)
		from += len(tail)
	}
	j.put(text[from:])
}

func (j *job) putIn(color string, text []byte) {
	j.putString(color)
	j.put(text)
	j.putString(j.Colors.after(color))
}

func (j *job) printPrefixes(offset, number int64, separator string) {
	buf := j.buffer()
	if j.named {
		*buf = j.appendName(*buf, j.Colors.separator, separator)
	}
	if j.LineNumber {
		*buf = j.appendNumber(*buf, j.Colors.lineNumber, number, separator)
	}
	if j.ByteOffset {
		*buf = j.appendNumber(*buf, j.Colors.byteOffset, offset, separator)
	}
}

func (j *job) appendName(dst []byte, separatorColor, separator string) []byte {
	dst = j.Colors.paint(dst, j.Colors.name, j.name())
	if j.NullName {
		return append(dst, 0)
	}
	return j.Colors.paint(dst, separatorColor, separator)
}

func (r *run) appendNumber(dst []byte, color string, n int64, separator string) []byte {
	if r.Colors.end == "" {
		return append(strconv.AppendInt(dst, n, 10), separator[0])
	}
	dst = r.Colors.paint(dst, color, strconv.FormatInt(n, 10))
	return r.Colors.paint(dst, r.Colors.separator, separator)
}

func (r *run) appendGroupSeparator(dst []byte) []byte {
	if text, ok := strings.CutSuffix(r.GroupSeparator, "\n"); ok {
		return append(r.Colors.paint(dst, r.Colors.separator, text), '\n')
	}
	return dst
}

// printTotal prints the reports that follow the whole input.
func (j *job) printTotal() {
	switch {
	case j.Report == Count:
		buf := j.buffer()
		if j.named {
			*buf = j.appendName(*buf, j.Colors.separator, selectedSeparator)
		}
		*buf = append(strconv.AppendInt(*buf, j.selected, 10), '\n')
	case j.Report == FilesWith && j.selected > 0, j.Report == FilesWithout && j.selected == 0:
		buf := j.buffer()
		*buf = j.appendName(*buf, "", "\n")
	}
}
