package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/grep"
)

func (a *app) explainCommand() *cobra.Command {
	var flags patternFlags
	cmd := &cobra.Command{
		Use:   "explain [flags] PATTERN",
		Short: "Show how patterns would be searched for",
		Long: `Print the algorithm and the CPU tier that "hayrake search" chooses for the same
patterns and flags, and why. A search may change algorithm once it has seen the text.

The variable HAYRAKE_CPU caps the tier.`,
		Example: `  hayrake explain GATTACA
  hayrake explain -i -f keywords.txt
  hayrake explain -E '\w+@example\.com'
  HAYRAKE_CPU=generic hayrake explain GATTACA`,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(_ *cobra.Command, args []string) error {
			extra, err := flags.takePattern(args)
			if err != nil {
				return err
			}
			if len(extra) > 0 {
				return fmt.Errorf("unexpected argument %q: give several patterns with -e", extra[0])
			}
			if err := a.explain(&flags); err != nil {
				a.fail(err)
			}
			return nil
		},
	}
	flags.define(cmd)
	cmd.Flags().BoolVar(&flags.input.Decompress, "decompress", false, "unpack gzip and zstd pattern files")
	return cmd
}

func (a *app) explain(flags *patternFlags) error {
	_, matcher, err := a.compile(flags, false)
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintln(a.stdout, matcher.Plan()); err != nil {
		return &grep.WriteError{Err: err}
	}
	return nil
}
