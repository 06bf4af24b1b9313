package cases

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/hayrake/hayrake/bench/internal/corpus"
)

// A File is a user's case file, with its texts.
type File struct {
	Cases []Case
	Texts map[string][]byte // by the Haystack of a case
	Empty []string          // the names of the cases that are left out of Cases because their texts are empty
}

// Load reads a case file, and the texts that it names.
func Load(path string) (File, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return File{}, err
	}
	all, err := parse(data)
	if err != nil {
		return File{}, fmt.Errorf("%s: %w", path, err)
	}
	file := File{Texts: map[string][]byte{}}
	named := map[string]bool{}
	for i, c := range all {
		// A result does not name the file of a text, so here the name alone must tell cases apart.
		if named[c.Name] {
			return File{}, fmt.Errorf("%s: %w", path, caseError(i, c, errNameTaken))
		}
		named[c.Name] = true
		if err := file.add(c, filepath.Dir(path)); err != nil {
			return File{}, fmt.Errorf("%s: %w", path, caseError(i, c, err))
		}
	}
	if len(file.Cases) == 0 {
		return File{}, fmt.Errorf("%s: the text of every case is empty", path)
	}
	return file, nil
}

func (f *File) add(c Case, dir string) error {
	text, loaded := f.Texts[c.Haystack]
	if !loaded {
		var err error
		text, err = readText(dir, c.Haystack)
		if err != nil {
			return err
		}
		f.Texts[c.Haystack] = text
	}
	switch {
	case len(text) == 0:
		f.Empty = append(f.Empty, c.Name)
	case len(c.Example) > c.Size(len(text)):
		return errors.New("its Example is longer than its text")
	default:
		f.Cases = append(f.Cases, c)
	}
	return nil
}

func readText(dir, name string) ([]byte, error) {
	if !filepath.IsLocal(name) {
		return nil, fmt.Errorf("its Haystack %q is outside the folder of the case file", name)
	}
	path := filepath.Join(dir, name)
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, fmt.Errorf("its Haystack: %w", err)
	case !info.Mode().IsRegular() || info.Size() > corpus.MaxSize:
		return nil, fmt.Errorf("its Haystack %q is not a regular file of at most 1 GiB", name)
	}
	return os.ReadFile(path)
}
