// Hayrake searches files for strings and regular expressions, as grep does.
//
// Usage:
//
//	hayrake search [flags] PATTERN [FILE...]
//	hayrake explain [flags] PATTERN
//	hayrake cpu
//
// Run "hayrake help" for more. The command is tested in package internal/cli.
package main

import (
	"os"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/cli"
)

func main() {
	os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
