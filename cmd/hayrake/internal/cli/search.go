package cli

import (
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/grep"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/match"
)

func (a *app) searchCommand() *cobra.Command {
	var flags searchFlags
	cmd := &cobra.Command{
		Use:   "search [flags] PATTERN [FILE...]",
		Short: "Print the lines that contain a pattern",
		Long: `Print the lines of each FILE that contain PATTERN, as "grep -F" does. With -e
or -f, every argument is a FILE. Where FILE is -, read standard input. With no
FILE, read standard input or, with -r, the working directory.

Byte-order marks, UTF-16 and CRLF are understood.

With --max-errors, a match may differ from PATTERN by so many characters that are
substituted, inserted or deleted. NUM must be less than the length of each pattern.

The exit code is 0 if a line was selected, 1 if none was, and 2 after any error.`,
		Example: `  hayrake search -rn --include '*.go' TODO
  hayrake search -iw -f keywords.txt -C2 server.log
  hayrake search -oE '[0-9]+ ms' server.log
  hayrake search -iw --max-errors 2 necessary essay.txt
  hayrake search --decompress --classes -c 'GA[CT].{3}A' reads.fa.gz
  hayrake search --encoding windows-1252 --json café menu.csv
  hayrake search -- --force notes.txt`,
		Version: version(),
		RunE: func(_ *cobra.Command, args []string) error {
			operands, err := flags.takePattern(args)
			if err != nil {
				return err
			}
			opts, err := flags.options(a.stdout)
			if err != nil {
				return err
			}
			if err := a.search(&flags, operands, opts); err != nil {
				a.fail(err)
			}
			return nil
		},
	}
	flags.define(cmd)
	return cmd
}

func (a *app) search(flags *searchFlags, operands []string, opts grep.Options) error {
	began := time.Now()
	flags.match.Indexes = opts.Report == grep.JSON
	patterns, matcher, err := a.compile(&flags.patternFlags, opts.NoMessages)
	if err != nil {
		return err
	}
	var summary grep.Summary
	if opts.Report == grep.FilesWithout || !selectsNothing(patterns, flags.match, &opts) {
		opts.NonASCII = grep.NonASCIIIn(patterns)
		if !opts.NoMessages && !opts.Input.KeepBOM {
			opts.Forms, err = grep.NewFormCheck(patterns)
			if err != nil {
				return err
			}
		}
		summary, err = grep.Search(matcher, operands, opts, grep.Streams{In: a.stdin, Out: a.stdout, Err: a.stderr})
		if err != nil {
			return err
		}
	}
	if flags.stats {
		a.printStats(summary, matcher.Plan(), time.Since(began))
	}
	switch selected := summary.LinesSelected > 0; {
	case selected && (!summary.Failed || opts.Report == grep.Quiet):
		a.exitCode = exitOK
	case summary.Failed:
		a.exitCode = exitTrouble
	default:
		a.exitCode = exitNoMatch
	}
	return nil
}

// selectsNothing reports the cases in which grep opens no file, and so prints
// neither a count nor an error.
func selectsNothing(patterns []string, m match.Options, o *grep.Options) bool {
	if o.MaxCount == 0 {
		return true
	}
	if len(patterns) == 0 {
		return !o.Invert
	}
	return o.Invert && !m.Word && !m.Line && !slices.ContainsFunc(patterns, func(p string) bool { return p != "" })
}

func (a *app) printStats(s grep.Summary, plan string, elapsed time.Duration) {
	fmt.Fprintf(a.stderr, `files searched: %d
files selected: %d
lines selected: %d
bytes searched: %d
seconds:        %.6f
plan:           %s
`, s.Files, s.FilesSelected, s.LinesSelected, s.Bytes, elapsed.Seconds(), plan)
}
