// Package doccheck is a test that holds the Go code in the Markdown pages to the module's
// runnable examples, which go test compiles and runs.
//
// A Go block with an "// Output:" comment, on any page, must be the whole body of some
// Example function, less one level of indentation. In README.md and docs/library.md every
// Go block must be. A block may open with import lines and a blank line, if the example's
// file has those imports. To check the pages:
//
//	go test ./internal/test/doccheck
package doccheck
