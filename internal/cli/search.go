package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/hayrake/hayrake/internal/grep"
)

const (
	stdinPath = "-"
	stdinName = "(standard input)"
)

var errInputIsOutput = errors.New("input file is also the output")

func (a *app) searchCommand() *cobra.Command {
	var opts grep.Options
	cmd := &cobra.Command{
		Use:   "search [flags] PATTERN [FILE...]",
		Short: "Print the lines that contain a fixed string",
		Long: `Print the lines of each FILE that contain PATTERN, as "grep -F -a" does.
With no FILE, or where FILE is -, read standard input.

The exit code is 0 if a line matched, 1 if none did, and 2 after any error.`,
		Example: `  hayrake search -n TODO main.go util.go
  gzip -dc reads.gz | hayrake search -c GATTACA
  hayrake search -- --force notes.txt`,
		Args: needPattern,
		Run: func(_ *cobra.Command, args []string) {
			a.search(args[0], args[1:], opts)
		},
	}
	flags := cmd.Flags()
	flags.BoolVarP(&opts.Count, "count", "c", false, "print only the number of matching lines")
	flags.BoolVarP(&opts.OnlyMatching, "only-matching", "o", false, "print each match instead of its line")
	flags.BoolVarP(&opts.ByteOffset, "byte-offset", "b", false, "prefix the byte offset, from 0")
	flags.BoolVarP(&opts.LineNumber, "line-number", "n", false, "prefix the line number, from 1")
	return cmd
}

func (a *app) search(pattern string, paths []string, opts grep.Options) {
	if len(paths) == 0 {
		paths = []string{stdinPath}
	}
	opts.FileName = len(paths) > 1
	searcher, err := grep.New(pattern, opts, a.stdout)
	if err != nil {
		a.fail(err)
		return
	}
	// Searching the output file would feed on its own results until the disk
	// is full. A count is written only once the input has ended.
	var output fs.FileInfo
	if !opts.Count {
		output = regularFile(a.stdout)
	}

	anyMatched := false
	for _, path := range paths {
		matched, err := a.searchPath(searcher, path, output)
		anyMatched = anyMatched || matched
		if _, fatal := errors.AsType[*grep.WriteError](err); fatal {
			a.fail(err)
			return
		}
		if err != nil {
			a.fail(inputError(path, err))
		}
	}
	if a.exitCode == exitOK && !anyMatched {
		a.exitCode = exitNoMatch
	}
}

func (a *app) searchPath(searcher *grep.Searcher, path string, output fs.FileInfo) (matched bool, err error) {
	input := a.stdin
	if path != stdinPath {
		file, err := os.Open(path)
		if err != nil {
			return false, err
		}
		defer file.Close()
		input = file
	}
	if output != nil && isFile(input, output) {
		return false, errInputIsOutput
	}
	return searcher.Search(inputName(path), input)
}

func inputName(path string) string {
	if path == stdinPath {
		return stdinName
	}
	return path
}

// inputError names the input once, and not the system call that failed.
func inputError(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: %w", inputName(path), err)
}

// regularFile describes the regular file behind w, or returns nil.
func regularFile(w io.Writer) fs.FileInfo {
	if file, ok := w.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info
		}
	}
	return nil
}

func isFile(r io.Reader, other fs.FileInfo) bool {
	file, ok := r.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && os.SameFile(info, other)
}
