package apicheck

import (
	"cmp"
	"flag"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var (
	update = flag.Bool("update", false, "record additions to the API")
	// The library's own tests leave the others alone, so as not to fetch their dependencies.
	submodule = flag.String("module", "", "check the module in this `folder`, in place of the library")
)

const module, root = "github.com/hayrake/hayrake", "../../.."

func goList(t *testing.T, args ...string) []string {
	t.Helper()
	var complaints strings.Builder
	cmd := exec.CommandContext(t.Context(), "go", append([]string{"list"}, args...)...)
	cmd.Dir, cmd.Stderr = filepath.Join(root, *submodule), &complaints
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v: %v\n%s", cmd, err, &complaints)
	}
	return strings.FieldsFunc(string(output), func(r rune) bool { return r == '\n' })
}

// exported returns the API of every package that another module can import.
func exported(t *testing.T) (lines []string) {
	t.Helper()
	public := slices.DeleteFunc(goList(t, "-e", "-f", `{{if ne .Name "main"}}{{.ImportPath}}{{end}}`, "./..."),
		func(name string) bool { return strings.Contains(name, "/internal/") })
	for i, file := range goList(t, append([]string{"-export", "-f", "{{.Export}}"}, public...)...) {
		// Reading the folder tells the test cache that the result depends on it.
		if _, err := os.ReadDir(filepath.Join(root, strings.TrimPrefix(public[i], module))); err != nil {
			t.Fatal(err)
		}
		open := func(string) (io.ReadCloser, error) { return os.Open(file) }
		pkg, err := importer.ForCompiler(token.NewFileSet(), "gc", open).Import(public[i])
		if err != nil {
			t.Fatal(err)
		}
		for _, line := range listing(pkg) {
			lines = append(lines, path.Join("hayrake", strings.TrimPrefix(public[i], module))+": "+line)
		}
	}
	return lines
}

// missing returns the lines of want that are not in have.
func missing(want, have []string) []string {
	return slices.DeleteFunc(slices.Clone(want), func(line string) bool { return slices.Contains(have, line) })
}

func TestAPIIsAsRecorded(t *testing.T) {
	record := filepath.Join(root, "api", cmp.Or(*submodule, "exported")+".txt")
	text, err := os.ReadFile(record)
	if err != nil {
		t.Fatal(err)
	}
	recorded, current := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' }), exported(t)
	if broken := missing(recorded, current); len(broken) > 0 {
		t.Fatalf("incompatible change: these were promised\n%s", strings.Join(broken, "\n"))
	}
	if *update {
		if err := os.WriteFile(record, []byte(strings.Join(current, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if added := missing(current, recorded); len(added) > 0 {
		t.Errorf("not recorded: to promise these, run this test with -update\n%s", strings.Join(added, "\n"))
	}
}

func listingOf(t *testing.T, declarations string) []string {
	t.Helper()
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "", "package p; "+declarations, 0)
	if err != nil {
		t.Fatal(err)
	}
	pkg, err := new(types.Config).Check("p", files, []*ast.File{file}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return listing(pkg)
}

func TestWhichChangesBreak(t *testing.T) {
	for _, change := range []struct {
		before, after string
		breaks        bool
	}{
		{"func F() {}", "func f() {}", true},
		{"func F(int) {}", "func F(int64) {}", true},
		{"func F(...int) {}", "func F([]int) {}", true},
		{"func F[T ~string | ~int]() {}", "func F[T ~string]() {}", true},
		{"const C = 1", "const C = 2", true},
		{"var V int", "var V uint", true},
		{"type T string", "type T = string", true},
		{"type T struct{ A, B int }", "type T struct{ A int }", true},
		{"type T struct{ A int }", "type T struct{ A int; b []int }", true},
		{"type T interface{ M() }", "type T interface{ M(); N() }", true},
		{"type T int; func (T) M() {}", "type T int; func (*T) M() {}", true},
		{"func F(a int) {}", "func F(b int) {}; func G() {}", false},
		{"type T struct{ A, b int }", "type T struct{ A, C int }; func (T) M() {}", false},
	} {
		if broken := missing(listingOf(t, change.before), listingOf(t, change.after)); len(broken) > 0 != change.breaks {
			t.Errorf("from %q to %q: broken promises %q", change.before, change.after, broken)
		}
	}
}
