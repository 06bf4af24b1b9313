package bitstream

import (
	"regexp/syntax"
	"slices"
	"sync/atomic"

	"github.com/hayrake/hayrake/internal/charset"
	"github.com/hayrake/hayrake/internal/kernel"
)

// A program is the steps for one script, and what their result means.
type program struct {
	steps  []kernel.Step
	cost   float32 // in processor cycles for each byte of text
	starts int     // the place of the stream that marks the starts

	// exact says that a marker is true if all that a match from there can read lies in the
	// window. It can read "longest" bytes, and then look at one more.
	exact   bool
	longest int

	// Where the streams also give a match's end, it lies "fixed" bytes past the start, and
	// then as far on as a run goes, up to the longest match. run is the place of the class
	// stream of that run, or noRun. Otherwise fixed is zero.
	fixed, run int
}

const noRun = -1

// An Expression is the programs for one regular expression. It is safe for any number of
// goroutines.
type Expression struct {
	parse   func() *syntax.Regexp
	level   kernel.Level
	maxCost float32
	// overlap is how many bytes a window reaches past the last start that it decides.
	overlap int
	// anyScript says that the program for asciiOnly serves every text.
	anyScript bool
	// Each program is compiled when a window first calls for it.
	programs [scripts]atomic.Pointer[program]
}

// unusable stands for a program that would cost too much.
var unusable = new(program)

const (
	// cheapCost is the cost, in cycles for each byte, up to which a longer head of the
	// expression is always better than a shorter.
	// It is an estimate. "streams" in bench/thresholds.sh shows its effect.
	cheapCost = 1
	// tellingHead is the length of head that is worth more than that, since a shorter one
	// passes too much of any text. It is an estimate too.
	tellingHead = 6

	// shortestOverlap is enough, in bytes, that few false starts are left alive across it.
	shortestOverlap = 128
	// longestOverlap is the most of a window, in bytes, that is spent on being exact.
	longestOverlap = kernel.StreamBits / 4
)

// headLengths are the heads that are tried, in characters and counted classes.
var headLengths = [...]int{charset.Unbounded, 24, 16, 12, 8, tellingHead, 4, 3, 2, 1}

// Compile returns nil if no program rules out any start at a cost of up to maxCost cycles for
// each byte. parse returns the same expression as tree. It is called for each further script,
// so that the tree need not be kept.
func Compile(tree *syntax.Regexp, parse func() *syntax.Regexp, level kernel.Level, maxCost float32) *Expression {
	e := &Expression{parse: parse, level: level, maxCost: maxCost}
	bytes := charset.BytesOf(tree)
	e.anyScript = bytes[2]|bytes[3] == 0
	first := e.compile(tree, asciiOnly)
	if first == unusable {
		return nil
	}
	e.programs[asciiOnly].Store(first)
	least, most := charset.Lengths(tree, true)
	e.overlap = min(least+shortestOverlap, longestOverlap)
	if most < longestOverlap {
		e.overlap = max(e.overlap, most+1)
	}
	if most < shortestOverlap/4 {
		e.overlap = 4*most + 1 // room for the longest match in any script
	}
	return e
}

// Cost estimates the processor cycles that a byte of ASCII text takes.
func (e *Expression) Cost() float32 { return e.programs[asciiOnly].Load().cost }

// Steps returns the number of steps for ASCII text.
func (e *Expression) Steps() int { return len(e.programs[asciiOnly].Load().steps) }

// Exact reports whether the steps for ASCII text cover the whole expression, with nothing widened.
func (e *Expression) Exact() bool { return e.programs[asciiOnly].Load().exact }

// GivesEnds reports whether those steps also say where each match ends.
func (e *Expression) GivesEnds() bool { return e.programs[asciiOnly].Load().fixed > 0 }

func (e *Expression) program(s script) *program {
	p := e.programs[s].Load()
	if p == nil {
		// Goroutines that race here make equal programs.
		p = e.compile(e.parse(), s)
		e.programs[s].Store(p)
	}
	return p
}

// compile returns the program for the longest head of the expression that is worth its cost.
func (e *Expression) compile(tree *syntax.Regexp, s script) *program {
	for _, length := range headLengths {
		part, left := head(tree, length)
		if left >= 0 && length != charset.Unbounded && length > tellingHead {
			continue // it is the whole again, under the same limit
		}
		limit := e.maxCost
		if length > tellingHead {
			limit = e.cheapLimit(s)
		}
		if p := e.compileHead(part, s, left >= 0); p != nil && p.cost <= limit {
			return p
		}
	}
	return unusable
}

// cheapLimit is cheapCost for a script. Other scripts take more steps than ASCII, and under
// no limit on the cost a test wants all that there is.
func (e *Expression) cheapLimit(s script) float32 {
	switch {
	case e.maxCost == AnyCost:
		return AnyCost
	case s >= threeBytes:
		return min(2*cheapCost, e.maxCost)
	}
	return min(cheapCost, e.maxCost)
}

// AnyCost is the maxCost that sets no limit.
const AnyCost = 1e9

func (e *Expression) compileHead(tree *syntax.Regexp, s script, whole bool) *program {
	asciiText := s == asciiOnly && !e.anyScript
	c := compiler{builder: builder{asciiText: asciiText}, script: s}
	starts := c.before(tree, everywhere)
	if starts == everywhere || c.visits > maxVisits {
		return nil
	}
	least, most := charset.Lengths(tree, asciiText)
	// An empty match could be marked inside a character.
	p := &program{exact: whole && !c.widened && least > 0, longest: most, run: noRun}
	run := starts
	hasRun := false
	if p.exact && least == most {
		p.fixed = least
	} else if set, ok := finalRun(tree, asciiText); p.exact && ok {
		p.fixed, run, hasRun = least, c.class(set.ASCII()), true
	}
	steps, places, ok := c.assemble(starts, run)
	if !ok {
		return nil
	}
	p.steps, p.starts, p.cost = slices.Clip(steps), places[0], costOf(steps, e.level)
	if hasRun {
		p.run = places[1]
	}
	return p
}

// finalRun returns the set of an expression that is something of fixed length and then a
// greedy repeat of one set, of single bytes. A match of that takes as much of the run as it may.
func finalRun(tree *syntax.Regexp, asciiText bool) (set charset.Set, ok bool) {
	parts := charset.Flatten(nil, tree)
	endsAtBoundary := len(parts) > 1 && parts[len(parts)-1].Op == syntax.OpWordBoundary
	if endsAtBoundary {
		parts = parts[:len(parts)-1]
	}
	if len(parts) == 0 {
		return nil, false
	}
	last := parts[len(parts)-1]
	least, most := charset.Counts(last)
	if least == most || last.Flags&syntax.NonGreedy != 0 {
		return nil, false
	}
	set, ok = charset.Single(last.Sub[0])
	if !ok || !asciiText && !set.IsASCII() {
		return nil, false
	}
	// Inside a run of word characters there is no boundary, so the run must end at one.
	if endsAtBoundary && (least == 0 || !slices.Equal(set, charset.Word)) {
		return nil, false
	}
	shortest, longest := charset.Lengths(&syntax.Regexp{Op: syntax.OpConcat, Sub: parts[:len(parts)-1]}, asciiText)
	return set, shortest == longest
}
