// Package walk turns a command's operands into the files to search, under the
// names and in the order that GNU grep gives them.
package walk

import (
	"errors"
	"io/fs"
	"iter"
	"os"
	"slices"

	"github.com/hayrake/hayrake/internal/input"
)

// ErrLoop marks a directory that a symbolic link has put inside itself.
var ErrLoop = errors.New("warning: recursive directory loop")

// Options say which files the operands stand for.
type Options struct {
	Recursive   bool // enter directories
	FollowLinks bool // inside them too, follow links and read devices
	Files, Dirs Filter
}

// An Entry is a file to search, or a path that could not be walked.
type Entry struct {
	Path    string
	Stdin   bool
	Nested  bool // found in a directory, not named by an operand
	Regular bool // a regular file, so reading it early disturbs nothing
	Err     error
}

// Entries yields what the operands stand for. "-" is standard input. No operands
// mean the working directory if o.Recursive is set, and else standard input.
func Entries(operands []string, o Options) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		w := walker{Options: o, yield: yield}
		switch {
		case len(operands) > 0:
			for _, path := range operands {
				if !w.operand(path) {
					return
				}
			}
		case o.Recursive:
			w.directory(".", "")
		default:
			w.operand("-")
		}
	}
}

// The methods of a walker report whether to go on.
type walker struct {
	Options
	yield     func(Entry) bool
	ancestors []fs.FileInfo
}

func (w *walker) operand(path string) bool {
	if path == "-" {
		return w.yield(Entry{Path: path, Stdin: true})
	}
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return w.yield(Entry{Path: path, Err: err})
	case info.IsDir() && !w.Dirs.admits(path), !info.IsDir() && !w.Files.admits(path):
		return true
	case info.IsDir() && w.Recursive:
		return w.directory(path, withOneSeparator(path))
	default:
		return w.yield(Entry{Path: path, Regular: info.Mode().IsRegular()})
	}
}

func withOneSeparator(dir string) string {
	for dir != "" && os.IsPathSeparator(dir[len(dir)-1]) {
		dir = dir[:len(dir)-1]
	}
	return dir + string(os.PathSeparator)
}

func (w *walker) directory(path, prefix string) bool {
	info, children, err := list(path)
	if slices.ContainsFunc(w.ancestors, func(a fs.FileInfo) bool { return os.SameFile(a, info) }) {
		return w.yield(Entry{Path: path, Err: ErrLoop})
	}
	if err != nil && !w.yield(Entry{Path: path, Err: err}) {
		return false
	}
	w.ancestors = append(w.ancestors, info)
	defer func() { w.ancestors = w.ancestors[:len(w.ancestors)-1] }()
	for _, child := range children {
		if !w.child(prefix+child.Name(), child) {
			return false
		}
	}
	return true
}

// list keeps the file system's order, as grep does; os.ReadDir would sort.
func list(path string) (fs.FileInfo, []fs.DirEntry, error) {
	dir, err := input.Open(path)
	if err != nil {
		return nil, nil, err
	}
	defer dir.Close()
	info, err := dir.Stat()
	if err != nil {
		return nil, nil, err
	}
	children, err := dir.ReadDir(-1)
	return info, children, err
}

func (w *walker) child(path string, child fs.DirEntry) bool {
	kind := child.Type()
	var err error
	if kind&fs.ModeSymlink != 0 && w.FollowLinks {
		var target fs.FileInfo
		if target, err = os.Stat(path); err == nil {
			kind = target.Mode().Type()
		}
	}
	switch {
	case kind.IsDir():
		return !w.Dirs.admits(child.Name()) || w.directory(path, path+string(os.PathSeparator))
	case (kind.IsRegular() || w.FollowLinks) && w.Files.admits(child.Name()):
		return w.yield(Entry{Path: path, Nested: true, Regular: kind.IsRegular(), Err: err})
	default:
		return true
	}
}
