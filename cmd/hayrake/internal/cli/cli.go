// Package cli is the hayrake command: its arguments, messages and exit codes.
package cli

import (
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
)

// The exit codes are grep's.
const (
	exitOK      = 0 // a line was selected
	exitNoMatch = 1 // none was
	exitTrouble = 2 // an error occurred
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
	root.SetOut(stdout)
	root.SetErr(stderr)

	if cmd, err := execute(root, args); err != nil {
		a.fail(err)
		fmt.Fprintf(stderr, "Run '%s --help' for usage.\n", cmd.CommandPath())
	}
	return a.exitCode
}

// execute runs the command that args name, and returns it.
func execute(root *cobra.Command, args []string) (*cobra.Command, error) {
	// cobra would add its own commands and flags too late for respellArguments to see them.
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	cmd, rest, err := root.Find(args)
	if err != nil {
		// This is an unknown command, which cobra reports, or its hidden one for completions.
		root.SetArgs(args)
		return root.ExecuteC()
	}
	cmd.InitDefaultHelpFlag()
	cmd.InitDefaultVersionFlag()

	respelled, err := respellArguments(cmd, rest)
	if err != nil {
		return cmd, err
	}
	subcommands := strings.Fields(cmd.CommandPath())[1:]
	root.SetArgs(append(subcommands, respelled...))
	return root.ExecuteC()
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
