// Package gather makes the real texts and rule sets of the benchmark from Debian's packages.
package gather

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/hayrake/hayrake/bench/internal/output"
)

// A product is one file that is made from one package.
type product struct {
	path, debianPackage string
	make                func(unpacked fs.FS) ([]byte, error)
}

var products = []product{
	{"texts/english.txt", "fortunes", english},
	{"texts/russian.txt", "fortunes-ru", russian},
	{"texts/chinese.txt", "fortunes-zh", chinese},
	{"texts/dna.txt", "bowtie-examples", sequences("usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz")},
	{"texts/protein.txt", "mmseqs2-examples", sequences("usr/share/doc/mmseqs2/example-data/DB.fasta.gz")},
	{"rules/firewall.txt", "modsecurity-crs", firewallRules},
	{"rules/user-agent-rules.txt", "uap-core", userAgentRules},
	{"rules/user-agents.txt", "uap-core", userAgents},
}

// An Unpacker puts the files of a package in a folder, and returns its version.
type Unpacker func(ctx context.Context, debianPackage, folder string) (version string, err error)

// Into makes folder, which must not exist, and fills it. Its file SOURCES, and a line to log for each product,
// say where that came from. After an error the folder does not exist.
func Into(ctx context.Context, folder string, unpack Unpacker, log io.Writer) (err error) {
	if err := os.Mkdir(folder, 0o755); err != nil {
		return err
	}
	defer func() {
		if err != nil {
			err = errors.Join(err, os.RemoveAll(folder))
		}
	}()
	var sources strings.Builder
	packages, versions := filepath.Join(folder, "packages"), map[string]string{}
	for _, p := range products {
		unpacked := filepath.Join(packages, p.debianPackage)
		if versions[p.debianPackage] == "" {
			versions[p.debianPackage], err = unpack(ctx, p.debianPackage, unpacked)
			if err != nil {
				return err
			}
		}
		data, err := p.make(os.DirFS(unpacked))
		if err == nil && len(data) == 0 {
			err = errors.New("it holds none of the data that it should")
		}
		if err != nil {
			return fmt.Errorf("the package %s %s: %w", p.debianPackage, versions[p.debianPackage], err)
		}
		path := filepath.Join(folder, p.path)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), output.Write(path, data, false)); err != nil {
			return err
		}
		_, err = fmt.Fprintf(io.MultiWriter(&sources, log), "%s: %d bytes, from %s %s\n", p.path, len(data), p.debianPackage, versions[p.debianPackage])
		if err != nil {
			return err
		}
	}
	return errors.Join(output.Write(filepath.Join(folder, "SOURCES"), []byte(sources.String()), false), os.RemoveAll(packages))
}

// FromDebian is the Unpacker that downloads a package with apt-get. It installs nothing, and so needs no root.
func FromDebian(ctx context.Context, debianPackage, folder string) (version string, err error) {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return "", err
	}
	if _, err := runIn(ctx, folder, "apt-get", "download", debianPackage); err != nil {
		return "", fmt.Errorf("%w\n(this needs Debian, and lists of packages from apt-get update)", err)
	}
	archives, err := fs.Glob(os.DirFS(folder), "*.deb")
	if err != nil || len(archives) != 1 {
		return "", fmt.Errorf("apt-get download %s gave the files %q, and not one", debianPackage, archives)
	}
	if _, err := runIn(ctx, folder, "dpkg-deb", "--extract", archives[0], "."); err != nil {
		return "", err
	}
	return runIn(ctx, folder, "dpkg-deb", "--field", archives[0], "Version")
}

// runIn runs a command in a folder, and returns what it prints.
func runIn(ctx context.Context, folder, name string, args ...string) (string, error) {
	var complaints strings.Builder
	command := exec.CommandContext(ctx, name, args...)
	command.Dir, command.Stderr = folder, &complaints
	printed, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w: %s", name, strings.Join(args, " "), err, strings.TrimSpace(complaints.String()))
	}
	return strings.TrimSpace(string(printed)), nil
}
