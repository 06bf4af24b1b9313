package regexp_test

import (
	"bytes"
	"fmt"
	"io/fs"
	"testing/fstest"

	"github.com/hayrake/hayrake/regexp"
)

func ExampleSet() {
	set := regexp.MustCompileSet([]string{`\d+ bales`, `(?i)straw`, `rake|fork`})
	text := "a fork, 40 bales and a rake"
	fmt.Println(set.MatchString(text), set.FirstString(text), set.AppendOccurringString(nil, text))
	for m := range set.AllString(text) {
		fmt.Println(m.Pattern, text[m.Start:m.End])
	}
	// Output:
	// true 0 [0 2]
	// 0 40 bales
	// 2 fork
	// 2 rake
}

// A scanner reports the file, the line and the rule of each secret, but not the secret itself.
func ExampleSet_secretScanner() {
	names := []string{"barn token", "silo key", "password in a URL"}
	rules := regexp.MustCompileSet([]string{
		`\bbarn_[0-9A-Z]{16}\b`,
		`(?i)silo[_-]?key\s*[:=]\s*"\w{12,}"`,
		`\w+://\w+:[^@\s]+@`,
	})
	files := fstest.MapFS{ // or os.DirFS(directory)
		"README.md":       {Data: []byte("Tokens start with barn_.\n")},
		"deploy/farm.env": {Data: []byte("DB=hay://farmer:not-real@db.example\nTOKEN=barn_FAKEFAKEFAKE0000\n")},
		"main.go":         {Data: []byte("package main\n\nconst siloKey = \"only_an_example\"\n")},
	}
	err := fs.WalkDir(files, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() {
			return err
		}
		text, err := fs.ReadFile(files, path)
		if err != nil {
			return err
		}
		for m := range rules.All(text) {
			line := 1 + bytes.Count(text[:m.Start], []byte("\n"))
			fmt.Printf("%s:%d: %s\n", path, line, names[m.Pattern])
		}
		return nil
	})
	if err != nil {
		fmt.Println(err)
	}
	// Output:
	// deploy/farm.env:2: barn token
	// deploy/farm.env:1: password in a URL
	// main.go:3: silo key
}

// A classifier puts its more specific rules first, and asks only the winning rule for its groups.
func ExampleSet_FirstString() {
	kinds := []string{"robot", "phone", "desktop"}
	rules := regexp.MustCompileSet([]string{
		`(?i)(\w+bot)/(\d+)`,
		`(Meadow|Pasture)/(\d+).* Mobile`,
		`(Meadow|Pasture)/(\d+)`,
	})
	for _, agent := range []string{"Meadow/12.1 Mobile", "Pasture/7", "Meadow/12 (HayBot/2)", "unheard of"} {
		i := rules.FirstString(agent)
		if i < 0 {
			fmt.Println("unknown")
			continue
		}
		groups := rules.Regexp(i).FindStringSubmatch(agent)
		fmt.Println(kinds[i], groups[1], groups[2])
	}
	// Output:
	// phone Meadow 12
	// desktop Pasture 7
	// robot HayBot 2
	// unknown
}

func ExampleSet_WithoutLiterals() {
	set := regexp.MustCompileSet([]string{`barn_[0-9a-f]{32}`, `[0-9a-f]{32}`, `silo|\d{9}`})
	fmt.Println(set.WithoutLiterals())
	// Output: [1 2]
}
