package doccheck

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

// outputComment matches the comment without which go test does not run an example.
var outputComment = regexp.MustCompile(`(?im)^\s*// (unordered )?output:`)

// A block is the code between a line "```go" of a page and the next line "```".
type block struct {
	line int // of the opening fence, counted from 1
	code string
}

// goBlocks returns the Go blocks of a page. A block in a list loses the list's indentation.
// As in Markdown, a block that is never closed runs to the end of the page.
func goBlocks(page string) []block {
	var blocks []block
	var inside bool
	var indent string
	for i, line := range strings.Split(page, "\n") {
		switch trimmed := strings.TrimSpace(line); {
		case !inside && trimmed == "```go":
			inside = true
			indent, _, _ = strings.Cut(line, "`")
			blocks = append(blocks, block{line: i + 1})
		case trimmed == "```":
			inside = false
		case inside:
			blocks[len(blocks)-1].code += strings.TrimPrefix(line, indent) + "\n"
		}
	}
	return blocks
}

// shows reports whether the block is the example's body, after any imports of the example's file.
func (b block) shows(e example) bool {
	code := b.code
	for strings.HasPrefix(code, "import ") {
		line, after, _ := strings.Cut(code, "\n")
		if !slices.Contains(e.imports, strings.TrimPrefix(line, "import ")) {
			return false
		}
		code = after
	}
	return strings.TrimSpace(code) == e.body
}

// untested returns the blocks of a page that must show an example and do not. Those with an
// output comment must, and so must the others if everyBlock is set.
func untested(page string, examples []example, everyBlock bool) []block {
	return slices.DeleteFunc(goBlocks(page), func(b block) bool {
		exempt := !everyBlock && !outputComment.MatchString(b.code)
		return exempt || slices.ContainsFunc(examples, b.shows)
	})
}

func TestUntestedBlocksAreFound(t *testing.T) {
	const (
		body    = "if true {\n\tfmt.Println(1)\n}\n// Output: 1\n"
		notRun  = "fmt.Println(2)\n"
		source  = "package p\nimport \"fmt\"\nfunc Example() {\n\tif true {\n\t\tfmt.Println(1)\n\t}\n\t// Output: 1\n}\n"
		idle    = "func Example_notRun() {\n\t" + notRun + "}\n"
		another = "func helper() {\n\tfmt.Println(3)\n\t// Output: 3\n}\n"
	)
	examples, err := parseExamples("p_test.go", source+idle+another)
	if err != nil {
		t.Fatal(err)
	}
	fenced := func(code string) string { return "Text.\n```go\n" + code + "```\nText.\n" }
	inList := func(page string) string { return strings.ReplaceAll(page, "\n", "\n   ") }
	otherCode := strings.Replace(body, "true", "false", 1)
	for _, tc := range []struct {
		name, page string
		everyBlock bool
		want       int
	}{
		{"the example", fenced(body), true, 0},
		{"the example, in a list", inList(fenced(body)), true, 0},
		{"its import", fenced("import \"fmt\"\n\n" + body), true, 0},
		{"another import", fenced("import \"os\"\n\n" + body), false, 1},
		{"other code", fenced(body) + fenced(otherCode), false, 1},
		{"other code, in a list", inList(fenced(otherCode)), false, 1},
		{"other code, never closed", "```go\n" + otherCode, false, 1},
		{"other output", fenced(strings.Replace(body, ": 1", ": 2", 1)), false, 1},
		{"part of the example", fenced("// Output: 1\n"), false, 1},
		{"a function that is no example", fenced("fmt.Println(3)\n// Output: 3\n"), false, 1},
		{"no output", fenced(notRun), false, 0},
		{"no output, where every block is checked", fenced(notRun), true, 1},
		{"another language", "```sh\nls\n```\n", true, 0},
	} {
		if got := untested(tc.page, examples, tc.everyBlock); len(got) != tc.want {
			t.Errorf("%s: untested blocks %+v, want %d", tc.name, got, tc.want)
		}
	}
}
