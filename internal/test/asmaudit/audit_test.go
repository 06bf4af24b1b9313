package asmaudit

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestKernels(t *testing.T) {
	paths, err := filepath.Glob("../../kernel/*_amd64.s")
	if err != nil {
		t.Fatal(err)
	}
	var instructions [len(suffixes)]int
	for _, path := range paths {
		source, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, f := range parse(string(source)) {
			instructions[tierOf(f.name)] += len(f.code)
			for _, fault := range f.audit() {
				t.Errorf("%s:%d: %s: %s: %s %v", path, fault.at.line, f.name, fault.kind, fault.at.mnemonic, fault.at.operands)
			}
		}
	}
	if i := slices.Index(instructions[:], 0); i >= 0 {
		t.Errorf("found no %v code in %v", tier(i), paths)
	}
}

func TestEachCheckCanFail(t *testing.T) {
	const sound kind = ""
	for _, test := range []struct {
		name, code string
		want       kind
	}{
		{"f", "POPCNTQ AX, BX", badMnemonic},
		{"f", "PXOR X0, X0", badMnemonic},
		{"f", "BYTE $0xc5", badMnemonic},
		{"fSSE4", "TZCNTQ AX, BX", badMnemonic},
		{"fSSE4", "VPXOR X0, X0, X0", badMnemonic},
		{"fAVX2", "TZCNTQ AX, BX", sound},
		{"fAVX2", "VPTERNLOGD $1, X0, X1, X2", badMnemonic},
		{"fAVX512", "VPERMB Z16, Z17, Z18", badMnemonic},
		{"fVBMI", "VPERMB Z16, Z17, Z18; RET", sound},
		{"fVBMI", "LZCNTQ AX, BX", badMnemonic},
		{"fVBMI", "VGF2P8AFFINEQB $0, Z0, Z1, Z2", badMnemonic},
		{"fVBMI", "VPCOMPRESSB Z0, K1, Z1", badMnemonic},

		{"f", "MOVQ AX, X0", badRegister},
		{"fSSE4", "MOVQ AX, X15", sound},
		{"fSSE4", "MOVOU (AX), Y0", badRegister},
		{"fAVX2", "VMOVQ AX, X16", badRegister},
		{"fAVX2", "VPSHUFB Y0, Y1, Y16", badRegister},
		{"fAVX2", "VPSHUFB Z0, Z1, Z2", badRegister},
		{"fAVX2", "VPCMPEQB Y0, Y1, K1", badRegister},

		{"fAVX2", "VPBROADCASTB AX, Y0", badForm},
		{"fAVX2", "VPBROADCASTB (AX), Y0; VPBROADCASTB X0, Y0", sound},
		{"fAVX2", "VPSRLW $4, (AX), Y0", badForm},
		{"fAVX2", "VPADDD.BCST (AX), Y0, Y0", badForm},
		{"fAVX512", "VPBROADCASTB AX, Z0", sound},

		{"f", "JMP ·fAVX2+0(SB)", sound},
		{"f", "JMP ·gAVX2+0(SB)", badJump},
		{"fAVX512", "JMP ·fVBMI+0(SB)", badJump},
		{"fAVX2", "JMP AX", badJump},

		{"fAVX2", "MOVQ AX, X0", legacySSE},
		{"fAVX512", "PXOR X0, X0", legacySSE},

		{"fAVX2", "VPXOR X0, X0, X0; RET", sound},
		{"fAVX2", "VMOVDQU (AX), Y0; RET", dirtyExit},
		{"fAVX512", "VMOVDQU64 (AX), Z0; RET", dirtyExit},
		{"fAVX2", "VMOVDQU (AX), Y0; VZEROUPPER; RET", sound},
		{"fAVX2", "VZEROUPPER; VMOVDQU (AX), Y0; RET", dirtyExit},
		{"fAVX2", "VMOVDQU (AX), Y0; JEQ out; VZEROUPPER; out: RET", dirtyExit},
		{"fAVX2", "JEQ out; VMOVDQU (AX), Y0; VZEROUPPER; RET; out: RET", sound},
		{"fAVX2", "loop: JEQ out; VMOVDQU (AX), Y0; JMP loop; out: RET", dirtyExit},
		{"fAVX2", "VMOVDQU (AX), Y0; JMP ·fSSE4+0(SB)", dirtyExit},
	} {
		var got, want []kind
		for _, f := range parse("TEXT ·" + test.name + "(SB), NOSPLIT, $0\n" + test.code) {
			for _, fault := range f.audit() {
				got = append(got, fault.kind)
			}
		}
		if test.want != sound {
			want = []kind{test.want}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: %s: got %q, want %q", test.name, test.code, got, want)
		}
	}
}
