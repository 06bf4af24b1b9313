package match

import (
	"encoding/binary"
	"errors"
	"regexp/syntax"
	"slices"
	"unicode"
)

// The parser holds each pattern to these limits, and an alternation holds all of them together.
const (
	// maxInstructions is how many instructions of a program, at 40 bytes each, fit in 128 MiB.
	maxInstructions = 128 << 20 / 40
	// maxRunes is how many characters and bounds of classes, at 4 bytes each, fit in 128 MiB.
	maxRunes = 128 << 20 / 4
)

var errTooLarge = errors.New("error joining the patterns: " + string(syntax.ErrLarge))

// An alternation joins parsed expressions into one that matches what any of them does.
//
// It factors out common prefixes, which keeps the program small and a search's threads
// few: ab+, cd and ab+e become ab+(?:|e)|cd. Unlike the parser it reorders the branches
// to do so. That changes only which match is preferred, and grep's rules take the longest.
type alternation struct {
	patterns int
	only     *syntax.Regexp // the first pattern, which is used as it is if no other comes
	branches [][]atom

	nodes []*syntax.Regexp // what the atoms from firstNode on stand for
	known map[string]atom  // the atom of each node, by its key
	key   []byte           // scratch space
	runes int              // in nodes
}

// An atom is one step of a branch: a literal character, or any other subexpression.
// Steps that are written alike are the same atom.
type atom int32

const (
	// anyCase is the flag of a character that matches in any case. It lies above every character.
	anyCase atom = 1 << 21
	// firstNode is the first atom that is no character.
	firstNode atom = 2 * anyCase
)

func (a *alternation) empty() bool { return a.patterns == 0 }

func (a *alternation) add(re *syntax.Regexp) {
	if a.empty() {
		a.only, a.known = re, map[string]atom{}
	}
	a.patterns++
	a.addBranches(re)
}

// hasTooManyRunes reports whether the patterns have together passed maxRunes.
func (a *alternation) hasTooManyRunes() bool { return a.patterns > 1 && a.runes > maxRunes }

func (a *alternation) addBranches(re *syntax.Regexp) {
	if re.Op != syntax.OpAlternate && re.Op != syntax.OpCapture {
		a.branches = append(a.branches, a.appendAtoms(nil, re))
		return
	}
	for _, sub := range re.Sub {
		a.addBranches(sub)
	}
}

func (a *alternation) appendAtoms(branch []atom, re *syntax.Regexp) []atom {
	switch re.Op {
	case syntax.OpEmptyMatch:
	case syntax.OpConcat, syntax.OpCapture:
		for _, sub := range re.Sub {
			branch = a.appendAtoms(branch, sub)
		}
	case syntax.OpLiteral:
		var flag atom
		if re.Flags&syntax.FoldCase != 0 {
			flag = anyCase
		}
		branch = slices.Grow(branch, len(re.Rune))
		for _, r := range re.Rune {
			branch = append(branch, atom(r)|flag)
		}
	default:
		branch = append(branch, a.intern(re))
	}
	return branch
}

// intern returns the atom for re, and makes the subexpressions of re those that it
// has met before, so that a class takes its memory once however often it is written.
func (a *alternation) intern(re *syntax.Regexp) atom {
	fields := []int32{int32(re.Op), int32(re.Flags), int32(re.Min), int32(re.Max)}
	for i, sub := range re.Sub {
		id := a.intern(sub)
		re.Sub[i] = a.nodes[id-firstNode]
		fields = append(fields, int32(id))
	}
	// A node has subexpressions or characters, never both, so the key is unambiguous.
	a.key = a.key[:0]
	for _, list := range [...][]int32{fields, re.Rune} {
		for _, n := range list {
			a.key = binary.LittleEndian.AppendUint32(a.key, uint32(n))
		}
	}
	id, ok := a.known[string(a.key)]
	if !ok {
		id = firstNode + atom(len(a.nodes))
		a.known[string(a.key)] = id
		a.nodes = append(a.nodes, re)
		a.runes += len(re.Rune)
	}
	return id
}

// tangledBranches counts the branches that read on after a class, a repeat or a choice, as
// hay.*rye does. While a DFA follows one, others can begin, and it needs a state for each
// combination. Branches such as \bhay[a-z]* need only about a state for each character.
func (a *alternation) tangledBranches() (n int) {
	for _, branch := range a.branches {
		first := slices.IndexFunc(branch, func(step atom) bool { return step >= firstNode && a.reads(step) })
		if first >= 0 && slices.ContainsFunc(branch[first+1:], a.reads) {
			n++
		}
	}
	return n
}

