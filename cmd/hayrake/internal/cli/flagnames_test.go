package cli

import (
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// releases has, for each release in order, the long flags that it added to each command.
// A new flag belongs in a new entry.
var releases = []map[string]string{{
	"search": `after-context algorithm before-context binary binary-files byte-offset classes color context count
		decompress dereference-recursive encoding exclude exclude-dir extended-regexp file
		files-with-matches files-without-match fixed-strings group-separator help ignore-case include
		invert-match json label line-buffered line-number line-regexp max-count no-filename
		no-group-separator no-ignore-case no-messages null only-matching overlapping quiet recursive regexp
		skip-binary stats text version with-filename word-regexp`,
	"explain": `algorithm binary classes encoding extended-regexp file fixed-strings ignore-case line-regexp
		no-ignore-case overlapping regexp word-regexp`,
}, {
	"search":  `max-errors substitutions-only zstd-max-window`,
	"explain": `decompress max-errors substitutions-only zstd-max-window`,
}}

func TestReleasedAbbreviationsKeepTheirMeaning(t *testing.T) {
	a := &app{}
	for _, cmd := range []*cobra.Command{a.searchCommand(), a.explainCommand()} {
		var names []string
		for _, release := range releases {
			added := strings.Fields(release[cmd.Name()])
			names = append(names, added...)
			checkAbbreviations(t, cmd, names)

			// These stand for future flags: each shares every prefix of a released one.
			for _, name := range added {
				cmd.Flags().Bool(name+"-rival", false, "")
			}
			checkAbbreviations(t, cmd, names)
		}
	}
}

// checkAbbreviations checks each name, and each prefix that only one of the names has.
func checkAbbreviations(t *testing.T, cmd *cobra.Command, names []string) {
	t.Helper()
	for _, name := range names {
		for length := 1; length <= len(name); length++ {
			prefix := name[:length]
			shared := slices.ContainsFunc(names, func(other string) bool { return other != name && strings.HasPrefix(other, prefix) })
			if shared && prefix != name {
				continue
			}
			if flag, err := lookUpLong(cmd, prefix); err != nil || flag.Name != name {
				t.Errorf("%s --%s: got %v, %v, want --%s", cmd.Name(), prefix, flag, err, name)
			}
		}
	}
}

func TestPrefixOfTwoNamesForOneFlagIsNotAmbiguous(t *testing.T) {
	cmd := &cobra.Command{Use: "unreleased"}
	cmd.Flags().SetNormalizeFunc(resolveAlias)
	cmd.Flags().Bool("color", false, "")
	if flag, err := lookUpLong(cmd, "co"); err != nil || flag.Name != "color" {
		t.Errorf("got %v, %v", flag, err)
	}
}

func TestNoSwitchTakesAValue(t *testing.T) {
	cmd := (&app{}).searchCommand()
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if flag.NoOptDefVal == "" || flag.Name == "color" {
			return
		}
		for _, value := range []string{"true", "false", ""} {
			spellings := []string{"--" + flag.Name}
			if flag.Shorthand != "" {
				spellings = append(spellings, "-"+flag.Shorthand)
			}
			for _, spelling := range spellings {
				if _, err := respellArguments(cmd, []string{spelling + "=" + value}); err == nil {
					t.Errorf("%s=%s is accepted", spelling, value)
				}
			}
		}
	})
}
