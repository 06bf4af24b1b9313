package cli

import (
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// respell rewrites the arguments that pflag would not read as grep does: -e=x is
// the pattern "=x", -3 is --context=3, and a long flag may be cut short.
func respell(root *cobra.Command, args []string) []string {
	for _, cmd := range root.Commands() {
		if len(args) > 0 && cmd.Name() == args[0] {
			return append(args[:1:1], respellFlags(cmd.Flags(), args[1:])...)
		}
	}
	return args
}

func respellFlags(flags *pflag.FlagSet, args []string) []string {
	var out []string
	valueNext := false
	for i, arg := range args {
		switch {
		case valueNext || len(arg) < 2 || arg[0] != '-':
			out, valueNext = append(out, arg), false
		case arg == "--":
			return append(out, args[i:]...)
		case arg[1] == '-':
			out, valueNext = appendLong(out, flags, arg[2:])
		default:
			out, valueNext = appendBundle(out, flags, arg[1:])
		}
	}
	return out
}

func appendLong(out []string, flags *pflag.FlagSet, arg string) (_ []string, valueNext bool) {
	name, _, hasValue := strings.Cut(arg, "=")
	flag := flags.Lookup(name)
	if flag == nil {
		var candidates []*pflag.Flag
		flags.VisitAll(func(f *pflag.Flag) {
			if strings.HasPrefix(f.Name, name) {
				candidates = append(candidates, f)
			}
		})
		if len(candidates) != 1 {
			return append(out, "--"+arg), false
		}
		flag = candidates[0]
	}
	return append(out, "--"+flag.Name+arg[len(name):]), !hasValue && flag.NoOptDefVal == ""
}

func appendBundle(out []string, flags *pflag.FlagSet, whole string) (_ []string, valueNext bool) {
	for bundle := whole; bundle != ""; {
		if rest := strings.TrimLeft(bundle, "0123456789"); rest != bundle && flags.Lookup("context") != nil {
			out, bundle = append(out, "--context="+bundle[:len(bundle)-len(rest)]), rest
			continue
		}
		flag := flags.ShorthandLookup(bundle[:1])
		if flag == nil {
			return append(out, "-"+whole), false // for pflag to refuse
		}
		out, bundle = append(out, "-"+bundle[:1]), bundle[1:]
		if flag.NoOptDefVal == "" {
			if bundle == "" {
				return out, true
			}
			return append(out, bundle), false
		}
	}
	return out, false
}
