package style

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
)

// eachPackage parses the repository's Go files, and visits those of each folder.
func eachPackage(t *testing.T, visit func(positions *token.FileSet, dir string, files map[string]*ast.File)) {
	t.Helper()
	positions, byDir := token.NewFileSet(), map[string]map[string]*ast.File{}
	err := filepath.WalkDir("../../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" || strings.Contains(path, "testdata") {
			return err
		}
		dir := filepath.Dir(path)
		if byDir[dir] == nil {
			byDir[dir] = map[string]*ast.File{}
		}
		byDir[dir][path], err = parser.ParseFile(positions, path, nil, parser.ParseComments|parser.SkipObjectResolution)
		return err
	})
	if err != nil || len(byDir) == 0 {
		t.Fatalf("found %d packages: %v", len(byDir), err)
	}
	for dir, files := range byDir {
		visit(positions, dir, files)
	}
}

// A reader looks in the header of an if or a switch for a condition. It may declare what
// the condition needs, but not change what was there before.
func TestHeadersOnlyDeclare(t *testing.T) {
	eachPackage(t, func(positions *token.FileSet, _ string, files map[string]*ast.File) {
		for _, file := range files {
			for node := range ast.Preorder(file) {
				var first ast.Stmt
				switch s := node.(type) {
				case *ast.IfStmt:
					first = s.Init
				case *ast.SwitchStmt:
					first = s.Init
				}
				if assignment, ok := first.(*ast.AssignStmt); first != nil && (!ok || assignment.Tok != token.DEFINE) {
					t.Errorf("%v: put this statement on a line of its own", positions.Position(first.Pos()))
				}
			}
		}
	})
}

func TestPackagesWithoutTestsSayWhereTheyAreTested(t *testing.T) {
	eachPackage(t, func(_ *token.FileSet, dir string, files map[string]*ast.File) {
		for path, file := range files {
			if strings.HasSuffix(path, "_test.go") || strings.Contains(file.Doc.Text(), "tested") {
				return
			}
		}
		t.Errorf("%s has no tests, and its comment does not say where it is tested", dir)
	})
}
