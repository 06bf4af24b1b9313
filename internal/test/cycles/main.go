// Command cycles makes the calls whose cycles scripts/neon-cycles models. It makes each
// between two calls of boundary, by which the script cuts up a trace of its instructions,
// and prints a line for each: its name, a tab, and what to divide its cycles by.
//
// It is tested by use: the script fails unless the trace has a part for each line.
package main

import (
	"bytes"
	"fmt"
	"runtime"
	"strings"

	"github.com/hayrake/hayrake/internal/gram"
	"github.com/hayrake/hayrake/internal/kernel"
)

// blocks is the length of a long text, in blocks: enough to hide the cost of the call.
const blocks = 16

// text has no match for any of the calls, and room for the kernels that read ahead.
var text = bytes.Repeat([]byte("it was the best of days, and then it rained on the hay that we had cut; "), 4*blocks)

// The script follows only the first thread.
func init() { runtime.LockOSThread() }

//go:noinline
func boundary() {}

// trace makes a call that does the given number of units of work.
func trace(name string, units int, call func()) {
	call() // so that the stack has grown
	boundary()
	call()
	boundary()
	fmt.Printf("%s\t%d\n", name, units)
}

// traceBoth traces a kernel and then its twin.
func traceBoth(name string, units int, call func(kernel.Level)) {
	trace(name, units, func() { call(kernel.NEON) })
	trace("  Go twin", units, func() { call(kernel.Generic) })
}

func main() {
	traceQuick()
	traceSampling()
	traceSets()
}

func traceQuick() {
	for _, n := range []int{16, 64, 1024} {
		short := string(text[:n])
		trace(fmt.Sprintf("Quick, a call on %d bytes", n), 1, func() { kernel.Quick(kernel.NEON, short, "the rake") })
		trace("  absent first byte", 1, func() { kernel.Quick(kernel.NEON, short, "The rake") })
		trace("  masked", 1, func() { kernel.QuickMasked(kernel.NEON, short, "the rake", 0x20) })
		trace("  strings.Index, common first byte", 1, func() { _ = strings.Index(short, "the rake") })
		trace("  strings.Index, absent first byte", 1, func() { _ = strings.Index(short, "The rake") })
	}
}

func traceSampling() {
	needle := []byte("Pack my box with five dozen liquor jugs, and be quick")
	for _, q := range []int{8, 16} {
		g := kernel.NewGramVector(needle, q, false)
		turns := blocks * kernel.Block / g.Turn(kernel.NEON)
		traceBoth(fmt.Sprintf("Sampling by the vector, q=%d, a block", q), blocks, func(l kernel.Level) { g.Next(l, text, 0, turns) })
	}

	const stride, samples = 37, 100
	var set gram.Set
	set.AddAll(needle, gram.Long)
	traceBoth("Sampling at a stride, a sample", samples, func(l kernel.Level) { kernel.GramStride(l, &set, stride, text, 0, stride*samples) })

	// Sampling by the vector has to beat packed compare too.
	var masks [kernel.BatchSize]uint64
	probes := kernel.Probes{Kind: kernel.Bytes, Length: len(needle)}
	for i := range 4 {
		probes.AddProbe(i, needle[i], 0)
		if i > 0 {
			trace(fmt.Sprintf("Packed compare, %d probes, a block", i+1), blocks, func() { probes.Batch(kernel.NEON, text, 0, blocks, &masks) })
		}
	}
}

func traceSets() {
	const tableBits = 12
	var masks [kernel.BatchSize]uint64
	for _, q := range []int{8, 16} {
		for _, stride := range []int{1, 8} {
			f := kernel.NewFingerprints(q, stride, tableBits, 0)
			traceBoth(fmt.Sprintf("Fingerprints, q=%d, stride %d, a block", q, stride), blocks, func(l kernel.Level) { f.Batch(l, text, 0, blocks, &masks) })
		}
	}
	s := kernel.NewShingles(kernel.MaxShingle, tableBits, 0)
	traceBoth("Shingles, a block", blocks, func(l kernel.Level) { s.Batch(l, text, 0, blocks, &masks) })

	// The sets choose between those and Teddy.
	for _, n := range []int{2, 4} {
		teddy := kernel.Teddy{Bytes: n, Both: true}
		trace(fmt.Sprintf("Teddy, %d lookups, a block", 2*n), blocks, func() { teddy.Batch(kernel.NEON, text, 0, blocks, &masks) })
	}
}
