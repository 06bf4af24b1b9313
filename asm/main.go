// Command asm generates the amd64 kernels of package internal/kernel. Each
// kernel is written once, over a [unit], and emitted for every tier.
//
// No kernel loads a byte outside the ranges that its comment names, and none
// uses a global, which would cost R15 in a plugin build.
//
// What it writes is tested in internal/kernel, and in tiertest and asmaudit under internal/test.
package main

//go:generate go run . -dir ../internal/kernel

import (
	"flag"
	"fmt"
	"go/format"
	"log"
	"os"
	"path/filepath"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/buildtags"
	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
)

// A family is a group of kernels that share a pair of output files.
type family struct {
	name string
	// perTier is emitted for each tier, and shared once. Either may be nil.
	perTier func(unit)
	shared  func()
	// permutes is set for a family that looks nibbles up, and so gains from VBMI.
	permutes bool
	// neon is set for a family that also has kernels for arm64, written by hand.
	neon bool
}

var families = []family{
	{name: "packed", perTier: packedKernels, neon: true},
	{name: "ends", perTier: endsKernel},
	{name: "gather", perTier: gatherKernel},
	{name: "quick", perTier: quickKernels},
	{name: "lanes", perTier: lanesKernels, permutes: true, neon: true},
	{name: "shift", perTier: shiftVectorKernel, shared: shiftWordKernel},
	{name: "bndm", perTier: bndmVectorKernels, shared: bndmWordKernel},
	{name: "teddy", perTier: teddyKernel, permutes: true, neon: true},
	{name: "fingerprints", perTier: fingerprintsKernel},
	{name: "shingles", perTier: shinglesKernel},
	{name: "gate", perTier: gateKernel, permutes: true},
	{name: "lexicon", perTier: lexiconKernel},
	{name: "gramvector", perTier: gramVectorKernel, permutes: true},
	{name: "reverse", perTier: reverseKernel, neon: true},
	{name: "streams", perTier: stepsKernel},
	{name: "sparse", perTier: sparseKernel},
	{name: "row", perTier: rowKernel},
	{name: "outline", perTier: outlineKernel},
	{name: "letters", perTier: lettersKernel},
	{name: "pieces", perTier: pieceKernel},
	{name: "shortteddy", perTier: shortTeddyKernel},
	{name: "byteset", perTier: byteSetKernel},
	{name: "dfa", shared: dfaKernels},
	{name: "gramstride", shared: gramStrideKernel},
}

func main() {
	dir := flag.String("dir", ".", "folder to write the kernels to")
	flag.Parse()
	for _, f := range families {
		if err := generate(f, *dir); err != nil {
			log.Fatalf("%s: %v", f.name, err)
		}
	}
}

func generate(f family, dir string) error {
	a, entries = build.NewContext(), nil
	a.Constraint(buildtags.Not("purego"))
	for _, u := range tiers {
		if f.perTier != nil && (f.permutes || !u.vbmi) {
			f.perTier(u)
		}
	}
	for _, e := range entries {
		e.emit()
	}
	if f.shared != nil {
		f.shared()
	}
	file, err := a.Result()
	if err != nil {
		return err
	}
	if err := pass.Compile.Execute(file); err != nil {
		return err
	}
	config := printer.Config{Name: "hayrake/asm", Pkg: "kernel"}
	for suffix, p := range map[string]printer.Printer{
		"amd64.s":  printer.NewGoAsm(config),
		"amd64.go": printer.NewStubs(config),
		"other.go": absent{config, f.neon},
	} {
		text, err := p.Print(file)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(dir, f.name+"_gen_"+suffix), text, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// absent prints stand-ins for builds without the assembly. No level that calls
// them can run there; they let one Go function for each kernel serve every build.
type absent struct {
	printer.Config
	neon bool
}

func (p absent) Print(file *ir.File) ([]byte, error) {
	builds := "!amd64 || purego"
	if p.neon {
		builds = "!(amd64 || arm64) || purego"
	}
	text := fmt.Sprintf("// %s\n\n//go:build %s\n\npackage %s\n", p.GeneratedWarning(), builds, p.Pkg)
	for _, fn := range file.Functions() {
		if !isCopy(fn.Name) {
			text += fmt.Sprintf("\n%s { panic(notBuilt) }\n", fn.Stub())
		}
	}
	return format.Source([]byte(text))
}
