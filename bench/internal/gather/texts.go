package gather

import (
	"bytes"
	"compress/gzip"
	"io"
	"io/fs"
	"path"
	"regexp"
	"unicode"
	"unicode/utf8"
)

const fortunesFolder = "usr/share/games/fortunes"

func english(unpacked fs.FS) ([]byte, error) {
	return fortunes(unpacked, fortunesFolder, unicode.Latin)
}

func russian(unpacked fs.FS) ([]byte, error) {
	return fortunes(unpacked, fortunesFolder+"/ru", unicode.Cyrillic)
}

func chinese(unpacked fs.FS) ([]byte, error) { return fortunes(unpacked, fortunesFolder, unicode.Han) }

// colours are the terminal's escape sequences, which some fortunes have.
var colours = regexp.MustCompile("\x1b\\[[0-9;]*m")

// fortunes joins the files of quotations in a folder. It keeps the lines of UTF-8 that are mostly in a script, which
// leaves out separators, tables and drawings.
func fortunes(unpacked fs.FS, folder string, script *unicode.RangeTable) (text []byte, err error) {
	entries, err := fs.ReadDir(unpacked, folder)
	if err != nil {
		return nil, err
	}
	for _, entry := range entries {
		if !entry.Type().IsRegular() || path.Ext(entry.Name()) == ".dat" {
			continue
		}
		data, err := fs.ReadFile(unpacked, path.Join(folder, entry.Name()))
		if err != nil {
			return nil, err
		}
		for line := range bytes.Lines(colours.ReplaceAll(data, nil)) {
			line = bytes.TrimSpace(line)
			if utf8.Valid(line) && isMostly(script, line) {
				text = append(append(text, line...), '\n')
			}
		}
	}
	return text, nil
}

// isMostly reports whether over half of a line's characters are in a script.
func isMostly(script *unicode.RangeTable, line []byte) bool {
	letters := 0
	for _, r := range string(line) {
		if unicode.Is(script, r) {
			letters++
		}
	}
	return 2*letters > utf8.RuneCount(line)
}

// sequences returns the maker of a text that has the letters of a gzipped FASTA file, with no names or line ends.
func sequences(name string) func(fs.FS) ([]byte, error) {
	return func(unpacked fs.FS) (text []byte, err error) {
		packed, err := fs.ReadFile(unpacked, name)
		if err != nil {
			return nil, err
		}
		reader, err := gzip.NewReader(bytes.NewReader(packed))
		if err != nil {
			return nil, err
		}
		data, err := io.ReadAll(reader)
		for line := range bytes.Lines(data) {
			if line[0] != '>' {
				text = append(text, bytes.TrimSpace(line)...)
			}
		}
		return text, err
	}
}
