package cli

import (
	"errors"
	"strconv"

	"github.com/spf13/pflag"
)

// An action is a flag that runs a function each time it is given, so that of
// flags that contradict each other the last wins.
type action struct {
	kind string // what help calls the value
	set  func(string) error
}

func (a action) String() string     { return "" }
func (a action) Type() string       { return a.kind }
func (a action) Set(s string) error { return a.set(s) }

// onValue defines a flag that takes a value.
func onValue(flags *pflag.FlagSet, name, short, usage string, set func(string) error) *pflag.Flag {
	return flags.VarPF(action{"string", set}, name, short, usage)
}

// onEach is onValue for a flag that accepts any value.
func onEach(flags *pflag.FlagSet, name, short, usage string, add func(string)) {
	onValue(flags, name, short, usage, func(s string) error {
		add(s)
		return nil
	})
}

// onSwitch defines a flag that takes none.
func onSwitch(flags *pflag.FlagSet, name, short, usage string, set func()) {
	flag := flags.VarPF(action{"bool", func(string) error {
		set()
		return nil
	}}, name, short, usage)
	flag.NoOptDefVal, flag.DefValue = "true", "false"
}

// parseCount reads a decimal number. Like grep, it takes one too large for the largest.
func parseCount(s string) (int64, error) {
	n, err := strconv.ParseInt(s, 10, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return 0, errors.New("not a whole number")
	}
	return n, nil
}

// setLines returns a setter for a number of lines of context.
func setLines(lines *int64) func(string) error {
	return func(s string) (err error) {
		*lines, err = parseCount(s)
		if *lines < 0 {
			return errors.New("a number of lines cannot be negative")
		}
		return err
	}
}