// reads reports whether an atom is anything but an assertion.
func (a *alternation) reads(step atom) bool {
	if step < firstNode {
		return true
	}
	switch a.nodes[step-firstNode].Op {
	case syntax.OpBeginLine, syntax.OpEndLine, syntax.OpWordBoundary, syntax.OpNoWordBoundary:
		return false
	default:
		return true
	}
}

// tree returns the joined expression.
func (a *alternation) tree() *syntax.Regexp {
	if a.patterns == 1 {
		return a.only
	}
	slices.SortFunc(a.branches, slices.Compare)
	return a.factor(slices.CompactFunc(a.branches, slices.Equal), 0)
}

// checkedTree is tree, but fails if the joined expression is too large.
func (a *alternation) checkedTree() (*syntax.Regexp, error) {
	tree := a.tree()
	if a.patterns > 1 && instructions(tree, false) > maxInstructions {
		return nil, errTooLarge
	}
	return tree, nil
}

// factor joins what follows the first depth atoms of some branches, which are
// sorted and distinct and have those atoms in common.
func (a *alternation) factor(branches [][]atom, depth int) *syntax.Regexp {
	var choices []*syntax.Regexp
	if len(branches[0]) == depth {
		choices = append(choices, &syntax.Regexp{Op: syntax.OpEmptyMatch})
		branches = branches[1:]
	}
	for len(branches) > 0 {
		first, n := branches[0], 1
		for n < len(branches) && branches[n][depth] == first[depth] {
			n++
		}
		// Sorted branches all share what the first shares with the last.
		last, common := branches[n-1], depth
		for common < min(len(first), len(last)) && first[common] == last[common] {
			common++
		}
		parts := a.spell(first[depth:common])
		if n > 1 {
			parts = append(parts, a.factor(branches[:n], common))
		}
		choices = append(choices, concat(parts...))
		branches = branches[n:]
	}
	return oneOf(choices)
}

// spell turns atoms back into expressions, with one literal for each run of characters.
func (a *alternation) spell(atoms []atom) (parts []*syntax.Regexp) {
	for len(atoms) > 0 {
		if atoms[0] >= firstNode {
			parts = append(parts, a.nodes[atoms[0]-firstNode])
			atoms = atoms[1:]
			continue
		}
		literal, flag := &syntax.Regexp{Op: syntax.OpLiteral}, atoms[0]&anyCase
		if flag != 0 {
			literal.Flags = syntax.FoldCase
		}
		literal.Rune = literal.Rune0[:0]
		for ; len(atoms) > 0 && atoms[0]^flag <= unicode.MaxRune; atoms = atoms[1:] {
			literal.Rune = append(literal.Rune, rune(atoms[0]^flag))
		}
		parts = append(parts, literal)
	}
	return parts
}

func concat(parts ...*syntax.Regexp) *syntax.Regexp {
	if len(parts) == 1 {
		return parts[0]
	}
	return &syntax.Regexp{Op: syntax.OpConcat, Sub: parts}
}

// oneOf returns the alternation of choices, with those of one character merged into a class.
func oneOf(choices []*syntax.Regexp) *syntax.Regexp {
	if len(choices) > 1 {
		var chars charSet
		choices = slices.DeleteFunc(choices, chars.addLeaf)
		if len(chars) > 0 {
			choices = append(choices, chars.class())
		}
	}
	if len(choices) == 1 {
		return choices[0]
	}
	return &syntax.Regexp{Op: syntax.OpAlternate, Sub: choices}
}

// instructions estimates the size of the program for re. The limit is there for counted
// repeats, which multiply a short source, so outside of them a literal counts as one.
func instructions(re *syntax.Regexp, repeated bool) int64 {
	var size int64
	for _, sub := range re.Sub {
		size += instructions(sub, repeated || re.Op == syntax.OpRepeat)
	}
	switch re.Op {
	case syntax.OpLiteral:
		if repeated {
			size = int64(len(re.Rune))
		}
	case syntax.OpStar, syntax.OpPlus, syntax.OpQuest:
		size++
	case syntax.OpAlternate:
		size += int64(len(re.Sub) - 1)
	case syntax.OpRepeat:
		size = int64(max(re.Min, re.Max, 1))*size + int64(max(re.Max-re.Min, 0))
	}
	return max(size, 1)
}
