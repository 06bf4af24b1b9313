// Package pages fills in the tables and the charts of the project's documents from recorded results.
package pages

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/record"
	"github.com/hayrake/hayrake/bench/internal/result"
)

// Paths from the root of the repository.
const (
	resultsPath = "bench/results"
	chartsPath  = "docs/charts"
)

var documents = []string{"README.md", "docs/performance.md"}

const (
	openPrefix, openSuffix = "<!-- bench:", " -->"
	closeMarker            = "<!-- /bench -->"
)

// ErrNoResults says that there is nothing to fill the documents from.
var ErrNoResults = errors.New("no result files in " + resultsPath)

// A File is what a document or a chart should hold.
type File struct {
	Path    string
	Content string
}

// Stale returns the files under root that differ from what the recorded results give.
func Stale(root string) ([]File, error) {
	runs, err := loadRuns(filepath.Join(root, resultsPath))
	if err != nil {
		return nil, err
	}
	f := filler{runs: runs}
	var files []File
	for _, document := range documents {
		path := filepath.Join(root, document)
		text, err := read(path)
		if err != nil {
			return nil, err
		}
		filled, err := f.fill(document, text)
		if err != nil {
			return nil, err
		}
		files = append(files, File{path, filled})
	}
	for _, c := range f.charts {
		files = append(files, File{filepath.Join(root, c.Path), c.Content})
	}
	return slices.DeleteFunc(files, func(file File) bool {
		current, err := read(file.Path)
		return err == nil && current == file.Content
	}), nil
}

// read undoes the line ends that a checkout on Windows may have.
func read(path string) (string, error) {
	data, err := os.ReadFile(path)
	return strings.ReplaceAll(string(data), "\r\n", "\n"), err
}

func loadRuns(dir string) ([]result.Run, error) {
	entries, err := os.ReadDir(dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var runs []result.Run
	for _, entry := range entries {
		if !entry.IsDir() && filepath.Ext(entry.Name()) != ".json" {
			continue
		}
		run, err := record.Load(filepath.Join(dir, entry.Name()))
		if err != nil {
			return nil, err
		}
		runs = append(runs, run)
	}
	if len(runs) == 0 {
		return nil, ErrNoResults
	}
	return runs, nil
}

// A filler fills documents, and keeps the charts that they ask for.
type filler struct {
	runs   []result.Run
	charts []File // with paths from the root
}

// fill replaces what lies between each pair of markers. A marker has a line to itself.
func (f *filler) fill(document, text string) (string, error) {
	var out strings.Builder
	open := 0 // the line of the marker that is not yet closed
	for i, line := range slices.Collect(strings.Lines(text)) {
		trimmed := strings.TrimSpace(line)
		name, opens := strings.CutPrefix(trimmed, openPrefix)
		switch closes := trimmed == closeMarker; {
		case opens && open > 0, closes && open == 0:
			return "", fmt.Errorf("%s:%d: the markers do not pair up", document, i+1)
		case opens:
			block, err := f.block(document, strings.TrimSuffix(name, openSuffix))
			if err != nil {
				return "", fmt.Errorf("%s:%d: %w", document, i+1, err)
			}
			out.WriteString(line + "\n" + block + "\n")
			open = i + 1
		case closes || open == 0:
			out.WriteString(line)
			open = 0
		}
	}
	if open > 0 {
		return "", fmt.Errorf("%s:%d: no %s follows", document, open, closeMarker)
	}
	return out.String(), nil
}
