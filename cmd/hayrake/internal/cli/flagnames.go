package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// aliases maps the second name of a flag to the name under which it is defined.
var aliases = map[string]string{"colour": "color", "silent": "quiet"}

// reservedPrefixes gives, by command and long name, the shortest abbreviation that is
// promised to mean that name. It and all longer ones keep their meaning when a new flag
// starts with the same letters. They are the abbreviations that were unambiguous when
// the flag was released, and those that GNU grep accepts.
var reservedPrefixes = map[string]map[string]string{
	"search": {
		"after-context":         "a",
		"algorithm":             "al",
		"before-context":        "be",
		"binary-files":          "binary-",
		"byte-offset":           "by",
		"classes":               "cl",
		"color":                 "col",
		"colour":                "colou",
		"context":               "con",
		"count":                 "cou",
		"decompress":            "dec",
		"dereference-recursive": "der",
		"encoding":              "en",
		"exclude-dir":           "exclude-",
		"extended-regexp":       "ext",
		"files-with-matches":    "files-with-",
		"files-without-match":   "files-witho",
		"fixed-strings":         "fix",
		"group-separator":       "g",
		"help":                  "h",
		"ignore-case":           "ig",
		"include":               "inc",
		"invert-match":          "inv",
		"json":                  "j",
		"label":                 "la",
		"line-buffered":         "line-b",
		"line-number":           "line-n",
		"line-regexp":           "line-r",
		"max-count":             "m",
		"max-errors":            "max-e",
		"no-filename":           "no-f",
		"no-group-separator":    "no-g",
		"no-ignore-case":        "no-i",
		"no-messages":           "no-m",
		"null":                  "nu",
		"only-matching":         "o",
		"overlapping":           "ov",
		"quiet":                 "q",
		"recursive":             "rec",
		"regexp":                "reg",
		"silent":                "s",
		"skip-binary":           "sk",
		"stats":                 "st",
		"substitutions-only":    "su",
		"text":                  "t",
		"version":               "v",
		"with-filename":         "wi",
		"word-regexp":           "wo",
		"zstd-max-window":       "z",
	},
	"explain": {
		"algorithm":          "a",
		"binary":             "b",
		"classes":            "c",
		"decompress":         "d",
		"encoding":           "en",
		"extended-regexp":    "ex",
		"file":               "fil",
		"fixed-strings":      "fix",
		"ignore-case":        "i",
		"line-regexp":        "l",
		"max-errors":         "m",
		"no-ignore-case":     "n",
		"overlapping":        "o",
		"regexp":             "r",
		"substitutions-only": "s",
		"word-regexp":        "w",
		"zstd-max-window":    "z",
	},
}

// resolveAlias is the function with which pflag normalizes names.
func resolveAlias(_ *pflag.FlagSet, name string) pflag.NormalizedName {
	if defined, ok := aliases[name]; ok {
		return pflag.NormalizedName(defined)
	}
	return pflag.NormalizedName(name)
}

// lookUpLong returns the flag of cmd for a long name, which may be abbreviated.
func lookUpLong(cmd *cobra.Command, given string) (*pflag.Flag, error) {
	flags := cmd.Flags()
	if flag := flags.Lookup(given); flag != nil {
		return flag, nil
	}
	candidates := namesWithPrefix(flags, given)
	if len(candidates) == 0 {
		return nil, fmt.Errorf("unknown flag: --%s", given)
	}
	for _, name := range candidates {
		if shortest, ok := reservedPrefixes[cmd.Name()][name]; ok && strings.HasPrefix(given, shortest) {
			return flags.Lookup(name), nil
		}
	}
	first := flags.Lookup(candidates[0])
	if slices.ContainsFunc(candidates, func(name string) bool { return flags.Lookup(name) != first }) {
		return nil, fmt.Errorf("ambiguous flag: --%s could be --%s", given, strings.Join(candidates, ", --"))
	}
	return first, nil
}

// namesWithPrefix returns the long names that start with prefix, aliases included, sorted.
func namesWithPrefix(flags *pflag.FlagSet, prefix string) []string {
	var names []string
	flags.VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
	for alias := range aliases {
		if flags.Lookup(alias) != nil {
			names = append(names, alias)
		}
	}
	names = slices.DeleteFunc(names, func(name string) bool { return !strings.HasPrefix(name, prefix) })
	slices.Sort(names)
	return names
}
