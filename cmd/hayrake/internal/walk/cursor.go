package walk

import (
	"os"
	"slices"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/input"
)

// A directory is a place in a tree. It never changes.
type directory struct {
	parent  *directory // nil for an operand
	name    string     // in parent, or the whole operand
	depth   int        // 0 for an operand
	viaLink bool       // a symbolic link was followed between the operand and here
}

// A cursor opens directories one name at a time, so that no limit on paths applies.
//
// Keeping every ancestor open would run out of file descriptors, and ".." does not lead
// back through a symbolic link. So a cursor keeps a few ancestors open, further apart the
// further up they are, and reopens the others from the nearest one above. At depth 100 it
// holds depths 0, 64, 80, 88, 96, 98, 99 and 100. At depth d that is about
// log2(d) descriptors, and a walk opens O(log d) directories for each that it enters.
type cursor struct {
	held []openDirectory // each is an ancestor of the next
}

type openDirectory struct {
	*directory
	shared *sharedDirectory
}

// file returns nil for the zero value.
func (d openDirectory) file() *os.File {
	if d.shared == nil {
		return nil
	}
	return d.shared.file
}

// find returns dir if it is held, and else nil.
func (c *cursor) find(dir *directory) *sharedDirectory {
	for _, held := range slices.Backward(c.held) {
		if held.directory == dir {
			return held.shared
		}
	}
	return nil
}

// moveTo returns target, open. The file is valid until the next call on c.
func (c *cursor) moveTo(target *directory) (*os.File, error) {
	var toOpen []*directory // target and its ancestors, up to the nearest that is held
	for dir := target; dir != nil; dir = dir.parent {
		c.closeIf(func(held *directory) bool { return held.depth >= dir.depth && held != dir })
		if c.deepest().directory == dir {
			break
		}
		toOpen = append(toOpen, dir)
	}
	for _, dir := range slices.Backward(toOpen) {
		file, err := input.OpenDirIn(c.deepest().file(), dir.name)
		if err != nil {
			return nil, err
		}
		c.held = append(c.held, openDirectory{dir, newSharedDirectory(file)})
		c.closeIf(func(held *directory) bool { return !staysOpen(held.depth, dir.depth) })
	}
	return c.deepest().file(), nil
}

// staysOpen reports whether a cursor at the current depth keeps the ancestor at the given
// one. It keeps the operand always, and another for twice as many levels as the largest
// power of two that divides its depth.
func staysOpen(depth, current int) bool {
	powerOfTwo := depth & -depth
	return depth == 0 || current-depth < 2*powerOfTwo
}

// deepest returns the zero value if nothing is held.
func (c *cursor) deepest() openDirectory {
	if len(c.held) == 0 {
		return openDirectory{}
	}
	return c.held[len(c.held)-1]
}

func (c *cursor) closeIf(unwanted func(*directory) bool) {
	c.held = slices.DeleteFunc(c.held, func(held openDirectory) bool {
		if !unwanted(held.directory) {
			return false
		}
		held.shared.release()
		return true
	})
}

func (c *cursor) close() {
	c.closeIf(func(*directory) bool { return true })
}
