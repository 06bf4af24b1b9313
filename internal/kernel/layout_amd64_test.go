package kernel

import (
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"reflect"
	"testing"
)

// generatorConstants returns the constants of some files of the generator. That is a module of
// its own, and so has its own copy of each number that the assembly shares with Go.
func generatorConstants(t *testing.T, names ...string) *types.Scope {
	t.Helper()
	const dir = "../../asm"
	if _, err := os.Stat(dir); err != nil {
		t.Skipf("the generator's source is not here: %v", err)
	}
	positions, constants := token.NewFileSet(), &ast.File{Name: ast.NewIdent("main")}
	for _, name := range names {
		file, err := parser.ParseFile(positions, filepath.Join(dir, name), nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, declaration := range file.Decls {
			if d, ok := declaration.(*ast.GenDecl); ok && d.Tok == token.CONST {
				constants.Decls = append(constants.Decls, d)
			}
		}
	}
	checked, err := new(types.Config).Check("main", positions, []*ast.File{constants}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return checked.Scope()
}

func TestGeneratorAgreesOnLayouts(t *testing.T) {
	step, scan, classes := reflect.TypeFor[Step](), reflect.TypeFor[DFAScan](), reflect.TypeFor[Classes]()
	sparse := reflect.TypeFor[SparseProbes]()
	outline := reflect.TypeFor[Outline]()
	// offset also checks the field's size, which the choice of instruction fixes.
	offset := func(of reflect.Type, name string, size uintptr) uintptr {
		field, ok := of.FieldByName(name)
		if !ok || field.Type.Size() != size {
			t.Fatalf("%v has no field %s of %d bytes", of, name, size)
		}
		return field.Offset
	}
	if offset(classes, "ByByte", 2*256) != 0 {
		t.Error("ByByte is not the first field of Classes")
	}
	lexicon := reflect.TypeFor[Lexicon]()
	const sliceSize = 24
	want := map[string]uintptr{
		"stepKindAt": offset(step, "kind", 1), "stepShiftAt": offset(step, "shift", 1), "stepKeepAt": offset(step, "keep", 1),
		"stepInvertedAt": offset(step, "inverted", 1),
		"stepTargetAt":   offset(step, "target", 2), "stepAAt": offset(step, "a", 2), "stepBAt": offset(step, "b", 2),
		"stepTablesAt": offset(step, "tables", 32), "stepSize": step.Size(),

		"stepRange": uintptr(RangeClass), "stepTable": uintptr(TableClass), "stepAdvance": uintptr(Advance),
		"stepMayAdvance": uintptr(MayAdvance), "stepStar": uintptr(Star), "stepLookBack": uintptr(LookBack),
		"stepOr": uintptr(Or), "stepXor": uintptr(Xor),

		"classesBlocksAt": offset(classes, "Blocks", 8), "classesRowsAt": offset(classes, "Rows", sliceSize),
		"scanWordsAt": offset(scan, "Words", sliceSize),

		"dfaUnknown": Unknown, "dfaDead": Dead, "dfaAccepts": Accepts, "dfaFromFirst": FromFirst, "dfaStateMask": StateMask,
		"directSaves": DirectSaves, "notDirect": NotDirect,

		"shortTeddyBytes": ShortTeddyBytes,

		"minSparseProbes": MinSparseProbes, "maxSparseProbes": MaxSparseProbes,
		"sparseCountAt": offset(sparse, "N", 8), "sparseOffsetsAt": offset(sparse, "Offsets", 8*MaxSparseProbes),
		"gatherRoom": uintptr(len(Starts{})),

		"outlineValueAt": offset(outline, "Value", OutlineLen+4), "outlineCareAt": offset(outline, "Care", OutlineLen+4),
		"outlineProbesAt": offset(outline, "Probes", 4), "outlinePairsAt": offset(outline, "Pairs", 2*2),
		"outlineNumPairsAt": offset(outline, "NumPairs", 1), "outlineLen": OutlineLen,

		"maxPieceErrors": MaxPieceErrors, "laneStride": LanePositions / 8,

		"lexiconBucketsAt": offset(lexicon, "buckets", sliceSize), "lexiconLastsAt": offset(lexicon, "lasts", sliceSize),
		"lexiconTagsAt": offset(lexicon, "tags", sliceSize), "lexiconFrontsAt": offset(lexicon, "fronts", sliceSize),
		"lexiconBacksAt": offset(lexicon, "backs", sliceSize), "lexiconBucketShiftAt": offset(lexicon, "bucketShift", 8),
		"lexiconCaseBitAt": offset(lexicon, "caseBit", 8), "lexiconRefusedAt": offset(lexicon, "refused", 8),
		"lexiconSpareBitsAt": offset(lexicon, "spareBits", 1<<pairBits), "findBytes": reflect.TypeFor[Find]().Size(),

		"termHalf": TermHalf, "maxFinds": MaxFinds, "unknownTerm": UnknownTerm, "pairBits": pairBits,
		"keyMultiplier": keyMultiplier, "tagMultiplier": tagMultiplier, "findsPerBlock": findsPerBlock,
	}
	for _, field := range reflect.VisibleFields(scan) {
		if field.Name != "Words" {
			want["scan"+field.Name+"At"] = offset(scan, field.Name, 8)
		}
	}
	generator := generatorConstants(t, "streams.go", "dfa.go", "shortteddy.go", "pieces.go", "outline.go", "sparse.go", "gather.go", "bytemask.go", "lexicon.go")
	for name, value := range want {
		c, ok := generator.Lookup(name).(*types.Const)
		if !ok {
			t.Errorf("the generator lacks %s", name)
		} else if got, _ := constant.Uint64Val(c.Val()); got != uint64(value) {
			t.Errorf("the generator has %s = %d, want %d", name, got, value)
		}
	}
}
