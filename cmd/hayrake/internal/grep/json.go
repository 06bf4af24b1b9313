package grep

import (
	"encoding/base64"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/match"
)

// printRecords prints a JSON object for each match in l, or one for the line
// alone if it has none to show.
func (j *job) printRecords(l line) {
	shown := false
	fuzzy, hasErrors := j.matcher.(*match.Fuzzy)
	switch {
	case j.Invert:
	case hasErrors:
		for m := range fuzzy.OccurrencesWithErrors(l.text) {
			j.openMatchRecord(l, m.Match)
			j.putNumberField("errors", int64(m.Errors))
			j.closeMatchRecord(l, m.Match)
			shown = true
			if j.outputFailed() {
				return
			}
		}
	default:
		for m := range j.matcher.Occurrences(l.text) {
			j.openMatchRecord(l, m)
			j.closeMatchRecord(l, m)
			shown = true
			if j.outputFailed() {
				return
			}
		}
	}
	if !shown && !j.OnlyMatching {
		j.openRecord(l)
		j.closeRecord(l)
	}
}

func (j *job) openMatchRecord(l line, m hayrake.Match) {
	j.openRecord(l)
	j.putNumberField("start", l.offset+int64(m.Start))
	j.putNumberField("end", l.offset+int64(m.End))
	if m.Pattern != match.NoPattern {
		j.putNumberField("pattern", int64(m.Pattern))
	}
}

func (j *job) closeMatchRecord(l line, m hayrake.Match) {
	j.putBytesField(`,"match`, l.text[m.Start:m.End])
	j.closeRecord(l)
}

func (j *job) openRecord(l line) {
	j.putBytesField(`{"path`, []byte(j.name()))
	j.putNumberField("line", l.number)
	j.putNumberField("offset", l.offset)
}

func (j *job) closeRecord(l line) {
	if !j.OnlyMatching {
		text := l.text
		if !j.Input.KeepBOM {
			text = match.TrimCR(text)
		}
		j.putBytesField(`,"text`, text)
	}
	j.putString("}\n")
}

func (j *job) putNumberField(key string, n int64) {
	buf := j.buffer()
	*buf = strconv.AppendInt(append(append(append(*buf, `,"`...), key...), `":`...), n, 10)
}

// putBytesField finishes an opened key and gives it a value. A JSON string holds
// only Unicode, so other bytes go in base64, under a key that says so.
func (j *job) putBytesField(opened string, value []byte) {
	j.putString(opened)
	if utf8.Valid(value) {
		j.putString(`":"`)
		j.putEscaped(value)
	} else {
		j.putString(`_base64":"`)
		var encoded [256]byte
		for piece := range slices.Chunk(value, len(encoded)/4*3) {
			j.put(base64.StdEncoding.AppendEncode(encoded[:0], piece))
		}
	}
	j.putString(`"`)
}

func (j *job) putEscaped(text []byte) {
	const hex = "0123456789abcdef"
	from := 0
	for i, c := range text {
		if c >= ' ' && c != '"' && c != '\\' {
			continue
		}
		j.put(text[from:i])
		from = i + 1
		switch buf := j.buffer(); {
		case c == '\t':
			*buf = append(*buf, `\t`...)
		case c < ' ':
			*buf = append(*buf, '\\', 'u', '0', '0', hex[c>>4], hex[c&15])
		default:
			*buf = append(*buf, '\\', c)
		}
	}
	j.put(text[from:])
}
