package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/grep"
)

func (a *app) explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "explain PATTERN",
		Short: "Show how a pattern would be searched for",
		Long: `Print the algorithm and the CPU tier chosen for PATTERN, and why.
A search may change algorithm once it has seen the text.

The variable HAYRAKE_CPU caps the tier.`,
		Example: `  hayrake explain GATTACA
  HAYRAKE_CPU=generic hayrake explain GATTACA`,
		Args: cobra.MatchAll(needPattern, cobra.MaximumNArgs(1)),
		Run: func(_ *cobra.Command, args []string) {
			if err := a.explain(args[0]); err != nil {
				a.fail(err)
			}
		},
	}
}

func (a *app) explain(pattern string) error {
	finder, err := hayrake.Compile(pattern)
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintln(a.stdout, finder.Plan()); err != nil {
		return &grep.WriteError{Err: err}
	}
	return nil
}
