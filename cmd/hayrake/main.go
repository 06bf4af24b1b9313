// Hayrake searches files for a fixed string.
//
// Usage:
//
//	hayrake search [-bcno] PATTERN [FILE...]
//	hayrake explain PATTERN
//
// Run "hayrake help" for more.
package main

import (
	"os"

	"github.com/hayrake/hayrake/internal/cli"
)

func main() {
	os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
