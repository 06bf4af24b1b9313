package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/grep"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/input"
	"github.com/hayrake/hayrake/cmd/hayrake/internal/match"
	"github.com/hayrake/hayrake/dispatch"
	"github.com/hayrake/hayrake/internal/fuzzy"
)

// patternFlags are the flags that search and explain share.
type patternFlags struct {
	sources                  []patternSource
	fixed, extended, classes bool
	match                    match.Options
	input                    input.Options
}

// A patternSource is the value of -e or -f.
type patternSource struct {
	value  string
	isFile bool
}

func (p *patternFlags) define(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.SortFlags = false
	onEach(flags, "regexp", "e", "search for `PATTERN`; may be repeated", func(s string) {
		p.sources = append(p.sources, patternSource{value: s})
	})
	onEach(flags, "file", "f", "take patterns from `FILE`, one a line", func(s string) {
		p.sources = append(p.sources, patternSource{value: s, isFile: true})
	})
	flags.BoolVarP(&p.fixed, "fixed-strings", "F", false, "patterns are fixed strings (the default)")
	flags.BoolVarP(&p.extended, "extended-regexp", "E", false, "patterns are Go's regular expressions")
	flags.BoolVar(&p.classes, "classes", false, "patterns are runs of byte classes, as in GA[CT].{3}A")
	flags.BoolVarP(&p.match.IgnoreCase, "ignore-case", "i", false, "ignore case, by Unicode's simple folding")
	onSwitch(flags, "no-ignore-case", "", "undo -i", func() { p.match.IgnoreCase = false })
	flags.BoolVarP(&p.match.Word, "word-regexp", "w", false, "match only whole words")
	flags.BoolVarP(&p.match.Line, "line-regexp", "x", false, "match only whole lines")
	flags.BoolVar(&p.match.Overlapping, "overlapping", false, "with -o or --json, print matches that overlap too")
	onValue(flags, "max-errors", "", "allow a match `NUM` substitutions, insertions and deletions in all", p.setMaxErrors)
	flags.BoolVar(&p.match.SubstitutionsOnly, "substitutions-only", false, "with --max-errors, allow no insertion or deletion")
	flags.StringVar(&p.match.Algorithm, "algorithm", "", "force the algorithm called `NAME`")
	onValue(flags, "encoding", "", "read files that have no byte-order mark as `NAME`", func(s string) (err error) {
		p.input.Encoding, err = input.Encoding(s)
		return err
	})
	windowUsage := "let a zstd window take up to `SIZE` of memory (default " + input.FormatWindow(input.DefaultMaxWindow) + ")"
	onValue(flags, "zstd-max-window", "", windowUsage, func(s string) (err error) {
		p.input.MaxWindow, err = input.ParseMaxWindow(s)
		return err
	})
	onSwitch(flags, "binary", "U", "take byte-order marks and the CR of CRLF for text", func() {
		p.input.KeepBOM, p.match.KeepCR = true, true
	})

	complete(cmd, "algorithm", func() []string {
		names := slices.Concat(dispatch.Algorithms(), dispatch.SetAlgorithms(), fuzzy.Algorithms())
		slices.Sort(names)
		return slices.Compact(names)
	})
	complete(cmd, "encoding", oneOf("utf-16le", "utf-16be", "windows-1250", "windows-1251", "windows-1252",
		"latin1", "cp437", "cp850", "koi8-r", "macroman", "shift_jis", "euc-jp", "euc-kr", "gbk", "big5"))
}

func (p *patternFlags) setMaxErrors(value string) error {
	count, err := parseCount(value)
	if err != nil {
		return err
	}
	if count < 0 {
		return errors.New("a number of errors cannot be negative")
	}
	p.match.Fuzzy = true
	p.match.MaxErrors = int(min(count, math.MaxInt))
	return nil
}

// takePattern checks the flags and, if none gave a pattern, takes the first
// argument for one. It returns the other arguments.
func (p *patternFlags) takePattern(args []string) ([]string, error) {
	switch {
	case p.fixed && p.extended, p.classes && (p.fixed || p.extended):
		return nil, errors.New("only one of -F, -E and --classes may be given")
	case p.match.SubstitutionsOnly && !p.match.Fuzzy:
		return nil, errors.New("--substitutions-only needs --max-errors, to say how many")
	case p.extended:
		p.match.Syntax = match.Regexp
	case p.classes:
		p.match.Syntax = match.Classes
	}
	if len(p.sources) > 0 {
		return args, nil
	}
	if len(args) == 0 {
		return nil, errors.New("no pattern given")
	}
	p.sources = []patternSource{{value: args[0]}}
	return args[1:], nil
}

// compile reads the patterns and compiles them. silent drops advice about their files.
func (a *app) compile(p *patternFlags, silent bool) ([]string, match.Matcher, error) {
	var patterns []string
	for _, source := range p.sources {
		if !source.isFile {
			patterns = append(patterns, strings.Split(source.value, "\n")...)
			continue
		}
		text, err := a.readPatternFile(source.value, p.input)
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", source.value, grep.Cause(err))
		}
		first := len(patterns)
		patterns = slices.Grow(patterns, bytes.Count(text, []byte{'\n'})+1)
		for line := range strings.Lines(string(text)) {
			line = strings.TrimSuffix(line, "\n")
			if !p.match.KeepCR {
				line = strings.TrimSuffix(line, "\r")
			}
			patterns = append(patterns, line)
		}
		if !silent && !p.input.KeepBOM {
			for _, note := range a.patternFileAdvice(text, patterns[first:], p.match) {
				a.warn(source.value, note)
			}
		}
	}
	matcher, err := match.Compile(patterns, p.match)
	return patterns, matcher, err
}

func (a *app) readPatternFile(path string, o input.Options) (saved []byte, err error) {
	if path == "-" {
		saved, err = io.ReadAll(a.stdin)
	} else {
		saved, err = os.ReadFile(path)
	}
	if err != nil {
		return nil, err
	}
	return input.DecodePatterns(saved, o)
}
