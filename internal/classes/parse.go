// Package classes parses patterns of fixed length in which each position is a
// set of bytes. The syntax is the part of Go's regexp that keeps a length fixed,
// read as bytes; the rest of it is refused, so that no operator passes for a
// literal.
package classes

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
)

// MaxPositions is the length of the longest pattern, with its repeats written out.
const MaxPositions = 65536

// Parse returns the class at each position of pattern. With foldASCII a class
// gains the other case of its letters before it is negated. An error names its
// cause and its byte offset in pattern.
func Parse(pattern string, foldASCII bool) ([]engine.Class, error) {
	// The first pass only measures, so that nothing is built for a bad pattern.
	length, err := walk(pattern, foldASCII, func([]engine.Class, int) {})
	if err != nil || length == 0 {
		return nil, err
	}
	classes := make([]engine.Class, 0, length)
	_, err = walk(pattern, foldASCII, func(atom []engine.Class, times int) {
		for range times {
			classes = append(classes, atom...)
		}
	})
	return classes, err
}

// walk gives emit each atom and its repeat count, and returns the total length.
func walk(pattern string, fold bool, emit func(atom []engine.Class, times int)) (length int, err error) {
	p := parser{pattern: pattern, fold: fold}
	var room [utf8.UTFMax]engine.Class
	for p.rest() != "" {
		start := p.pos
		atom, err := p.atom(room[:0])
		if err != nil {
			return 0, err
		}
		times, err := p.count()
		if err != nil {
			return 0, err
		}
		length += len(atom) * times
		if length > MaxPositions {
			return 0, errorAt(start, "the pattern exceeds the limit of "+strconv.Itoa(MaxPositions)+" positions")
		}
		emit(atom, times)
	}
	return length, nil
}

func errorAt(offset int, cause string) error { return fmt.Errorf("offset %d: %s", offset, cause) }

func unsupported(offset int, what string, literal byte) error {
	return errorAt(offset, fmt.Sprintf(`%s is not supported; write \%c for the byte itself`, what, literal))
}

type parser struct {
	pattern string
	pos     int
	fold    bool
}

func (p *parser) rest() string { return p.pattern[p.pos:] }

func (p *parser) accept(c byte) bool {
	if p.pos == len(p.pattern) || p.pattern[p.pos] != c {
		return false
	}
	p.pos++
	return true
}

func (p *parser) cased(s engine.Class) engine.Class {
	if p.fold {
		return bothCases(s)
	}
	return s
}

// atom appends what a count may repeat: one class, or the bytes of one character.
func (p *parser) atom(to []engine.Class) ([]engine.Class, error) {
	switch c := p.pattern[p.pos]; c {
	case '*', '+', '?', '|', '(', ')', '^', '$':
		return nil, unsupported(p.pos, "the operator "+string(rune(c)), c)
	case '{':
		return nil, errorAt(p.pos, `a count must follow a character or a class; write \{ for the byte itself`)
	case '.':
		p.pos++
		return append(to, complement(engine.Class{})), nil
	case '[':
		s, err := p.brackets()
		return append(to, s), err
	case '\\':
		if s, ok := p.shorthand(); ok {
			return append(to, s), nil
		}
		b, err := p.escape()
		return append(to, p.cased(span(b, b))), err
	}
	_, size := utf8.DecodeRuneInString(p.rest())
	for _, c := range []byte(p.rest()[:size]) {
		to = append(to, p.cased(span(c, c)))
	}
	p.pos += size
	return to, nil
}

// count reads {n}, or returns 1 if there is none. It saturates past the limit.
func (p *parser) count() (int, error) {
	start := p.pos
	if !p.accept('{') {
		return 1, nil
	}
	n := 0
	for ; p.rest() != "" && digits.Has(p.pattern[p.pos]); p.pos++ {
		n = min(10*n+int(p.pattern[p.pos]-'0'), MaxPositions+1)
	}
	switch {
	case p.accept(','):
		return 0, unsupported(start, "a variable count {n,m}", '{')
	case p.pos == start+1 || !p.accept('}'):
		return 0, errorAt(start, `a count is written {n}; write \{ for the byte itself`)
	}
	return n, nil
}

// brackets reads [...] or [^...]. As in regexp, a ] that comes first and a - that
// makes no range stand for themselves.
func (p *parser) brackets() (s engine.Class, err error) {
	start := p.pos
	p.pos++
	negated := p.accept('^')
	for first := true; first || !p.accept(']'); first = false {
		if p.rest() == "" {
			return s, errorAt(start, `missing ]; write \[ for the byte itself`)
		}
		item, err := p.bracketItem()
		if err != nil {
			return s, err
		}
		s = union(s, item)
	}
	s = p.cased(s)
	if negated {
		s = complement(s)
	}
	return s, nil
}

// bracketItem reads a shorthand, a range or a byte.
func (p *parser) bracketItem() (s engine.Class, err error) {
	start := p.pos
	if strings.HasPrefix(p.rest(), "[:") {
		return s, unsupported(start, "a named class such as [:alpha:]", '[')
	}
	if s, ok := p.shorthand(); ok {
		return s, nil
	}
	lo, err := p.bracketByte()
	if rest := p.rest(); err != nil || len(rest) < 2 || rest[0] != '-' || rest[1] == ']' {
		return span(lo, lo), err
	}
	p.pos++
	if _, ok := p.shorthand(); ok {
		return s, errorAt(start, `a range cannot end in a class; write \- for the byte itself`)
	}
	hi, err := p.bracketByte()
	if err == nil && hi < lo {
		err = errorAt(start, "the range "+p.pattern[start:p.pos]+" runs backwards")
	}
	return span(lo, hi), err
}

func (p *parser) bracketByte() (byte, error) {
	c, size := utf8.DecodeRuneInString(p.rest())
	switch {
	case c == '\\':
		return p.escape()
	case size > 1:
		return 0, errorAt(p.pos, fmt.Sprintf(`%q is %d bytes, but brackets match one; write each byte as \xHH`, c, size))
	}
	p.pos++
	return p.pattern[p.pos-1], nil
}

// shorthand reads \d, \w, \s or one of their complements, if that comes next.
func (p *parser) shorthand() (s engine.Class, ok bool) {
	if rest := p.rest(); len(rest) >= 2 && rest[0] == '\\' {
		s, ok = shorthands[rest[1]]
		if ok {
			p.pos += 2
		}
	}
	return s, ok
}

// escape reads a backslash and what follows, which must stand for one byte.
func (p *parser) escape() (byte, error) {
	start := p.pos
	p.pos++
	if p.rest() == "" {
		return 0, errorAt(start, `the pattern ends in a backslash; write \\ for the byte itself`)
	}
	c, size := utf8.DecodeRuneInString(p.rest())
	p.pos += size
	if i := strings.IndexRune("nrtfv", c); i >= 0 {
		return "\n\r\t\f\v"[i], nil
	}
	switch {
	case c == 'x':
		hex := p.rest()[:min(2, len(p.rest()))]
		b, err := strconv.ParseUint(hex, 16, 8)
		if err != nil || len(hex) < 2 {
			return 0, errorAt(start, `\x takes exactly two hexadecimal digits`)
		}
		p.pos += 2
		return byte(b), nil
	case c >= utf8.RuneSelf || alphanumerics.Has(byte(c)):
		return 0, errorAt(start, "the escape "+p.pattern[start:p.pos]+` is not supported; write \\ for a backslash, or \xHH for any byte`)
	}
	return byte(c), nil
}
