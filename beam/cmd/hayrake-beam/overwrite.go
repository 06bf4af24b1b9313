package main

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// checkOutput fails if writing the output would replace a file of patterns, or one that a name stands for.
func checkOutput(output string, patternFiles, names []string) error {
	if slices.ContainsFunc(patternFiles, func(file string) bool { return sameFile(file, output) }) {
		return fmt.Errorf("the output %s is also a file of patterns, which would be lost", output)
	}
	standsFor := standsForLocal
	if strings.Contains(output, "://") {
		standsFor = standsForBlob
	}
	if slices.ContainsFunc(names, func(name string) bool { return standsFor(name, output) }) {
		return fmt.Errorf("the output %s is also to be searched, and would be lost", output)
	}
	return nil
}

// standsForLocal reports whether a file exists, and is named or matched by name, or lies in a folder that is.
func standsForLocal(name, file string) bool {
	file, err := filepath.Abs(file)
	if err != nil {
		return false
	}
	file, err = filepath.EvalSymlinks(file)
	if err != nil {
		return false
	}
	named := []string{name}
	if _, err := os.Lstat(name); err != nil {
		named, _ = filepath.Glob(name) // the search reports a bad glob
	}
	for place, below := file, ""; place != below; place, below = filepath.Dir(place), place {
		if slices.ContainsFunc(named, func(p string) bool { return sameFile(p, place) }) {
			return true
		}
	}
	return false
}

// standsForBlob is standsForLocal for a blob's URL. It goes by the spelling alone, so the blob need not exist.
func standsForBlob(name, url string) bool {
	name = strings.TrimSuffix(name, "/")
	parts := strings.Split(url, "/")
	place := strings.Join(parts[:min(strings.Count(name, "/")+1, len(parts))], "/")
	matches, _ := path.Match(name, place) // the search reports a bad glob
	return strings.Contains(name, "://") && (matches || name == place)
}

// sameFile reports whether two local names are those of one file.
func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}
