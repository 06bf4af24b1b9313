package walk_test

import (
	"errors"
	"io"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/walk"
	"github.com/hayrake/hayrake/internal/test/steps"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// makeChain makes depth directories in top, each called name and inside the last. It calls
// fill in each, as the working directory, and ends in top.
//
//nolint:usetesting // t.Chdir needs the absolute path, which is too long here
func makeChain(t *testing.T, top, name string, depth int, fill func(level int)) {
	t.Helper()
	must(t, os.Chdir(top))
	for level := 1; level <= depth; level++ {
		must(t, os.Mkdir(name, 0o700))
		must(t, os.Chdir(name))
		fill(level)
	}
	must(t, os.Chdir(top))
}

func enterTempDir(t *testing.T) string {
	t.Helper()
	top := t.TempDir()
	t.Chdir(top)
	return top
}

func countDescriptors(t *testing.T) int {
	t.Helper()
	open, err := os.ReadDir("/proc/self/fd")
	must(t, err)
	return len(open)
}

// checkWalk walks operand, in which every file holds the number of slashes in its path.
func checkWalk(t *testing.T, operand string, o walk.Options, wantFiles, wantLoops int) {
	t.Helper()
	before := countDescriptors(t)
	seen, loops := map[string]bool{}, 0
	for entry := range walk.Entries([]string{operand}, o) {
		if errors.Is(entry.Err, walk.ErrLoop) {
			loops++
			continue
		}
		must(t, entry.Err)
		file, _, err := entry.Open()
		must(t, err)
		text, err := io.ReadAll(file)
		must(t, errors.Join(err, file.Close()))
		if want := strconv.Itoa(strings.Count(entry.Path, "/")); string(text) != want || seen[entry.Path] {
			t.Fatalf("a file at depth %s holds %q, or came twice", want, text)
		}
		seen[entry.Path] = true
		if held := countDescriptors(t) - before; held > 24 {
			t.Fatalf("%d descriptors are open at depth %s", held, text)
		}
	}
	if leaked := countDescriptors(t) - before; len(seen) != wantFiles || loops != wantLoops || leaked > 0 {
		t.Errorf("got %d files, %d loops and %d leaked descriptors, want %d, %d and 0", len(seen), loops, leaked, wantFiles, wantLoops)
	}
}

func TestTreeDeeperThanPathMax(t *testing.T) {
	const depth = 90 // times the name's length, this is over Linux's PATH_MAX of 4096
	name := strings.Repeat("d", 50)
	makeChain(t, enterTempDir(t), name, depth, func(level int) {
		must(t, os.WriteFile("file", []byte(strconv.Itoa(level)), 0o600))
		must(t, os.Mkdir("side", 0o700))
		must(t, os.WriteFile("side/file", []byte(strconv.Itoa(level+1)), 0o600))
		must(t, os.Symlink("file", "link"))
		must(t, os.Symlink(".", "loop"))
	})
	checkWalk(t, name, walk.Options{Recursive: true}, 2*depth, 0)
	checkWalk(t, name, walk.Options{Recursive: true, FollowLinks: true}, 3*depth, depth)
}

func TestPathThroughMoreLinksThanTheKernelFollows(t *testing.T) {
	const depth = 90 // Linux follows 40 links in one path
	enterTempDir(t)
	for level := 1; level <= depth; level++ {
		dir := strconv.Itoa(level)
		must(t, os.Mkdir(dir, 0o700))
		must(t, os.WriteFile(dir+"/file", []byte(dir), 0o600))
		must(t, os.Symlink("../"+strconv.Itoa(level%depth+1), dir+"/next"))
	}
	checkWalk(t, "1", walk.Options{Recursive: true, FollowLinks: true}, depth, 1)
}

// A link that is listed after the subdirectory makes the walk reopen its directory on the
// way back up. The links differ in name so that some are, if names are listed by hash.
// Every opening allocates, so the bytes count openings as well as copies of the path.
func TestCostIsNearlyLinearInDepth(t *testing.T) {
	// Making an inode is slow on some file systems, so all the links share this one.
	link := enterTempDir(t) + "/link"
	must(t, os.Symlink("none", link))
	allocated := func(depth int) uint64 {
		top := t.TempDir()
		makeChain(t, top, strings.Repeat("d", 50), depth, func(level int) {
			must(t, os.Link(link, "link"+strconv.Itoa(level)))
		})
		o := walk.Options{Recursive: true, FollowLinks: true}
		o.Files.Exclude("*")
		return steps.Allocated(func() {
			for entry := range walk.Entries([]string{top}, o) {
				t.Fatalf("unexpected entry: %v", entry.Err)
			}
		})
	}
	// Eight times the depth would cost a quadratic walk 64 times as much.
	if shallow, deep := allocated(30), allocated(240); deep > 16*shallow {
		t.Errorf("the bytes allocated grew from %d to %d", shallow, deep)
	}
}
