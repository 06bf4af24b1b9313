package bitstream

import (
	"regexp/syntax"
	"slices"

	"github.com/hayrake/hayrake/internal/charset"
	"github.com/hayrake/hayrake/internal/kernel"
)

// A compiler turns an expression into operations, for one script.
type compiler struct {
	builder
	script script
	// widened says that the markers may be false even where a whole match lies in the window.
	widened bool
	// visits counts the nodes compiled. A node in a repeat is compiled several times.
	visits int
}

// These bound the work of compiling, and are not tuned.
const (
	// maxVisits is the most nodes and characters that are compiled.
	maxVisits = 2000
	// maxCopies is how many turns of a repeated group are compiled one by one.
	maxCopies = 12
	// maxOptionalCopies is the same for the turns that a match need not take.
	maxOptionalCopies = 3
)

// before returns the positions from which re matches up to one of the markers.
func (c *compiler) before(re *syntax.Regexp, markers stream) stream {
	c.visits++
	if c.visits > maxVisits {
		return everywhere
	}
	switch re.Op {
	case syntax.OpEmptyMatch:
	case syntax.OpNoMatch:
		return c.chars(nil, 1, 1, markers)
	case syntax.OpLiteral, syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		if re.Op == syntax.OpLiteral {
			c.visits += len(re.Rune)
		}
		if c.visits > maxVisits {
			return everywhere
		}
		for _, set := range slices.Backward(charset.OfLeaf(re)) {
			markers = c.chars(set, 1, 1, markers)
		}
	case syntax.OpCapture, syntax.OpConcat:
		for _, sub := range slices.Backward(re.Sub) {
			markers = c.before(sub, markers)
		}
	case syntax.OpAlternate:
		all := c.before(re.Sub[0], markers)
		for _, sub := range re.Sub[1:] {
			all = c.or(all, c.before(sub, markers))
		}
		return all
	case syntax.OpStar, syntax.OpPlus, syntax.OpQuest, syntax.OpRepeat:
		least, most := charset.Counts(re)
		if set, ok := charset.Single(re.Sub[0]); ok {
			return c.chars(set, least, most, markers)
		}
		return c.repeatGroup(re.Sub[0], least, most, markers)
	default:
		return c.and(markers, c.assertion(re.Op))
	}
	return markers
}

// repeatGroup is before for a group that is repeated from least to most times.
func (c *compiler) repeatGroup(group *syntax.Regexp, least, most int, markers stream) stream {
	if least > maxCopies {
		least, c.widened = maxCopies, true
	}
	switch {
	case markers == everywhere: // more turns would add nothing
	case most-least <= maxOptionalCopies:
		for range most - least {
			markers = c.or(markers, c.before(group, markers))
		}
	default:
		// Two or more turns are a first, a last, and between them only bytes of the group.
		last := c.before(group, markers)
		first := c.before(group, c.star(last, c.class(charset.BytesOf(group))))
		markers, c.widened = c.or(c.or(markers, last), first), true
	}
	for range least {
		markers = c.before(group, markers)
	}
	return markers
}

// assertion returns the positions at which an assertion holds. The bit of a position is that
// of the byte after it.
func (c *compiler) assertion(op syntax.Op) stream {
	newlines := func() stream { return c.add(kernel.NewRangeStep('\n', '\n', 0).WithEnd(), everywhere, everywhere) }
	switch op {
	case syntax.OpBeginText:
		return atTextStart
	case syntax.OpEndText:
		return atTextEnd
	case syntax.OpBeginLine:
		return c.lookBack(newlines())
	case syntax.OpEndLine:
		return newlines()
	}
	word := c.class(charset.Word.ASCII())
	boundaries := c.xor(word, c.lookBack(word))
	if op == syntax.OpNoWordBoundary {
		return c.xor(everywhere, boundaries)
	}
	return boundaries
}

// head returns an expression with which every match of re begins, of at most n characters
// and counted classes in a row. left is how many of those n remain, or negative if some of re
// was cut off.
func head(re *syntax.Regexp, n int) (out *syntax.Regexp, left int) {
	nothing := &syntax.Regexp{Op: syntax.OpEmptyMatch}
	switch re.Op {
	case syntax.OpLiteral:
		if len(re.Rune) > n {
			return &syntax.Regexp{Op: re.Op, Flags: re.Flags, Rune: re.Rune[:n]}, -1
		}
		return re, n - len(re.Rune)
	case syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		if n == 0 {
			return nothing, -1
		}
		return re, n - 1
	case syntax.OpCapture, syntax.OpConcat:
		out = &syntax.Regexp{Op: syntax.OpConcat}
		for i := 0; i < len(re.Sub) && n >= 0; i++ {
			var sub *syntax.Regexp
			sub, n = head(re.Sub[i], n)
			out.Sub = append(out.Sub, sub)
		}
		return out, n
	case syntax.OpAlternate:
		out, left = &syntax.Regexp{Op: re.Op}, n
		for _, branch := range re.Sub {
			sub, subLeft := head(branch, n)
			out.Sub, left = append(out.Sub, sub), min(left, subLeft)
		}
		return out, left
	case syntax.OpStar, syntax.OpPlus, syntax.OpQuest, syntax.OpRepeat:
		out, left = head(re.Sub[0], n)
		if left >= 0 {
			return re, left
		}
		if least, _ := charset.Counts(re); least == 0 {
			return nothing, -1
		}
		return out, -1
	}
	return re, n
}
