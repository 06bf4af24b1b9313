package doccheck

import (
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"strings"
)

// An example is an Example function whose output go test checks.
type example struct {
	body    string   // without its braces and one level of indentation
	imports []string // the quoted paths that its file imports
}

// parseExamples returns the examples in the source of a test file.
func parseExamples(path, source string) ([]example, error) {
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, path, source, parser.ParseComments)
	if err != nil {
		return nil, err
	}
	var imports []string
	for _, spec := range file.Imports {
		imports = append(imports, spec.Path.Value)
	}
	isRun := map[string]bool{}
	for _, e := range doc.Examples(file) {
		isRun["Example"+e.Name] = e.Output != "" || e.EmptyOutput
	}
	var examples []example
	for _, decl := range file.Decls {
		function, ok := decl.(*ast.FuncDecl)
		if !ok || !isRun[function.Name.Name] {
			continue
		}
		from := positions.Position(function.Body.Lbrace).Offset + 1
		to := positions.Position(function.Body.Rbrace).Offset
		body := strings.TrimSpace(strings.ReplaceAll(source[from:to], "\n\t", "\n"))
		examples = append(examples, example{body: body, imports: imports})
	}
	return examples, nil
}
