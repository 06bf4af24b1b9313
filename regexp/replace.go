package regexp

import (
	"bytes"
	"strings"

	"github.com/hayrake/hayrake/internal/mem"
)

// ReplaceAll copies src with each match replaced by the template repl, filled
// in as by [Regexp.Expand]. See [regexp.Regexp.ReplaceAll].
func (re *Regexp) ReplaceAll(src, repl []byte) []byte {
	out, found := re.replaceTemplate(src, mem.String(repl))
	return bytesResult(src, out, found)
}

// ReplaceAllString is [Regexp.ReplaceAll] for strings.
func (re *Regexp) ReplaceAllString(src, repl string) string {
	out, found := re.replaceTemplate(mem.Bytes(src), repl)
	return stringResult(src, out, found)
}

// ReplaceAllLiteral is [Regexp.ReplaceAll] with no meaning given to $ in repl.
func (re *Regexp) ReplaceAllLiteral(src, repl []byte) []byte {
	out, found := re.replaceLiteral(src, mem.String(repl))
	return bytesResult(src, out, found)
}

// ReplaceAllLiteralString is [Regexp.ReplaceAllLiteral] for strings.
func (re *Regexp) ReplaceAllLiteralString(src, repl string) string {
	out, found := re.replaceLiteral(mem.Bytes(src), repl)
	return stringResult(src, out, found)
}

// ReplaceAllFunc copies src with each match replaced by what repl makes of it,
// taken literally. See [regexp.Regexp.ReplaceAllFunc].
func (re *Regexp) ReplaceAllFunc(src []byte, repl func([]byte) []byte) []byte {
	out, found := re.replace(src, 2, func(out []byte, span []int) []byte { return append(out, repl(src[span[0]:span[1]])...) })
	return bytesResult(src, out, found)
}

// ReplaceAllStringFunc is [Regexp.ReplaceAllFunc] for strings.
func (re *Regexp) ReplaceAllStringFunc(src string, repl func(string) string) string {
	out, found := re.replace(mem.Bytes(src), 2, func(out []byte, span []int) []byte {
		return append(out, repl(src[span[0]:span[1]])...)
	})
	return stringResult(src, out, found)
}

func (re *Regexp) replaceTemplate(src []byte, template string) (out []byte, found bool) {
	if !strings.Contains(template, "$") {
		return re.replaceLiteral(src, template)
	}
	return re.replace(src, re.slotCount(), func(out []byte, slots []int) []byte { return re.expand(out, template, src, slots) })
}

func (re *Regexp) replaceLiteral(src []byte, with string) (out []byte, found bool) {
	return re.replace(src, 2, func(out []byte, _ []int) []byte { return append(out, with...) })
}

// replace copies src, and in place of each match lets add append, given "width" of its slots. With no match it
// copies nothing.
func (re *Regexp) replace(src []byte, width int, add func(out []byte, slots []int) []byte) (out []byte, found bool) {
	copied := 0
	re.each(src, -1, width, func(rows []int) {
		if !found {
			out, found = make([]byte, 0, len(src)+len(src)/8), true
		}
		for ; len(rows) > 0; rows = rows[width:] {
			out = add(append(out, src[copied:rows[0]]...), rows[:width])
			copied = rows[1]
		}
	})
	if !found {
		return nil, false
	}
	out = append(out, src[copied:]...)
	// A short result must not hold on to a buffer sized for the source.
	if len(out) < cap(out)/2 {
		out = bytes.Clone(out)
	}
	return out, true
}

// bytesResult never shares memory with src, and is nil where it would be empty.
func bytesResult(src, out []byte, found bool) []byte {
	switch {
	case !found:
		return append([]byte(nil), src...)
	case len(out) == 0:
		return nil
	}
	return out
}

func stringResult(src string, out []byte, found bool) string {
	if !found {
		return src
	}
	return mem.String(out)
}
