package regex

import (
	"bytes"
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/charset"
	"github.com/hayrake/hayrake/internal/mem"
)

// A program is a Thompson NFA over characters.
type program struct {
	insts []inst
	sets  []charSet
	start uint32
	// splits is the number of opSplit instructions.
	splits int
	// ranges is the number of ranges of characters in the sets.
	ranges int
	// asserts has the assertions that occur.
	asserts syntax.EmptyOp
	// firstBytes holds every byte at which a match can start. If that can be empty, it is all.
	firstBytes engine.Class
	// prefix is the literal with which every match begins.
	prefix []byte
}

type opcode uint8

// Every instruction but the first two goes on to the one in its field "out".
const (
	opFail   opcode = iota
	opMatch         // accept
	opSplit         // try out, and then arg
	opSave          // put the position in slot arg
	opAssert        // go on if the assertions in arg hold; with none it is a plain jump
	opRune          // read the character arg
	opFold          // read the character arg, in any case
	opSet           // read a character of sets[arg]
)

type inst struct {
	op       opcode
	out, arg uint32
	split    uint32 // which of the splits this is
}

// reads reports whether the instruction reads a character.
func (in *inst) reads() bool { return in.op >= opRune }

// A charSet is a set of characters, with a quick test for ASCII.
type charSet struct {
	ascii   [2]uint64
	members charset.Set
}

func (s *charSet) has(r rune) bool {
	if uint32(r) < utf8.RuneSelf {
		return s.ascii[r>>6&1]>>(r&63)&1 != 0
	}
	return s.members.Has(r)
}

// admits reports whether an instruction that reads a character takes r.
func (p *program) admits(in *inst, r rune) bool {
	switch in.op {
	case opSet:
		return p.sets[in.arg].has(r)
	case opFold:
		return equalFold(rune(in.arg), r)
	}
	return r == rune(in.arg)
}

// equalFold reports whether r is a case of letter.
func equalFold(letter, r rune) bool {
	if uint32(letter|r) < utf8.RuneSelf {
		return letter|0x20 == r|0x20
	}
	for other := letter; other != r; {
		other = unicode.SimpleFold(other)
		if other == letter {
			return false
		}
	}
	return true
}

// admitted returns the characters that an instruction reads.
func (p *program) admitted(in *inst) charset.Set {
	switch in.op {
	case opSet:
		return p.sets[in.arg].members
	case opFold:
		return charset.OfRune(rune(in.arg), syntax.FoldCase)
	}
	return charset.Set{rune(in.arg), rune(in.arg)}
}

// compile leaves the shape of the program to regexp/syntax, whose choices settle which of
// several matches is preferred.
func compile(tree *syntax.Regexp) *program {
	source, err := syntax.Compile(tree.Simplify())
	if err != nil {
		panic(err) // it has no errors to return
	}
	p := &program{insts: make([]inst, len(source.Inst)), start: uint32(source.Start)}
	for pc := range source.Inst {
		from, in := &source.Inst[pc], &p.insts[pc]
		in.out, in.arg = from.Out, from.Arg
		switch from.Op {
		case syntax.InstFail:
		case syntax.InstMatch:
			in.op = opMatch
		case syntax.InstAlt, syntax.InstAltMatch:
			in.op, in.split = opSplit, uint32(p.splits)
			p.splits++
		case syntax.InstCapture:
			in.op = opSave
		case syntax.InstNop:
			in.op, in.arg = opAssert, 0
		case syntax.InstEmptyWidth:
			in.op = opAssert
			p.asserts |= syntax.EmptyOp(from.Arg)
		default:
			in.op, in.arg = p.reader(from)
		}
	}
	prefix, _ := source.Prefix()
	p.prefix = mem.Bytes(prefix)
	if prefix != "" && prefix[0] < utf8.RuneSelf {
		p.firstBytes.Add(prefix[0])
	} else {
		p.findFirstBytes()
	}
	return p
}

// fewestCharacters returns the fewest in a match of re. That is cheaper to work out than its bytes.
func fewestCharacters(re *syntax.Regexp) (n int) {
	switch re.Op {
	case syntax.OpLiteral:
		return len(re.Rune)
	case syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL:
		return 1
	case syntax.OpAlternate:
		n = charset.Unbounded
		for _, sub := range re.Sub {
			n = min(n, fewestCharacters(sub))
		}
		return n
	}
	for _, sub := range re.Sub {
		n = min(n+fewestCharacters(sub), charset.Unbounded)
	}
	least, _ := charset.Counts(re)
	return charset.Times(n, least)
}

