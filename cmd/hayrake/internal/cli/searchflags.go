package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/grep"
)

// unset is the length of a context that no flag has given.
const unset = -1

// searchFlags are the flags of search. Those that no other flag bears on go straight into opts.
type searchFlags struct {
	patternFlags
	cmd  *cobra.Command // the command that has these flags
	opts grep.Options

	count, quiet, json, stats bool
	list                      grep.Report // FilesWith or FilesWithout, or else Lines
	before, after, context    int64
	separator                 string
	color                     colorChoice
}

type colorChoice int

const (
	colorNever colorChoice = iota
	colorAuto
	colorAlways
)

func (s *searchFlags) define(cmd *cobra.Command) {
	s.cmd = cmd
	s.opts.MaxCount = grep.Unlimited
	s.before, s.after, s.context = unset, unset, unset
	s.separator = "--\n"

	flags := cmd.Flags()
	flags.SetNormalizeFunc(resolveAlias)
	s.patternFlags.define(cmd)
	s.defineReports(flags)
	s.defineFormat(flags)
	s.defineInputs(flags)
	flags.Bool("help", false, "print this help") // cobra's own would take -h
	flags.BoolP("version", "V", false, "print the version")
	complete(cmd, "color", oneOf("auto", "always", "never"))
	complete(cmd, "binary-files", oneOf("binary", "text", "without-match"))
}

func (s *searchFlags) defineReports(flags *pflag.FlagSet) {
	o := &s.opts
	flags.BoolVarP(&o.Invert, "invert-match", "v", false, "select the lines that do not match")
	onValue(flags, "max-count", "m", "leave each file after `NUM` selected lines", func(value string) (err error) {
		o.MaxCount, err = parseCount(value)
		if o.MaxCount < 0 {
			o.MaxCount = grep.Unlimited
		}
		return err
	})
	flags.BoolVarP(&s.count, "count", "c", false, "print only the number of selected lines")
	onSwitch(flags, "files-with-matches", "l", "print only the names of files with a selected line", func() { s.list = grep.FilesWith })
	onSwitch(flags, "files-without-match", "L", "print only the names of files with none", func() { s.list = grep.FilesWithout })
	flags.BoolVarP(&o.OnlyMatching, "only-matching", "o", false, "print each match instead of its line")
	flags.BoolVarP(&s.quiet, "quiet", "q", false, "print nothing, and stop at the first selected line")
	flags.BoolVar(&s.json, "json", false, "print a JSON object for each match, with its offsets and its pattern's index")
	flags.BoolVar(&s.stats, "stats", false, "print totals and the plan on standard error")
	flags.BoolVarP(&o.NoMessages, "no-messages", "s", false, "say nothing of unreadable files or their encodings")
}

func (s *searchFlags) defineFormat(flags *pflag.FlagSet) {
	o := &s.opts
	flags.BoolVarP(&o.LineNumber, "line-number", "n", false, "prefix the line number, from 1")
	flags.BoolVarP(&o.ByteOffset, "byte-offset", "b", false, "prefix the byte offset, from 0")
	onSwitch(flags, "with-filename", "H", "prefix the file's name", func() { o.Names = grep.NamesAlways })
	onSwitch(flags, "no-filename", "h", "never prefix the file's name", func() { o.Names = grep.NamesNever })
	flags.StringVar(&o.StdinName, "label", "(standard input)", "call standard input `NAME`")
	flags.BoolVarP(&o.NullName, "null", "Z", false, "end each file's name with a NUL")
	onValue(flags, "after-context", "A", "print `NUM` lines after each selected line", setLines(&s.after))
	onValue(flags, "before-context", "B", "print `NUM` lines before each selected line", setLines(&s.before))
	onValue(flags, "context", "C", "print `NUM` lines on both sides; also -NUM", setLines(&s.context))
	onEach(flags, "group-separator", "", "print `TEXT`, not --, between groups of lines", func(text string) { s.separator = text + "\n" })
	onSwitch(flags, "no-group-separator", "", "print nothing between them", func() { s.separator = "" })
	onValue(flags, "color", "", "colour the output: `WHEN` is auto, always or never", s.setColor).NoOptDefVal = "auto"
	flags.BoolVar(&o.LineBuffered, "line-buffered", false, "hold no line back")
}

