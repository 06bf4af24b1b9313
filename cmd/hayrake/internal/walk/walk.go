// Package walk turns a command's operands into the files to search, under the
// names and in the order that GNU grep gives them.
package walk

import (
	"errors"
	"io/fs"
	"iter"
	"os"
	"slices"
)

// ErrLoop is the error for a directory that a symbolic link has put inside itself.
var ErrLoop = errors.New("warning: recursive directory loop")

// Options say which files the operands stand for.
type Options struct {
	Recursive   bool // enter directories
	FollowLinks bool // inside them too, follow links and read devices
	Files, Dirs Selection
}

// An Entry is a file to search, or a path that could not be walked.
type Entry struct {
	Path    string
	Stdin   bool
	Nested  bool // found in a directory, not named by an operand
	Regular bool // a regular file, so reading it early disturbs nothing
	Err     error

	// If neither of these is set, the file is opened by Path.
	dir     *sharedDirectory // the file's directory, if that could be kept open
	distant *distantFile     // set if it could not, and the kernel might refuse Path
}

// Entries yields what the operands stand for. "-" is standard input. No operands
// mean the working directory if o.Recursive is set, and else standard input.
func Entries(operands []string, o Options) iter.Seq[Entry] {
	return func(yield func(Entry) bool) {
		w := walker{Options: o, yield: yield, ancestors: map[uint64][]fs.FileInfo{}}
		w.opener = &opener{users: 1}
		w.lender = new(lender)
		w.lender.spare.Store(maxSharedDirectories())
		defer w.opener.release()
		defer w.cursor.close()
		switch {
		case len(operands) > 0:
			for _, path := range operands {
				if !w.operand(path) {
					return
				}
			}
		case o.Recursive:
			w.tree(".", "")
		default:
			w.operand("-")
		}
	}
}

// A walker goes through trees depth first. It opens each directory from its parent and
// keeps a single path, so a directory costs about the same at any depth. The methods
// that return a bool report whether to go on.
type walker struct {
	Options
	yield     func(Entry) bool
	cursor    cursor
	opener    *opener
	lender    *lender
	levels    []level                  // from the operand down to the current directory
	ancestors map[uint64][]fs.FileInfo // the directories of levels, by inode number
	path      []byte                   // starts with the prefix of every level
}

// A level is a directory that has been entered and not yet left.
type level struct {
	dir       *directory
	inode     uint64
	prefixLen int           // the bytes of walker.path that precede a child's name
	children  []fs.DirEntry // those still to be visited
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
		return w.tree(path, withOneSeparator(path))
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

// tree walks the directory at path. The paths of its children start with prefix.
func (w *walker) tree(path, prefix string) bool {
	w.path = append(w.path[:0], prefix...)
	if err := w.enter(&directory{name: path}); err != nil && !w.yield(Entry{Path: path, Err: err}) {
		return false
	}
	for len(w.levels) > 0 {
		current := &w.levels[len(w.levels)-1]
		if len(current.children) == 0 {
			w.leave()
			continue
		}
		child := current.children[0]
		current.children = current.children[1:]
		w.path = append(w.path[:current.prefixLen], child.Name()...)
		if !w.visit(current.dir, child) {
			return false
		}
	}
	return true
}

// enter adds a level for dir, whose prefix is all of w.path. If only some of the
// children can be read, it adds the level and returns the error too.
func (w *walker) enter(dir *directory) error {
	file, err := w.cursor.moveTo(dir)
	if err != nil {
		return err
	}
	info, err := file.Stat()
	if err != nil {
		return err
	}
	inode := inodeOf(info)
	if slices.ContainsFunc(w.ancestors[inode], func(a fs.FileInfo) bool { return os.SameFile(a, info) }) {
		return ErrLoop
	}
	// This keeps the file system's order, as grep does; os.ReadDir would sort.
	children, err := file.ReadDir(-1)
	w.ancestors[inode] = append(w.ancestors[inode], info)
	w.levels = append(w.levels, level{dir: dir, inode: inode, prefixLen: len(w.path), children: children})
	return err
}

// leave undoes the last enter.
func (w *walker) leave() {
	last := len(w.levels) - 1
	inode := w.levels[last].inode
	w.levels = slices.Delete(w.levels, last, last+1)
	if same := w.ancestors[inode]; len(same) > 1 {
		w.ancestors[inode] = same[:len(same)-1]
	} else {
		delete(w.ancestors, inode)
	}
}

// visit yields, enters or skips a child of parent. w.path is the child's path.
func (w *walker) visit(parent *directory, child fs.DirEntry) bool {
	name, kind := child.Name(), child.Type()
	isLink := kind&fs.ModeSymlink != 0
	viaLink := parent.viaLink || isLink
	var err error
	if isLink && w.FollowLinks {
		kind, err = w.kindOfTarget(parent, name)
	}
	switch {
	case kind.IsDir() && w.Dirs.admits(name):
		pathLen := len(w.path)
		w.path = append(w.path, os.PathSeparator)
		err = w.enter(&directory{parent: parent, name: name, depth: parent.depth + 1, viaLink: viaLink})
		return err == nil || w.yield(Entry{Path: string(w.path[:pathLen]), Err: err})
	case !kind.IsDir() && (kind.IsRegular() || w.FollowLinks) && w.Files.admits(name):
		entry := Entry{Path: string(w.path), Nested: true, Regular: kind.IsRegular(), Err: err}
		switch held := w.cursor.find(parent); {
		case err != nil:
		case held != nil && w.lender.lend(held):
			entry.dir = held
		case viaLink || len(w.path) >= smallestPathMax:
			entry.distant = w.opener.add(parent, name)
		}
		return w.yield(entry)
	default:
		return true
	}
}

// kindOfTarget returns the type of the file that a link in dir leads to, or
// fs.ModeIrregular and an error.
func (w *walker) kindOfTarget(dir *directory, link string) (fs.FileMode, error) {
	file, err := w.cursor.moveTo(dir)
	if err != nil {
		return fs.ModeIrregular, err
	}
	return kindIn(file, link)
}
