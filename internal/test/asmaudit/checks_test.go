package asmaudit

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A kind of fault.
type kind string

const (
	badMnemonic kind = "instruction beyond the tier"
	badRegister kind = "register beyond the tier"
	badForm     kind = "form that needs AVX-512"
	badJump     kind = "jump to a higher tier or an unknown place"
	legacySSE   kind = "legacy SSE among VEX code"
	dirtyExit   kind = "exit without VZEROUPPER"
)

type fault struct {
	kind kind
	at   instruction
}

type register struct {
	class  byte // X, Y, Z or K
	number int
}

var registerName = regexp.MustCompile(`\b[XYZK][0-9]+\b`)

// registersIn returns the vector and mask registers that the operands name.
func registersIn(operands ...string) (registers []register) {
	for _, name := range registerName.FindAllString(strings.Join(operands, " "), -1) {
		number, _ := strconv.Atoi(name[1:])
		registers = append(registers, register{name[0], number})
	}
	return registers
}

func (r register) needs() tier {
	switch {
	case r.class == 'Z' || r.class == 'K' || r.number >= 16:
		return avx512
	case r.class == 'Y':
		return avx2
	}
	return sse4
}

// dirties reports whether r has an upper half that legacy SSE must preserve.
func (r register) dirties() bool { return (r.class == 'Y' || r.class == 'Z') && r.number < 16 }

func isMemory(operand string) bool { return strings.HasSuffix(operand, ")") }

// onlyEVEX reports the forms of AVX2 mnemonics that the assembler silently encodes
// for AVX-512.
func (in instruction) onlyEVEX() bool {
	switch {
	case in.suffix != "":
		return true
	case strings.HasPrefix(in.mnemonic, "VPBROADCAST"):
		return !isMemory(in.operands[0]) && registersIn(in.operands[0]) == nil
	case strings.HasPrefix(in.mnemonic, "VPSLL"), strings.HasPrefix(in.mnemonic, "VPSRL"):
		return isMemory(in.operands[1])
	}
	return false
}

func (in instruction) isJump() bool { return in.mnemonic[0] == 'J' }

func (in instruction) isTailCall() bool {
	return in.isJump() && strings.HasSuffix(in.operands[0], "(SB)")
}

func (f *function) audit() (faults []fault) {
	t := tierOf(f.name)
	for _, in := range f.code {
		registers := registersIn(in.operands...)
		switch {
		case !t.allows(in.mnemonic):
			faults = append(faults, fault{badMnemonic, in})
		case slices.ContainsFunc(registers, func(r register) bool { return r.needs() > t }):
			faults = append(faults, fault{badRegister, in})
		case t < avx512 && in.onlyEVEX():
			faults = append(faults, fault{badForm, in})
		case t >= avx2 && registers != nil && in.mnemonic[0] != 'V' && in.mnemonic[0] != 'K':
			faults = append(faults, fault{legacySSE, in})
		case in.isJump() && !f.mayJump(in):
			faults = append(faults, fault{badJump, in})
		}
	}
	return append(faults, f.dirtyExits()...)
}

// mayJump lets an entry reach only its own copies, and a copy no higher tier.
func (f *function) mayJump(in instruction) bool {
	if !in.isTailCall() {
		_, known := f.labels[in.operands[0]]
		return known
	}
	target := symbol(in.operands[0])
	return tierOf(target) <= tierOf(f.name) || target == f.name+tierOf(target).String()
}

// dirtyExits follows every path from the function's start.
func (f *function) dirtyExits() (faults []fault) {
	type state struct {
		index int
		dirty bool
	}
	seen := map[state]bool{}
	var visit func(state)
	visit = func(s state) {
		if seen[s] || s.index == len(f.code) {
			return
		}
		seen[s] = true
		in := f.code[s.index]
		dirty := s.dirty && in.mnemonic != "VZEROUPPER" || slices.ContainsFunc(registersIn(in.operands...), register.dirties)
		if exits := in.mnemonic == "RET" || in.isTailCall(); exits && dirty {
			faults = append(faults, fault{dirtyExit, in})
		}
		if in.isJump() {
			if target, known := f.labels[in.operands[0]]; known {
				visit(state{target, dirty})
			}
		}
		if in.mnemonic != "RET" && in.mnemonic != "JMP" {
			visit(state{s.index + 1, dirty})
		}
	}
	visit(state{})
	return faults
}
