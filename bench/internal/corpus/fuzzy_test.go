package corpus

import (
	"testing"
	"unicode/utf8"

	"github.com/hayrake/hayrake/bench/internal/oracle"
)

func TestMisspeltNeedlesNeedEveryError(t *testing.T) {
	dna, _ := random("dna", []byte(bases)).Bytes(4096)
	var russian []byte
	for _, base := range dna {
		russian = utf8.AppendRune(russian, 'а'+rune(base-'A'))
	}
	for _, text := range [][]byte{dna, russian} {
		for _, tolerance := range []oracle.Tolerance{{MaxErrors: 20}, {MaxErrors: 3, SubstitutionsOnly: true}} {
			for _, s := range (Cut{Seed: 1, Needles: 8, Length: 100, Size: len(text)}).Misspelt(text, tolerance) {
				best := oracle.BestEnds(tolerance.Ends(text, s.Needle))
				if utf8.RuneCount(s.Needle) != 100 || len(best) == 0 || best[0].Errors != tolerance.MaxErrors {
					t.Errorf("%+v: needle %s has the best ends %v", tolerance, s.Needle, best)
				}
			}
		}
	}
}

func TestMakeASCIILeavesOtherScripts(t *testing.T) {
	for before, want := range map[string]string{"a café by the side of the road": "a caf   by the side of the road", "в кафе": "в кафе"} {
		text := []byte(before)
		if ascii := MakeASCII(text); string(text) != want || ascii != (want != before) {
			t.Errorf("%q became %q, ASCII %v", before, text, ascii)
		}
	}
}
