package record

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/result"
)

const extension = ".json"

// Load reads the run in a result file, or in a folder of them, and names it after that file or folder.
func Load(path string) (result.Run, error) {
	load := loadFile
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		load = loadFolder
	}
	run, err := load(path)
	if err != nil {
		return result.Run{}, err
	}
	run.Name = strings.TrimSuffix(filepath.Base(path), extension)
	return run, nil
}

func loadFile(path string) (result.Run, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return result.Run{}, err
	}
	run, err := Decode(data)
	if err != nil {
		return result.Run{}, fmt.Errorf("%s: %w", path, err)
	}
	return run, nil
}

// loadFolder joins the result files in a folder into one run, in the order in which they were measured.
func loadFolder(dir string) (result.Run, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return result.Run{}, err
	}
	var parts []result.Run
	for _, entry := range entries {
		if filepath.Ext(entry.Name()) != extension {
			continue
		}
		part, err := loadFile(filepath.Join(dir, entry.Name()))
		if err != nil {
			return result.Run{}, err
		}
		part.Name = entry.Name()
		parts = append(parts, part)
	}
	if len(parts) == 0 {
		return result.Run{}, fmt.Errorf("%s: the folder has no result file", dir)
	}
	slices.SortStableFunc(parts, func(a, b result.Run) int { return a.Started.Compare(b.Started) })
	run := parts[0]
	for _, part := range parts[1:] {
		run, err = join(run, part)
		if err != nil {
			return result.Run{}, fmt.Errorf("%s: the files are not one run: %w", dir, err)
		}
	}
	return run, nil
}

// join adds a later part to a run.
func join(run, part result.Run) (result.Run, error) {
	if !reflect.DeepEqual(run.Machine, part.Machine) || run.Build != part.Build {
		return run, fmt.Errorf("%s and %s differ in machine, tier or build", run.Name, part.Name)
	}
	for _, s := range part.Suites {
		if _, repeated := run.Suite(s.Suite); repeated {
			return run, fmt.Errorf("%s repeats the suite %q", part.Name, s.Suite)
		}
		run.Suites = append(run.Suites, s)
	}
	run.Command += "; " + part.Command
	run.Complete = run.Complete && part.Complete
	run.StandIns = run.StandIns || part.StandIns
	run.Skipped = append(run.Skipped, part.Skipped...)
	return run, nil
}
