package gather

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"
)

// samplePackages returns files that are laid out as those of the real packages are.
func samplePackages(t *testing.T) map[string]map[string]string {
	var fasta bytes.Buffer
	packer := gzip.NewWriter(&fasta)
	_, err := io.WriteString(packer, ">one\nACGT\nAC\n>two\nTT\n")
	if err := errors.Join(err, packer.Close()); err != nil {
		t.Fatal(err)
	}
	agents := "test_cases:\n  - user_agent_string: 'Hay''s/1.0'\n    family: 'Hay'\n"
	return map[string]map[string]string{
		"fortunes":         {fortunesFolder + "/farm": "Make hay.\n\t-- A farmer\n%\n /\\_/\\ o\n", fortunesFolder + "/farm.dat": "index"},
		"fortunes-ru":      {fortunesFolder + "/ru/farm": "Сено\n%\nhay\nСено\xff\n"},
		"fortunes-zh":      {fortunesFolder + "/farm": "\x1b[33;1m干草\x1b[;m\napt install 草\n"},
		"bowtie-examples":  {"usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz": fasta.String()},
		"mmseqs2-examples": {"usr/share/doc/mmseqs2/example-data/DB.fasta.gz": fasta.String()},
		"modsecurity-crs": {"usr/share/modsecurity-crs/rules/a.conf": `SecRule ARGS_NAMES|ARGS|XML:/* "@rx a[\"']b" \
    SecRule RESPONSE_BODY "@rx leak" \
SecRule ARGS "@rx leak" \
# SecRule ARGS "@rx comment" \
SecRule ARGS "!@rx negated" \
SecRule ARGS "@rx (?!lookahead)" \
SecRule REQUEST_FILENAME "@rx /path" \
`},
		"uap-core": {
			"usr/share/uap-core/regexes.yaml":           "user_agent_parsers:\n  - regex: '(Hay)/(\\d+)'\ndevice_parsers:\n  - regex: 'rake'\n    regex_flag: 'i'\n",
			"usr/share/uap-core/tests/test_ua.yaml":     agents,
			"usr/share/uap-core/tests/test_os.yaml":     "test_cases:\n",
			"usr/share/uap-core/tests/test_device.yaml": agents,
		},
	}
}

func unpackerOf(packages map[string]map[string]string) Unpacker {
	return func(_ context.Context, name, folder string) (string, error) {
		files := fstest.MapFS{}
		for path, data := range packages[name] {
			files[path] = &fstest.MapFile{Data: []byte(data)}
		}
		return "1.0", os.CopyFS(folder, files)
	}
}

func TestInto(t *testing.T) {
	folder, log := filepath.Join(t.TempDir(), "data"), new(strings.Builder)
	unpack := unpackerOf(samplePackages(t))
	if err := Into(t.Context(), folder, unpack, log); err != nil {
		t.Fatal(err)
	}
	if err := Into(t.Context(), folder, unpack, log); !errors.Is(err, fs.ErrExist) {
		t.Errorf("into the same folder again: %v", err)
	}
	for path, want := range map[string]string{
		"texts/english.txt": "Make hay.\n-- A farmer\n", "texts/russian.txt": "Сено\n", "texts/chinese.txt": "干草\n",
		"texts/dna.txt": "ACGTACTT", "rules/firewall.txt": "a[\"']b\nleak\n", "rules/user-agent-rules.txt": "(Hay)/(\\d+)\n(?i)rake\n",
		"rules/user-agents.txt": "Hay's/1.0\nHay's/1.0\n", "SOURCES": log.String(),
	} {
		if got, err := os.ReadFile(filepath.Join(folder, path)); string(got) != want || err != nil {
			t.Errorf("%s: got %q and %v, want %q", path, got, err, want)
		}
	}
	if !strings.Contains(log.String(), "texts/dna.txt: 8 bytes, from bowtie-examples 1.0\n") {
		t.Errorf("the sources are:\n%s", log)
	}
}

func TestAChangedPackageLeavesNothing(t *testing.T) {
	folder, packages := filepath.Join(t.TempDir(), "data"), samplePackages(t)
	delete(packages, "modsecurity-crs")
	err := Into(t.Context(), folder, unpackerOf(packages), io.Discard)
	if want := "the package modsecurity-crs 1.0: it holds none of the data that it should"; fmt.Sprint(err) != want {
		t.Errorf("got %v, want %s", err, want)
	}
	if _, err := os.Stat(folder); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("the folder is left: %v", err)
	}
}
