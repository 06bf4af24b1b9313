package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/grep"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/match"
)

func (a *app) explainCommand() *cobra.Command {
	var flags patternFlags
	cmd := &cobra.Command{
		Use:   "explain [flags] PATTERN",
		Short: "Show how patterns would be searched for",
		Long: `Print the algorithm and the CPU tier that "hayrake search" chooses for the same
patterns and flags, and why. A search may change algorithm once it has seen the text.

For a list of regular expressions, also print those that have no usable literal.
They are run on all of the text, and so cost the most.

The variable HAYRAKE_CPU caps the tier.`,
		Example: `  hayrake explain GATTACA
  hayrake explain -i -f keywords.txt
  hayrake explain --max-errors 2 GATTACAGATTACA
  hayrake explain -E '\w+@example\.com'
  hayrake explain -E -f rules.txt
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
	patterns, matcher, err := a.compile(flags, false)
	if err != nil {
		return err
	}
	lines := []string{matcher.Plan()}
	if flags.extended && (len(patterns) > 1 || flags.sources[0].isFile) {
		costly, err := listCostly(patterns, flags.match)
		if err != nil {
			return err
		}
		lines = append(lines, costly...)
	}
	if _, err := fmt.Fprintln(a.stdout, strings.Join(lines, "\n")); err != nil {
		return &grep.WriteError{Err: err}
	}
	return nil
}

// listCostly returns a heading and a line for each regular expression that has no usable
// literal, or nothing if all have one.
func listCostly(patterns []string, o match.Options) ([]string, error) {
	costly, err := match.WithoutLiterals(patterns, o)
	if err != nil || len(costly) == 0 {
		return nil, err
	}
	lines := []string{fmt.Sprintf("no usable literal, and so the highest cost, in %d of %d patterns (numbered from 0):", len(costly), len(patterns))}
	for _, i := range costly {
		lines = append(lines, fmt.Sprintf("  %d: %s", i, patterns[i]))
	}
	return lines, nil
}
