// Package regexp is a drop-in for the standard library's [regexp]: change the
// import, and every expression and text gives the same result or the same error.
//
// One search takes time at most proportional to the size of the expression
// times that of the text, and its memory is bounded. The syntax is that of
// [regexp/syntax].
//
// It adds a [Set], which searches for many expressions at once, ways to take matches with
// no allocation for each ([Regexp.Count], [Regexp.Spans] and [Regexp.SubmatchSpans]), controls
// for a server ([Regexp.Warm] and [SetCacheLimit]), and [Regexp.Strategy].
//
// An expression starts with no tables, and builds them as it is used. It is warm once it has
// those that its texts need. docs/regexp.md has the limits, and three corners in which results
// differ from the standard library's.
package regexp

import (
	"regexp/syntax"
	"slices"
	"strconv"

	"github.com/hayrake/hayrake/internal/mem"
	"github.com/hayrake/hayrake/internal/regex"
)

// A Regexp stands in for [regexp.Regexp]. Any number of goroutines may search
// with it at once; only [Regexp.Longest] and [Regexp.UnmarshalText] change it.
type Regexp struct {
	// Copies share what the pointers refer to, so a change replaces the pointer.
	// Searching changes what they refer to, which must not show in reflect.DeepEqual.
	machine mem.Opaque[regex.Machine]
	prefix  mem.Opaque[literalPrefix]
	expr    string
	config  regex.Config
}

var (
	perl  = regex.Config{Flags: syntax.Perl}
	posix = regex.Config{Flags: syntax.POSIX, Longest: true}
)

// Compile parses expr for leftmost-first matching, as [regexp.Compile] does.
// Tables are built later, once searches have done enough work to repay them.
func Compile(expr string) (*Regexp, error) { return compile(expr, perl) }

// CompilePOSIX parses expr in egrep's syntax for leftmost-longest matching, as
// [regexp.CompilePOSIX] does.
func CompilePOSIX(expr string) (*Regexp, error) { return compile(expr, posix) }

// MustCompile is [Compile] with a panic in place of the error.
func MustCompile(str string) *Regexp { return mustCompile("Compile", str, perl) }

// MustCompilePOSIX is [CompilePOSIX] with a panic in place of the error.
func MustCompilePOSIX(str string) *Regexp { return mustCompile("CompilePOSIX", str, posix) }

func compile(expr string, config regex.Config) (*Regexp, error) {
	machine, err := regex.New(expr, config)
	if err != nil {
		return nil, err
	}
	both := new(struct { // one allocation
		re     Regexp
		prefix literalPrefix
	})
	both.re = Regexp{machine: mem.NewOpaque(machine), prefix: mem.NewOpaque(&both.prefix), expr: expr, config: config}
	return &both.re, nil
}

func mustCompile(caller, expr string, config regex.Config) *Regexp {
	re, err := compile(expr, config)
	if err == nil {
		return re
	}
	shown := "`" + expr + "`"
	if !strconv.CanBackquote(expr) {
		shown = strconv.Quote(expr)
	}
	panic("regexp: " + caller + "(" + shown + "): " + err.Error())
}

// Longest switches re, but not its earlier copies, to leftmost-longest matching.
// Nothing else may use re during the call. See [regexp.Regexp.Longest].
func (re *Regexp) Longest() {
	if re.machine.Get() == nil || re.config.Longest {
		return
	}
	re.config.Longest = true
	re.machine = mustCompile("Compile", re.expr, re.config).machine
}

// Copy returns a Regexp on which [Regexp.Longest] can be called without changing re.
//
// Deprecated: As with [regexp.Regexp.Copy], goroutines need no copies of their own.
func (re *Regexp) Copy() *Regexp { return new(*re) }

// String returns the expression as it was written.
func (re *Regexp) String() string { return re.expr }

// Strategy tells how re searches once it is warm: one of "literal", "set", "classes",
// "prefilter", "streams", "anchored", "reverse", "dfa" and "nfa", then ": " and a description.
// It is for people to read, and the choice may differ between CPUs and releases.
// The zero Regexp has none.
func (re *Regexp) Strategy() string {
	if re.machine.Get() == nil {
		return ""
	}
	return re.machine.Get().Strategy()
}

// NumSubexp counts the capturing groups.
func (re *Regexp) NumSubexp() int { return max(len(re.SubexpNames())-1, 0) }

// SubexpNames lists the groups' names by number, "" for the whole match and
// for a group without one. The slice is shared: do not write to it.
func (re *Regexp) SubexpNames() []string {
	if re.machine.Get() == nil {
		return nil
	}
	return re.machine.Get().SubexpNames()
}

// SubexpIndex gives the lowest number of a group called name, or -1.
func (re *Regexp) SubexpIndex(name string) int {
	if name == "" {
		return -1
	}
	return slices.Index(re.SubexpNames(), name)
}

// AppendText adds [Regexp.String] to b. The text does not record POSIX syntax
// or [Regexp.Longest].
func (re *Regexp) AppendText(b []byte) ([]byte, error) { return append(b, re.expr...), nil }

// MarshalText is [Regexp.AppendText] to a new slice.
func (re *Regexp) MarshalText() ([]byte, error) { return re.AppendText(nil) }

// UnmarshalText sets re to what [Compile] makes of text. An error leaves re as it was.
func (re *Regexp) UnmarshalText(text []byte) error {
	compiled, err := Compile(string(text))
	if err != nil {
		return err
	}
	*re = *compiled
	return nil
}
