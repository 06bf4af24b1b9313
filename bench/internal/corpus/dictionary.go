package corpus

import (
	"bytes"
	"fmt"
	"io/fs"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// A Dictionary returns its words, which are sorted, distinct and at least one. It reads them on the first call.
type Dictionary func() ([]string, error)

const shortestWord = 4

// Vocabulary has the words of the Go installation's prose and comments, in lower case.
var Vocabulary Dictionary = sync.OnceValues(func() ([]string, error) {
	root, err := goRoot()
	if err != nil {
		return nil, fmt.Errorf("the dictionary needs a Go installation: %w", err)
	}
	text, err := readProse(root)
	if err != nil {
		return nil, fmt.Errorf("dictionary: %w", err)
	}
	words := map[string]bool{}
	addWords(words, text)
	src := os.DirFS(filepath.Join(root, "src"))
	err = fs.WalkDir(src, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || entry.IsDir() {
			return err
		}
		source, err := fs.ReadFile(src, path)
		for line := range bytes.Lines(source) {
			if comment, ok := bytes.CutPrefix(bytes.TrimLeft(line, "\t"), []byte("// ")); ok {
				addWords(words, comment)
			}
		}
		return err
	})
	return slices.Sorted(maps.Keys(words)), err
})

// addWords leaves out what looks like an identifier: anything with a digit, an underscore or an inner capital.
func addWords(words map[string]bool, text []byte) {
	apart := func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	notLower := func(r rune) bool { return r < 'a' || r > 'z' }
	for word := range bytes.FieldsFuncSeq(text, apart) {
		if 'A' <= word[0] && word[0] <= 'Z' {
			word = append([]byte{word[0] | 0x20}, word[1:]...)
		}
		if len(word) >= shortestWord && !words[string(word)] && !bytes.ContainsFunc(word, notLower) {
			words[string(word)] = true
		}
	}
}

// WordFile returns the dictionary whose words are the lines of a file, less the empty ones.
func WordFile(path string) (Dictionary, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	words := strings.FieldsFunc(string(data), func(r rune) bool { return r == '\n' || r == '\r' })
	if len(words) == 0 {
		return nil, fmt.Errorf("no words in %s", path)
	}
	slices.Sort(words)
	words = slices.Compact(words)
	return func() ([]string, error) { return words, nil }, nil
}

// Draw returns n distinct words in random order. Once it has used them all, it coins more from the start of one
// and the end of another.
func (d Dictionary) Draw(seed uint64, n int) ([][]byte, error) {
	words, err := d()
	if err != nil {
		return nil, err
	}
	rng := rand.New(rand.NewPCG(seed, uint64(n)))
	drawn, seen := make([][]byte, 0, n), make(map[string]bool, n)
	add := func(word string) {
		if !seen[word] {
			drawn, seen[word] = append(drawn, []byte(word)), true
		}
	}
	for _, i := range rng.Perm(len(words))[:min(n, len(words))] {
		add(words[i])
	}
	for tries := 0; len(drawn) < n; tries++ {
		if tries == 10*n {
			return nil, fmt.Errorf("a dictionary of %d words is too small to make %d", len(words), n)
		}
		head, tail := words[rng.IntN(len(words))], words[rng.IntN(len(words))]
		add(head[:(len(head)+1)/2] + tail[len(tail)/2:])
	}
	return drawn, nil
}
