package fold

import (
	"bytes"
	"testing"
	"unicode"
	"unicode/utf8"
)

func (o *Outline) admits(text []byte) bool {
	for i, c := range text[:min(len(text), o.Len)] {
		if c&o.Care[i] != o.Value[i] {
			return false
		}
	}
	return true
}

// The search for an outline leans on these facts of the Unicode tables, which a new Go may change.
func TestEveryFormAgreesWithTheOutlineOrHoldsAPair(t *testing.T) {
	for r := range rune(unicode.MaxRune + 1) {
		if !utf8.ValidRune(r) {
			continue
		}
		if got, want := TheKeys().letterOf(r).hasCase, unicode.SimpleFold(r) != r; got != want {
			t.Fatalf("hasCase is %[2]v for %[1]U", r, got)
		}
		var o Outline
		o.Fill([]byte(string(r)))
		for form, more := r, true; more; form, more = unicode.SimpleFold(form), unicode.SimpleFold(form) != r {
			text := []byte(string(form))
			holdsPair := o.HasOddFormAt(text, 0) || o.HasOddFormAt(text, 1)
			if admitted := o.admits(text); admitted && len(text) != o.Len || !admitted && !holdsPair {
				t.Errorf("the outline of %U is wrong about %U: %+v", r, form, o)
			}
		}
	}
}

func TestShortOutlineLeavesOutSymbolForms(t *testing.T) {
	for needle, other := range map[string]string{"ις": "ας", "πο": "ζο", "μα": "δα", "φως": "ζως"} {
		var o Outline
		o.Fill([]byte(needle))
		if !o.admits([]byte(needle)) || o.admits([]byte(other)) || o.HasOddFormAt([]byte("ς"), 0) {
			t.Errorf("the outline of %s does not tell it from %s, or stops at a final sigma", needle, other)
		}
	}
}

func TestOutlineEndsWhenItIsFull(t *testing.T) {
	for needle, want := range map[string]int{
		"a": 1, "\xff\xd1": 2, "\u212aſ": 2, "kskså": 4, "достаточность": 16, "aдостаточность": 15, "ιωв": 4,
	} {
		var o Outline
		o.Fill([]byte(needle))
		if o.Len != want || bytes.ContainsFunc(o.Care[o.Len:], func(r rune) bool { return r != 0 }) {
			t.Errorf("the outline of %q is %+v, want one of %d bytes", needle, o, want)
		}
	}
}

// U+1FBE is a form of ι, which has a symbol form. Like the ideograph, it lies beyond the table of letters.
func TestOutlineKeepsUntabledLettersApart(t *testing.T) {
	for needle, match := range map[string]string{"的\u1fbe": "的ι", "\u1fbe的": "Ι的", "的kſ\u1fbe": "的ksι"} {
		var o Outline
		o.Fill([]byte(needle))
		if !o.admits([]byte(match)) {
			t.Errorf("the outline of %s does not admit %s: %+v", needle, match, o)
		}
	}
}
