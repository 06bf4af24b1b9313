package regexp

import (
	"io"

	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/regex"
)

// Match tells whether re matches anywhere in b.
func (re *Regexp) Match(b []byte) bool { return !re.tooShort(len(b)) && re.machine.Get().Match(b) }

// MatchString is [Regexp.Match] for a string.
func (re *Regexp) MatchString(s string) bool {
	return !re.tooShort(len(s)) && re.machine.Get().Match(mem.Bytes(s))
}

// MatchReader is [Regexp.Match] for the runes of r. It may read past the match.
func (re *Regexp) MatchReader(r io.RuneReader) bool { return re.machine.Get().FindReader(r, nil) }

// Match compiles pattern for one call of [Regexp.Match].
func Match(pattern string, b []byte) (matched bool, err error) {
	machine, err := regex.New(pattern, perl)
	return err == nil && machine.Match(b), err
}

// MatchString compiles pattern for one call of [Regexp.MatchString].
func MatchString(pattern string, s string) (matched bool, err error) {
	return Match(pattern, mem.Bytes(s))
}

// MatchReader compiles pattern for one call of [Regexp.MatchReader].
func MatchReader(pattern string, r io.RuneReader) (matched bool, err error) {
	machine, err := regex.New(pattern, perl)
	return err == nil && machine.FindReader(r, nil), err
}