func (s *searchFlags) defineInputs(flags *pflag.FlagSet) {
	o := &s.opts
	flags.BoolVarP(&o.Walk.Recursive, "recursive", "r", false, "search directories")
	onSwitch(flags, "dereference-recursive", "R", "search directories, and follow the links in them", func() {
		o.Walk.Recursive, o.Walk.FollowLinks = true, true
	})
	onEach(flags, "include", "", "search only files that match `GLOB`", o.Walk.Files.Include)
	onEach(flags, "exclude", "", "skip files that match `GLOB`", o.Walk.Files.Exclude)
	onEach(flags, "exclude-dir", "", "skip directories that match `GLOB`", func(glob string) {
		o.Walk.Dirs.Exclude(strings.TrimRight(glob, "/"))
	})
	onSwitch(flags, "text", "a", "print lines from binary files too", func() { o.Binary = grep.BinaryAsText })
	onSwitch(flags, "skip-binary", "I", "take binary files to have no match", func() { o.Binary = grep.BinarySkip })
	onValue(flags, "binary-files", "", "`TYPE` is binary, text (-a) or without-match (-I)", s.setBinary)
	flags.BoolVar(&s.input.Decompress, "decompress", false, "search inside gzip and zstd files")
}

func (s *searchFlags) setColor(when string) error {
	switch strings.ToLower(when) {
	case "auto", "tty", "if-tty":
		s.color = colorAuto
	case "always", "yes", "force":
		s.color = colorAlways
	case "never", "no", "none":
		s.color = colorNever
	default:
		return errors.New("want auto, always or never")
	}
	return nil
}

func (s *searchFlags) setBinary(kind string) error {
	switch kind {
	case "binary":
		s.opts.Binary = grep.BinaryAnnounce
	case "text":
		s.opts.Binary = grep.BinaryAsText
	case "without-match":
		s.opts.Binary = grep.BinarySkip
	default:
		return errors.New("want binary, text or without-match")
	}
	return nil
}

// options settles the flags that bear on each other.
func (s *searchFlags) options(stdout io.Writer) (grep.Options, error) {
	o := s.opts
	o.Input = s.input
	hasContext := max(s.before, s.after, s.context) != unset
	switch {
	case s.json && (s.count || s.list != grep.Lines || hasContext):
		return o, errors.New("--json cannot go with -c, -l, -L, -A, -B or -C")
	case s.quiet:
		o.Report = grep.Quiet
	case s.list != grep.Lines:
		o.Report = s.list
	case s.count:
		o.Report = grep.Count
	case s.json:
		o.Report = grep.JSON
	case hasContext:
		o.Before, o.After, o.GroupSeparator = s.orContext(s.before), s.orContext(s.after), s.separator
	}
	if s.json && o.Binary == grep.BinaryAnnounce {
		o.Binary = grep.BinaryAsText
	}
	o.Interactive = isTerminal(stdout)
	if s.color == colorAlways || s.color == colorAuto && o.Interactive && !s.quiet && terminalHasColor() {
		o.Colors = colorsFromEnvironment(s.cmd.ErrOrStderr())
	}
	return o, nil
}

func terminalHasColor() bool {
	term, isSet := os.LookupEnv("TERM")
	return isSet && term != "dumb"
}

// colorsFromEnvironment warns, as grep does, if the obsolete GREP_COLOR has an effect.
func colorsFromEnvironment(stderr io.Writer) grep.Colors {
	legacy := os.Getenv("GREP_COLOR")
	colors, usesLegacy := grep.ParseColors(legacy, os.Getenv("GREP_COLORS"))
	if usesLegacy {
		fmt.Fprintf(stderr, "hayrake: warning: GREP_COLOR='%s' is deprecated; use GREP_COLORS='mt=%[1]s'\n", legacy)
	}
	return colors
}

// orContext lets -A and -B outrank -C, whatever their order.
func (s *searchFlags) orContext(lines int64) int64 {
	if lines == unset {
		return max(s.context, 0)
	}
	return lines
}

// isTerminal takes any character device but the null device for a terminal.
func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	if err != nil || info.Mode()&fs.ModeCharDevice == 0 {
		return false
	}
	null, err := os.Stat(os.DevNull)
	return err != nil || !os.SameFile(info, null)
}
