package main

import (
	"strings"

	"github.com/mmcloughlin/avo/ir"
	"github.com/mmcloughlin/avo/operand"
)

// An entry is the one name by which Go calls a kernel on any tier. It takes the
// tier's code as a last argument, and jumps. Being in assembly, it spares every
// kernel a switch, and a short search a call that would be a fifth of its time.
type entry struct {
	name, signature string
	tiers           []unit
}

// entries lists those of the family being generated.
var entries []*entry

// function starts this unit's copy of a kernel.
func (u unit) function(name, signature string) {
	end := strings.Index(signature, ")")
	signature = signature[:end] + ", code uint8" + signature[end:]
	function(name+u.tier, signature)
	for _, e := range entries {
		if e.name == name {
			e.tiers = append(e.tiers, u)
			return
		}
	}
	entries = append(entries, &entry{name, signature, []unit{u}})
}

// emit jumps to the highest copy that the code allows.
func (e *entry) emit() {
	function(e.name, e.signature)
	code := a.GP32()
	a.Load(a.Param("code"), code)
	for i := len(e.tiers) - 1; i > 0; i-- {
		lower := label("lower")
		a.CMPL(code, count(i+1))
		a.JCS(lower)
		tailCall(e.name + e.tiers[i].tier)
		place(lower)
	}
	tailCall(e.name + e.tiers[0].tier)
}

// tailCall continues in another kernel that has the same signature.
func tailCall(name string) {
	target := operand.NewDataAddr(operand.Symbol{Name: "·" + name}, 0)
	a.Instruction(&ir.Instruction{Opcode: "JMP", Operands: []op{target}, IsTerminal: true})
}

// isCopy reports whether name is that of one tier's copy of a kernel.
func isCopy(name string) bool {
	for _, u := range tiers {
		if strings.HasSuffix(name, u.tier) {
			return true
		}
	}
	return false
}
