package cases

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/corpus"
)

func TestBuiltInCasesMatch(t *testing.T) {
	texts := map[string][]byte{}
	for _, text := range corpus.StandIns() {
		data, err := text.Bytes(4 << 10)
		if err != nil {
			t.Fatal(err)
		}
		texts[corpus.Role(text.Name)] = data
	}
	for _, c := range slices.Concat(General(), NoLiteral()) {
		re := regexp.MustCompile(c.Pattern)
		switch text, ok := texts[c.Haystack]; {
		case !ok:
			t.Errorf("%s: no built-in text is named %s", c.Name, c.Haystack)
		case re.MatchString("") || c.Example != "" && !re.MatchString(c.Example):
			t.Errorf("%s must match its example, and not the empty string", c.Name)
		case c.Model.Count(re, corpus.Plant(text, c.Example, c.Every)) == 0:
			t.Errorf("%s counts nothing in %s", c.Name, c.Haystack)
		}
	}
}

// load reads a case file that lies beside the texts "text" and "empty".
func load(t *testing.T, content string) (File, error) {
	t.Helper()
	dir := t.TempDir()
	for name, data := range map[string]string{"cases.json": content, "text": "hay\xff", "empty": ""} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(data), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return Load(filepath.Join(dir, "cases.json"))
}

const goodCase = `{"Name": "x", "Pattern": "a", "Haystack": "text", "Model": "grep", "Unicode": true, "Count": 1}`

func TestLoadSetsEmptyTextsAside(t *testing.T) {
	file, err := load(t, "\ufeff["+goodCase+","+strings.NewReplacer(`"x"`, `"y"`, "text", "empty").Replace(goodCase)+"]")
	want := Case{Name: "x", Pattern: "a", Haystack: "text", Model: Grep, Unicode: true, Count: 1}
	if err != nil || !slices.Equal(file.Cases, []Case{want}) || !slices.Equal(file.Empty, []string{"y"}) ||
		!bytes.Equal(file.Texts["text"], []byte("hay\xff")) {
		t.Errorf("file %+v, error %v", file, err)
	}
}

func TestBadFiles(t *testing.T) {
	with := func(old, replacement string) string {
		return "[" + strings.Replace(goodCase, old, replacement, 1) + "]"
	}
	for _, tc := range []struct{ content, want string }{
		{"", "line 1: not JSON"},
		{"[\n{,}]", "line 2: not JSON"},
		{goodCase, "not a JSON list of cases"},
		{"[]", "it has no cases"},
		{"[3]", "not a JSON object"},
		{"[" + goodCase + "," + goodCase + "]", `case 2 "x": an earlier case has that Name`},
		{"[" + goodCase + "," + with("text", "empty")[1:], `case 2 "x": an earlier case has that Name`},
		{with("Name", "Title"), "it has no Name"},
		{with("Pattern", "Regex"), `case 1 "x": it has no Pattern`},
		{with("Haystack", "Text"), "it has no Haystack"},
		{with("Count", "Total"), "its Count must be the right answer, or -1"},
		{with("1", "-2"), "its Count must be the right answer, or -1"},
		{with("1", `"1"`), "its Count must be of type int, not string"},
		{with("1", `1, "Every": -1`), "its Every is less than"},
		{with("1", `1, "Example": "haystack"`), "its Example is longer than its text"},
		{with("1", `1, "Largest": -1`), "its Largest is negative"},
		{with("grep", "compile"), `unknown Model "compile"; choose from [count count-spans`},
		{with(`"a"`, `"(a"`), "missing closing )"},
		{with("text", "absent"), `case 1 "x": its Haystack: `},
		{with("text", "../text"), "outside the folder"},
		{with("text", "."), "not a regular file"},
		{with("text", "empty"), "the text of every case is empty"},
	} {
		if _, err := load(t, tc.content); err == nil || !strings.Contains(err.Error(), tc.want) {
			t.Errorf("%s: error %v, want one with %q", tc.content, err, tc.want)
		}
	}
}
