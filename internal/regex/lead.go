package regex

import (
	"regexp/syntax"
	"unicode/utf8"

	"github.com/hayrake/hayrake/engine"
	"github.com/hayrake/hayrake/internal/charset"
	"github.com/hayrake/hayrake/internal/fold"
	"github.com/hayrake/hayrake/internal/mem"
)

// A lead is a rough and cheap description of how a match begins, up to some point in it. A search
// that has found that point goes back by it to where the match could start.
type lead struct {
	// bytes has every byte that can come before the point. Those over 0x7F are all in it, or none.
	bytes engine.Class
	// most is the most bytes that can, or charset.Unbounded.
	most int
}

// add moves the point past up to "times" matches of re.
func (l *lead) add(re *syntax.Regexp, times int) {
	if re.Op == syntax.OpLiteral {
		for _, r := range re.Rune {
			l.addRune(r, re.Flags, times)
		}
		return
	}
	if set, ok := charset.Single(re); ok {
		_, most := charset.Lengths(re, false)
		l.addSet(set, charset.Times(most, times))
		return
	}
	if re.Op == syntax.OpAlternate {
		before := *l
		for _, sub := range re.Sub {
			branch := before
			branch.add(sub, 1)
			l.widen(&branch)
		}
		l.most = min(before.most+charset.Times(l.most-before.most, times), charset.Unbounded)
		return
	}
	_, turns := charset.Counts(re)
	for _, sub := range re.Sub {
		l.add(sub, charset.Times(turns, times))
	}
}

func (l *lead) addRune(r rune, flags syntax.Flags, times int) {
	// Most are ASCII with no other case beyond it, and need no set.
	if lower := r | 0x20; r < utf8.RuneSelf && (flags&syntax.FoldCase == 0 || lower != 'k' && lower != 's') {
		l.bytes.Add(byte(r))
		if flags&syntax.FoldCase != 0 {
			l.bytes.Add(byte(r) ^ mem.CaseBit(byte(r)))
		}
		l.most = min(l.most+times, charset.Unbounded)
		return
	}
	l.addSet(charset.OfRune(r, flags), charset.Times(utf8.UTFMax, times))
}

func (l *lead) addSet(set charset.Set, most int) {
	l.bytes, l.most = charset.Union(l.bytes, set.ASCII()), min(l.most+most, charset.Unbounded)
	if !set.IsASCII() {
		charset.AddBytes(&l.bytes, utf8.RuneSelf, 0xff)
	}
}

// widen makes l describe what other does, too.
func (l *lead) widen(other *lead) {
	l.bytes, l.most = charset.Union(l.bytes, other.bytes), max(l.most, other.most)
}

// reach returns the first place, from pos on, that is near enough to a point at "at".
func (l *lead) reach(pos, at int) int {
	if l.most == charset.Unbounded {
		return pos
	}
	return max(pos, at-l.most)
}

// goBack returns the first place, from pos on, at which a match could start if the point lies at "at".
func (l *lead) goBack(text []byte, pos, at int) int {
	for pos = l.reach(pos, at); at > pos && l.bytes.Has(text[at-1]); {
		at--
	}
	return fold.Boundary(text, at)
}
