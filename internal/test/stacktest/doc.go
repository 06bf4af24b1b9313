// Package stacktest checks that every public entry point gives the same answer
// wherever in it the goroutine's stack has to grow, and so to move. The library keeps
// its state on the stack with mem.Hide, and what is safe there can depend on how the
// code is compiled. So .ci/run runs these tests in several kinds of build.
package stacktest