// reader translates an instruction that reads a character.
func (p *program) reader(from *syntax.Inst) (op opcode, arg uint32) {
	switch {
	case len(from.Rune) == 0:
		return opFail, 0
	case len(from.Rune) == 1 && syntax.Flags(from.Arg)&syntax.FoldCase != 0:
		return opFold, uint32(from.Rune[0])
	case len(from.Rune) == 1:
		return opRune, uint32(from.Rune[0])
	}
	// The copies of a repeated class share their memory, and come close together.
	const recent = 8
	for i := len(p.sets) - 1; i >= max(len(p.sets)-recent, 0); i-- {
		if known := p.sets[i].members; &known[0] == &from.Rune[0] && len(known) == len(from.Rune) {
			return opSet, uint32(i)
		}
	}
	ascii := charset.Set(from.Rune).ASCII()
	p.ranges += len(from.Rune) / 2
	p.sets = append(p.sets, charSet{[2]uint64(ascii[:2]), from.Rune})
	return opSet, uint32(len(p.sets) - 1)
}

func (p *program) findFirstBytes() {
	var stackRoom [16]uint32
	var seenRoom [256]bool
	seen := slices.Grow(seenRoom[:0], p.splits)[:p.splits]
	for stack := append(stackRoom[:0], p.start); len(stack) > 0; {
		in := &p.insts[stack[len(stack)-1]]
		stack = stack[:len(stack)-1]
		switch in.op {
		case opFail:
		case opMatch:
			p.firstBytes = charset.ByteRange(0, 0xff)
			return
		case opSplit:
			if !seen[in.split] {
				seen[in.split], stack = true, append(stack, in.out, in.arg)
			}
		case opSave, opAssert:
			stack = append(stack, in.out)
		default:
			set := p.admitted(in)
			p.firstBytes = charset.Union(p.firstBytes, set.ASCII())
			if !set.IsASCII() {
				charset.AddBytes(&p.firstBytes, utf8.RuneSelf, 0xff)
			}
		}
	}
}

// nextStart returns a position from pos on before which no match starts. Bytes over 0x7F are all
// alike in firstBytes, so it never stops inside a character.
func (p *program) nextStart(text []byte, pos int) int {
	if len(p.prefix) > 0 && pos < len(text) && text[pos] != p.prefix[0] {
		if i := bytes.Index(text[pos:], p.prefix); i >= 0 {
			return pos + i
		}
		return len(text)
	}
	for pos < len(text) && !p.firstBytes.Has(text[pos]) {
		pos++
	}
	return pos
}

// skipSteps returns what it costs nextStart to pass n bytes, in steps of the backtracker.
func (p *program) skipSteps(n int) int {
	// These are estimates, in bytes for each step. "regexp" in bench/thresholds.sh shows their effect.
	const byPrefix, byFirstBytes = 64, 4
	if len(p.prefix) > 0 {
		return n / byPrefix
	}
	return n / byFirstBytes
}

// reverse returns the expression that matches the same texts read backwards.
func reverse(re *syntax.Regexp) *syntax.Regexp {
	if re.Op == syntax.OpCapture {
		return reverse(re.Sub[0])
	}
	out := &syntax.Regexp{Op: re.Op, Flags: re.Flags, Rune: re.Rune, Min: re.Min, Max: re.Max}
	for _, sub := range slices.Backward(re.Sub) {
		out.Sub = append(out.Sub, reverse(sub))
	}
	switch re.Op {
	case syntax.OpLiteral:
		out.Rune = slices.Clone(re.Rune)
		slices.Reverse(out.Rune)
	case syntax.OpBeginLine:
		out.Op = syntax.OpEndLine
	case syntax.OpEndLine:
		out.Op = syntax.OpBeginLine
	case syntax.OpBeginText:
		out.Op = syntax.OpEndText
	case syntax.OpEndText:
		out.Op = syntax.OpBeginText
	}
	return out
}

// edge stands for the character beyond either end of the text.
const edge rune = -1

// neighbour returns text[i] for assertions, to which all but ASCII is alike.
func neighbour(text []byte, i int) rune {
	if uint(i) < uint(len(text)) {
		return rune(text[i])
	}
	return edge
}

// charAt returns the character at pos and its size, or edge and zero.
func charAt(text []byte, pos int) (r rune, size int) {
	if pos >= len(text) {
		return edge, 0
	}
	return utf8.DecodeRune(text[pos:])
}
