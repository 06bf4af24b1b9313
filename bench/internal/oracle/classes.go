// Package oracle counts class patterns and caseless needles by means that share no code with any contender.
package oracle

import "regexp/syntax"

// Classes is a class pattern: for each position, the bytes that it takes.
type Classes [][256]bool

// ParseClasses reads pattern as a regular expression in which each rune stands for the byte of that value. The
// pattern must match strings of one length, which is not zero, without alternatives.
func ParseClasses(pattern []byte) (Classes, error) {
	tree, err := syntax.Parse(string(pattern), syntax.Perl|syntax.DotNL)
	if err != nil {
		return nil, err
	}
	prog, err := syntax.Compile(tree.Simplify())
	if err != nil {
		return nil, err
	}
	var classes Classes
	for inst := prog.Inst[prog.Start]; len(inst.Rune) > 0; inst = prog.Inst[inst.Out] {
		var class [256]bool
		for b := range class {
			class[b] = inst.MatchRune(rune(b))
		}
		classes = append(classes, class)
	}
	return classes, nil
}

// Count returns the number of leftmost matches that do not overlap.
func (c Classes) Count(text []byte) int {
	count := 0
	for start := 0; start+len(c) <= len(text); start++ {
		i := 0
		for i < len(c) && c[i][text[start+i]] {
			i++
		}
		if i == len(c) {
			count++
			start += len(c) - 1
		}
	}
	return count
}
