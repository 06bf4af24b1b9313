package regex

import (
	"regexp/syntax"
	"slices"
	"unicode"
	"unicode/utf8"
)

// A program is a Thompson NFA over characters.
type program struct {
	insts  []inst
	start  uint32
	splits int
	// asserts has the assertions that occur.
	asserts syntax.EmptyOp
}

type opcode uint8

const (
	opFail   opcode = iota
	opMatch         // accept
	opChar          // read a character, and go to out
	opSplit         // try out, and then arg
	opSave          // put the position in slot arg
	opAssert        // go on if the assertions in arg hold; none is a plain jump
)

type inst struct {
	op       opcode
	out, arg uint32
	split    uint32 // which of the splits this is
	ascii    [2]uint64
	source   *syntax.Inst
}

func (in *inst) admits(r rune) bool {
	if uint32(r) < utf8.RuneSelf {
		return in.ascii[r/64%2]>>(r%64)&1 != 0
	}
	return r >= 0 && in.source.MatchRune(r)
}

// compile leaves the shape of the program to regexp/syntax, whose choices settle
// which of several matches is preferred.
func compile(tree *syntax.Regexp) *program {
	source, err := syntax.Compile(tree)
	if err != nil {
		panic(err) // it has no errors to return
	}
	p := &program{insts: make([]inst, len(source.Inst)), start: uint32(source.Start)}
	for pc := range source.Inst {
		from, in := &source.Inst[pc], &p.insts[pc]
		in.out, in.arg, in.source = from.Out, from.Arg, from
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
			in.op = opChar
			for r := in.ranges(); len(r) > 0 && r[0] < utf8.RuneSelf; r = r[2:] {
				for c := r[0]; c <= min(r[1], utf8.RuneSelf-1); c++ {
					in.ascii[c/64] |= 1 << (c % 64)
				}
			}
		}
	}
	return p
}

// ranges returns the characters that an opChar admits, as sorted pairs of bounds.
func (in *inst) ranges() []rune {
	if len(in.source.Rune) != 1 {
		return in.source.Rune
	}
	return rangesOf(in.source.Rune[0], syntax.Flags(in.source.Arg))
}

func rangesOf(r rune, flags syntax.Flags) []rune {
	bounds := []rune{r, r}
	if flags&syntax.FoldCase != 0 {
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			bounds = append(bounds, other, other)
		}
		slices.Sort(bounds)
	}
	return bounds
}

// reverse returns the expression that matches the same texts read backwards. A
// simplified tree shares nodes, and so does the result, by way of done.
func reverse(re *syntax.Regexp, done map[*syntax.Regexp]*syntax.Regexp) *syntax.Regexp {
	if out := done[re]; out != nil {
		return out
	}
	out := &syntax.Regexp{Op: re.Op, Flags: re.Flags, Rune: re.Rune, Cap: re.Cap}
	for _, sub := range slices.Backward(re.Sub) {
		out.Sub = append(out.Sub, reverse(sub, done))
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
	done[re] = out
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

// marks is a set of instructions that is emptied in constant time.
type marks struct {
	stamps []uint32
	now    uint32
}

func (m *marks) reset(size int) {
	m.now++
	if m.now == 0 || m.stamps == nil {
		m.stamps, m.now = make([]uint32, size), 1
	}
}

// add reports whether pc is new.
func (m *marks) add(pc uint32) bool {
	isNew := m.stamps[pc] != m.now
	m.stamps[pc] = m.now
	return isNew
}
