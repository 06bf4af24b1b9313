// Package cases reads the cases of the suites for regular expressions: the benchmark's own, which are in the
// folder data, and those of a user's case file. bench/README.md describes the format.
package cases

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
)

// AskGo is the Count of a case whose right answer is whatever Go's regexp gives.
const AskGo = -1

// A Case is an expression, a text, and what to count.
type Case struct {
	Name    string
	Pattern string
	// Haystack names the text. In a user's file it is a file in the same folder, and otherwise a built-in text.
	Haystack string
	Model    Model
	// Unicode makes Rust's regex read runes and not bytes. The packages for Go always read runes.
	Unicode bool
	// Count is the right answer, or AskGo.
	Count int
	// Example holds a match. If not empty, it is planted in the text.
	Example string
	// Every is the bytes from one planted example to the next, or 0 for the usual distance.
	Every int
	// Largest is the most bytes of the text to search, for a case on which some engine is slow. If 0, it is all.
	Largest int
}

// Size returns how many bytes the case searches of a text that has so many.
func (c Case) Size(textSize int) int { return min(textSize, cmp.Or(c.Largest, textSize)) }

// parse decodes and checks a list of cases.
func parse(data []byte) ([]Case, error) {
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	var entries []json.RawMessage
	err := json.Unmarshal(data, &entries)
	if malformed, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, fmt.Errorf("line %d: not JSON: %w", 1+bytes.Count(data[:malformed.Offset], []byte("\n")), err)
	}
	if err != nil {
		return nil, errors.New("not a JSON list of cases")
	}
	if len(entries) == 0 {
		return nil, errors.New("it has no cases")
	}
	all := make([]Case, len(entries))
	named := map[[2]string]bool{} // by name and text
	for i, entry := range entries {
		c, err := parseCase(entry)
		if err != nil {
			return nil, caseError(i, c, err)
		}
		key := [2]string{c.Name, c.Haystack}
		if named[key] {
			return nil, caseError(i, c, errNameTaken)
		}
		all[i], named[key] = c, true
	}
	return all, nil
}

var errNameTaken = errors.New("an earlier case has that Name")

func caseError(index int, c Case, err error) error {
	return fmt.Errorf("case %d %q: %w", index+1, c.Name, err)
}

// parseCase returns with an error what it could read of the case.
func parseCase(entry json.RawMessage) (Case, error) {
	var (
		c       Case
		present struct{ Pattern, Count *json.RawMessage } // the fields whose zero value is a valid one
	)
	if !bytes.HasPrefix(entry, []byte("{")) {
		return c, errors.New("not a JSON object")
	}
	err := errors.Join(json.Unmarshal(entry, &c), json.Unmarshal(entry, &present))
	if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return c, fmt.Errorf("its %s must be of type %s, not %s", mistyped.Field, mistyped.Type.Kind(), mistyped.Value)
	}
	switch {
	case err != nil:
		return c, err
	case c.Name == "":
		return c, errors.New("it has no Name")
	case present.Pattern == nil:
		return c, errors.New("it has no Pattern")
	case c.Haystack == "":
		return c, errors.New("it has no Haystack")
	case !slices.Contains(Models(), c.Model):
		return c, fmt.Errorf("unknown Model %q; choose from %v", c.Model, Models())
	case present.Count == nil || c.Count < AskGo:
		return c, fmt.Errorf("its Count must be the right answer, or %d to take that from Go's regexp", AskGo)
	case c.Largest < 0:
		return c, errors.New("its Largest is negative")
	case c.Every != 0 && c.Every < len(c.Example):
		return c, errors.New("its Every is less than the length of its Example")
	}
	_, err = syntax.Parse(c.Pattern, syntax.Perl)
	return c, err
}
