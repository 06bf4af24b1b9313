package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/hayrake/hayrake/beam/hayrakeio"
)

func init() {
	register.DoFn1x1[hayrakeio.Match, string](&formatFn{})
	register.DoFn1x1[string, error](&printFn{})
	register.DoFn3x1[context.Context, []byte, func(*string) bool, error](&writeFn{})
	register.Iter1[string]()
}

// write sends a line for each match to the named file, or to standard output if the name is empty.
func write(scope beam.Scope, matches beam.PCollection, patterns []string, name string) error {
	format := new(formatFn)
	for _, pattern := range patterns {
		format.Patterns = append(format.Patterns, printable(pattern))
	}
	lines := beam.ParDo(scope, format, matches)
	if name == "" {
		beam.ParDo0(scope, new(printFn), lines)
		return nil
	}
	if scheme, _, isURL := strings.Cut(name, "://"); isURL && scheme != "gs" && scheme != "s3" {
		return writeError(name, errors.New("a bucket must be under gs:// or s3://"))
	}
	beam.ParDo0(scope, &writeFn{name}, beam.Impulse(scope), beam.SideInput{Input: lines})
	return nil
}

// cannotWrite begins the message of every failure to write the matches.
const cannotWrite = "cannot write to "

// writeError adds the name of the output to an error, unless that is nil.
func writeError(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s%s: %w", cannotWrite, name, err)
}

// printable quotes a name or a pattern that is not one line of UTF-8.
func printable(s string) string {
	if !utf8.ValidString(s) || strings.ContainsFunc(s, unicode.IsControl) {
		return strconv.Quote(s)
	}
	return s
}

// formatFn is the DoFn that makes a match's line.
type formatFn struct{ Patterns []string }

func (fn *formatFn) ProcessElement(m hayrakeio.Match) string {
	return printable(m.File) + ":" + strconv.FormatInt(m.Start, 10) + ":" + fn.Patterns[m.Pattern]
}

// writeFn is the DoFn that writes all the lines to one file. Unlike textio.Write it does so even if there are none,
// so the matches of an earlier job cannot be taken for this one's.
type writeFn struct{ Name string }

func (fn *writeFn) ProcessElement(ctx context.Context, _ []byte, next func(*string) bool) error {
	return writeError(fn.Name, fn.writeLines(ctx, next))
}

func (fn *writeFn) writeLines(ctx context.Context, next func(*string) bool) (err error) {
	files, err := filesystem.New(ctx, fn.Name)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, files.Close()) }()
	file, err := files.OpenWrite(ctx, fn.Name)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(file)
	for line := ""; err == nil && next(&line); {
		_, err = buffered.WriteString(line + "\n")
	}
	return errors.Join(buffered.Flush(), file.Close())
}

// printFn is the DoFn that prints lines, many in one write.
type printFn struct{ pending []byte }

// printing keeps the writes of several bundles apart.
var printing sync.Mutex

func (fn *printFn) ProcessElement(line string) error {
	const writeSize = 64 << 10
	fn.pending = append(append(fn.pending, line...), '\n')
	if len(fn.pending) < writeSize {
		return nil
	}
	return fn.FinishBundle()
}

func (fn *printFn) FinishBundle() error {
	printing.Lock()
	defer printing.Unlock()
	_, err := os.Stdout.Write(fn.pending)
	fn.pending = fn.pending[:0]
	return writeError("standard output", err)
}
