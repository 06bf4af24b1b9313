// Package cli is the hayrake command: its arguments, messages and exit codes.
package cli

import (
	"errors"
	"fmt"
	"io"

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
		Short: "Search for fixed strings with SIMD",
		RunE: func(*cobra.Command, []string) error {
			return errors.New("no command given")
		},
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(a.searchCommand(), a.explainCommand(), a.cpuCommand())
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean os.Args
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

func needPattern(_ *cobra.Command, args []string) error {
	if len(args) == 0 {
		return errors.New("no pattern given")
	}
	return nil
}
