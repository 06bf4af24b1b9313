// Package cli is the hayrake command: its arguments, messages and exit codes.
package cli

import (
	"errors"
	"fmt"
	"io"
	"runtime/debug"

	"github.com/spf13/cobra"
)

// The exit codes are grep's.
const (
	exitOK      = 0
	exitNoMatch = 1
	exitTrouble = 2
)

// An app holds the streams and the outcome of one run. Subcommands report their
// own failures through it, so an error that reaches cobra is one of usage.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	exitCode       int
}

// Run runs the command with args, less the program's name, and returns its exit code.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{stdin: stdin, stdout: stdout, stderr: stderr}
	root := &cobra.Command{
		Use:   "hayrake",
		Short: "Search text with SIMD",
		Example: `  hayrake search -rn TODO src
  hayrake explain -i needle`,
		Version: version(),
		RunE: func(*cobra.Command, []string) error {
			return errors.New("no command given")
		},
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(a.searchCommand(), a.explainCommand(), a.cpuCommand())
	root.SetArgs(append([]string{}, respell(root, args)...)) // cobra takes nil to mean os.Args
	root.SetOut(stdout)
	root.SetErr(stderr)

	if cmd, err := root.ExecuteC(); err != nil {
		a.fail(err)
		fmt.Fprintf(stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
	}
	return a.exitCode
}

func (a *app) fail(err error) {
	fmt.Fprintf(a.stderr, "hayrake: %v\n", err)
	a.exitCode = exitTrouble
}

func (a *app) warn(name, message string) {
	fmt.Fprintf(a.stderr, "hayrake: %s: %s\n", name, message)
}

// version returns the module's version, which the go command takes from Git.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
