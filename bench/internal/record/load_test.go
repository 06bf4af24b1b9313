package record

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/hayrake/hayrake/bench/internal/result"
)

// folderOf saves runs in a new folder, beside a file that is no result.
func folderOf(t *testing.T, runs map[string]result.Run) string {
	t.Helper()
	dir := t.TempDir()
	files := map[string][]byte{"notes.txt": []byte("notes")}
	for name, run := range runs {
		data, err := Encode(run)
		if err != nil {
			t.Fatal(err)
		}
		files[name] = data
	}
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

// twoParts cuts the fixture after its first suite.
func twoParts(t *testing.T) (whole, first, second result.Run) {
	t.Helper()
	whole, _ = fixture(t)
	first, second = whole, whole
	first.Suites, first.Command, first.Complete, first.StandIns, first.Skipped = whole.Suites[:1], "bench 1", true, false, nil
	second.Suites, second.Command, second.Complete, second.StandIns, second.Skipped = whole.Suites[1:], "bench 2", false, true, []string{"empty"}
	second.Started = first.Started.Add(time.Minute)
	return whole, first, second
}

func TestFolderIsOneRun(t *testing.T) {
	want, first, second := twoParts(t)
	dir := folderOf(t, map[string]result.Run{"z.json": first, "a.json": second})
	want.Name, want.Command, want.Complete, want.StandIns, want.Skipped = filepath.Base(dir), "bench 1; bench 2", false, true, []string{"empty"}
	if got, err := Load(dir); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("error %v, run\n%+v\nwant\n%+v", err, got, want)
	}
}

func TestFolderThatIsNotOneRun(t *testing.T) {
	_, first, second := twoParts(t)
	otherTier, otherCommit := second, second
	otherTier.Machine.Tier += "x"
	otherCommit.Build.Commit += "x"
	for _, c := range []struct {
		runs map[string]result.Run
		want string
	}{
		{nil, "the folder has no result file"},
		{map[string]result.Run{"a.json": first, "b.json": otherTier}, "a.json and b.json differ in machine, tier or build"},
		{map[string]result.Run{"a.json": first, "b.json": otherCommit}, "a.json and b.json differ in machine, tier or build"},
		{map[string]result.Run{"a.json": first, "b.json": first}, "b.json repeats the suite"},
	} {
		if _, err := Load(folderOf(t, c.runs)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("error %v, want %q", err, c.want)
		}
	}
}
