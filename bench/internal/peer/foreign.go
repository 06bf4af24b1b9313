//go:build peers

package peer

import (
	"unsafe"

	"github.com/hayrake/hayrake/bench/internal/oracle"
)

// Foreign reports whether this build has the peers that need cgo.
const Foreign = true

var foreign = []Peer{
	{Name: "glibc", Version: glibcVersion, Compile: compileGlibc},
	{Name: "vectorscan", Version: vectorscanVersion, Compile: compileVectorscan},
	{Name: "memchr", Version: crateVersion("memchr"), Compile: compileMemchr},
	{Name: "regex", Version: regexVersion, Job: Classes, Compile: compileRegexClasses},
	{Name: "vectorscan", Version: vectorscanVersion, Job: Classes, Compile: compileVectorscanClasses},
	{Name: "regex-ascii", Version: regexVersion, Job: ASCIICaseless, Compile: compileRegexASCIICaseless},
	{Name: "vectorscan-ascii", Version: vectorscanVersion, Job: ASCIICaseless, Compile: compileVectorscanASCIICaseless},
	{Name: "regex", Version: regexVersion, Job: Caseless, Compile: compileRegexCaseless},
	{Name: "vectorscan", Version: vectorscanVersion, Job: Caseless, Compile: compileVectorscanCaseless},
	{Name: "regex", Version: regexVersion, Job: Expressions, CompileCase: compileRegexCase},
	{Name: "vectorscan", Version: vectorscanVersion, Job: Sets, Rule: oracle.Overlapping, CompileSet: compileVectorscanSet},
	{Name: "vectorscan", Version: vectorscanVersion, Job: Rules, CompileRules: compileVectorscanRules},
	{Name: "edlib", Version: edlibVersion(), Job: Fuzzy, CompileFuzzy: compileEdlib},
	{Name: "vectorscan", Version: vectorscanVersion, Job: Fuzzy, CompileFuzzy: compileVectorscanFuzzy},
	{Name: "rust-dfa", Version: crateVersion("aho-corasick"), Job: Sets, Rule: oracle.LeftmostFirst, CompileSet: compileAhoCorasick},
}

// address returns where b starts. It is never nil, which Rust and Vectorscan refuse even for no bytes.
func address(b []byte) unsafe.Pointer {
	if len(b) == 0 {
		return unsafe.Pointer(new(byte))
	}
	return unsafe.Pointer(&b[0])
}
