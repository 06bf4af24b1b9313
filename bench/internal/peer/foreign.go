//go:build peers

package peer

import (
	"unsafe"

	"github.com/hayrake/hayrake/bench/internal/oracle"
)

// Foreign reports whether this build has the peers that need cgo.
const Foreign = true

var foreign = []Peer{
	{Name: "glibc", Compile: compileGlibc},
	{Name: "vectorscan", Compile: compileVectorscan},
	{Name: "memchr", Compile: compileMemchr},
	{Name: "regex", Job: Classes, Compile: compileRegexClasses},
	{Name: "vectorscan", Job: Classes, Compile: compileVectorscanClasses},
	{Name: "regex-ascii", Job: ASCIICaseless, Compile: compileRegexASCIICaseless},
	{Name: "vectorscan-ascii", Job: ASCIICaseless, Compile: compileVectorscanASCIICaseless},
	{Name: "regex", Job: Caseless, Compile: compileRegexCaseless},
	{Name: "vectorscan", Job: Caseless, Compile: compileVectorscanCaseless},
	{Name: "regex", Job: Expressions, Compile: compileRegexExpression},
	{Name: "vectorscan", Job: Sets, Rule: oracle.Overlapping, CompileSet: compileVectorscanSet},
	{Name: "rust-dfa", Job: Sets, Rule: oracle.LeftmostFirst, CompileSet: compileAhoCorasick},
}

// address returns where b starts. It is never nil, which Rust and Vectorscan refuse even for no bytes.
func address(b []byte) unsafe.Pointer {
	if len(b) == 0 {
		return unsafe.Pointer(new(byte))
	}
	return unsafe.Pointer(&b[0])
}
