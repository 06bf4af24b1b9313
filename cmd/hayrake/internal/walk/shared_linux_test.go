package walk_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"syscall"
	"testing"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/walk"
)

// walkAhead makes a tree of directories with one file each, which holds its own path. It
// returns the entries of a finished walk, none of them opened.
func walkAhead(t *testing.T, directories int) (entries []walk.Entry) {
	t.Helper()
	for i := range directories {
		path := filepath.Join("tree", strconv.Itoa(i), "file")
		must(t, os.MkdirAll(filepath.Dir(path), 0o700))
		must(t, os.WriteFile(path, []byte(path), 0o600))
	}
	for entry := range walk.Entries([]string{"tree"}, walk.Options{Recursive: true}) {
		entries = append(entries, entry)
	}
	if len(entries) != directories {
		t.Fatalf("got %d entries, want %d", len(entries), directories)
	}
	return entries
}

func expectOwnPaths(t *testing.T, entries []walk.Entry) {
	t.Helper()
	for _, entry := range entries {
		must(t, entry.Err)
		file, info, err := entry.Open()
		must(t, err)
		text, err := io.ReadAll(file)
		must(t, errors.Join(err, file.Close()))
		if string(text) != entry.Path || !info.Regular || info.Size != int64(len(text)) {
			t.Fatalf("%s holds %q, and is described as %+v", entry.Path, text, info)
		}
	}
}

func limitDescriptors(t *testing.T, limit uint64) {
	t.Helper()
	var old syscall.Rlimit
	must(t, syscall.Getrlimit(syscall.RLIMIT_NOFILE, &old))
	must(t, syscall.Setrlimit(syscall.RLIMIT_NOFILE, &syscall.Rlimit{Cur: limit, Max: old.Max}))
	t.Cleanup(func() { must(t, syscall.Setrlimit(syscall.RLIMIT_NOFILE, &old)) })
}

func TestFilesAreOpenedFromTheirDirectories(t *testing.T) {
	enterTempDir(t)
	limitDescriptors(t, 256)
	entries := walkAhead(t, 3)
	must(t, os.Rename("tree", "moved"))
	expectOwnPaths(t, entries)
}

func TestWalkFarAheadStaysWithinTheDescriptorLimit(t *testing.T) {
	const limit = 64
	enterTempDir(t)
	limitDescriptors(t, limit)
	before := countDescriptors(t)
	expectOwnPaths(t, walkAhead(t, 2*limit))
	if leaked := countDescriptors(t) - before; leaked > 0 {
		t.Errorf("%d descriptors leaked", leaked)
	}
}
