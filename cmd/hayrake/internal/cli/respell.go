package cli

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// respellArguments reads the arguments of cmd as grep would, and returns them in a form
// that pflag cannot read otherwise: each flag as --name or --name=value, then "--", then
// the operands. Left to itself, pflag knows neither -3 nor abbreviations, drops the "="
// of -e=x, accepts --count=false, and ignores whatever starts with "-test.".
func respellArguments(cmd *cobra.Command, args []string) ([]string, error) {
	_, operandEndsFlags := os.LookupEnv("POSIXLY_CORRECT")
	r := respeller{cmd: cmd, unread: args}
	var operands []string
	for len(r.unread) > 0 {
		arg := r.next()
		if arg == "--" {
			break
		}
		if len(arg) < 2 || arg[0] != '-' {
			operands = append(operands, arg)
			if operandEndsFlags {
				break
			}
			continue
		}
		read := r.readBundle
		if arg[1] == '-' {
			read = r.readLong
		}
		if err := read(arg); err != nil {
			return nil, err
		}
	}
	return slices.Concat(r.flags, []string{"--"}, operands, r.unread), nil
}

// A respeller holds the state of respellArguments.
type respeller struct {
	cmd    *cobra.Command
	unread []string // the arguments still to be read
	flags  []string // the flags read so far, respelled
}

func (r *respeller) next() string {
	arg := r.unread[0]
	r.unread = r.unread[1:]
	return arg
}

// readLong reads an argument such as --count, --max=3 or --max.
func (r *respeller) readLong(arg string) error {
	name, value, hasValue := strings.Cut(arg[2:], "=")
	if name == "" {
		return fmt.Errorf("unknown flag: %s", arg)
	}
	flag, err := lookUpLong(r.cmd, name)
	switch {
	case err != nil:
		return err
	case hasValue && flag.Value.Type() == "bool":
		return fmt.Errorf("flag takes no value: --%s", flag.Name)
	case hasValue:
		r.addWithValue(flag, value)
	case needsValue(flag):
		return r.addWithNextArgument(flag, "--"+flag.Name)
	default:
		r.add(flag)
	}
	return nil
}

// readBundle reads an argument of short flags, such as -n, -nm3 or -2n.
func (r *respeller) readBundle(arg string) error {
	flags := r.cmd.Flags()
	context := flags.Lookup("context")
	for rest := arg[1:]; rest != ""; {
		if digits := len(rest) - len(strings.TrimLeft(rest, "0123456789")); digits > 0 && context != nil {
			r.addWithValue(context, rest[:digits])
			rest = rest[digits:]
			continue
		}
		flag := flags.ShorthandLookup(rest[:1])
		if flag == nil {
			letter, _ := utf8.DecodeRuneInString(rest)
			return fmt.Errorf("unknown shorthand flag: %q in %s", letter, arg)
		}
		rest = rest[1:]
		switch {
		case !needsValue(flag):
			r.add(flag)
		case rest == "":
			return r.addWithNextArgument(flag, "-"+flag.Shorthand)
		default:
			r.addWithValue(flag, rest)
			return nil
		}
	}
	return nil
}

func needsValue(flag *pflag.Flag) bool { return flag.NoOptDefVal == "" }

func (r *respeller) add(flag *pflag.Flag) {
	r.flags = append(r.flags, "--"+flag.Name)
}

func (r *respeller) addWithValue(flag *pflag.Flag, value string) {
	r.flags = append(r.flags, "--"+flag.Name+"="+value)
}

// addWithNextArgument takes the next argument for the value. An error calls the flag by spelling.
func (r *respeller) addWithNextArgument(flag *pflag.Flag, spelling string) error {
	if len(r.unread) == 0 {
		return fmt.Errorf("flag needs an argument: %s", spelling)
	}
	r.addWithValue(flag, r.next())
	return nil
}
