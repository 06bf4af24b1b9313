package cli

import "github.com/spf13/cobra"

// complete has the shell offer choices for the value of a flag.
func complete(cmd *cobra.Command, flag string, choices func() []string) {
	// This fails only for a flag that is not defined, or is registered twice.
	_ = cmd.RegisterFlagCompletionFunc(flag, func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		return choices(), cobra.ShellCompDirectiveNoFileComp
	})
}

func oneOf(choices ...string) func() []string {
	return func() []string { return choices }
}
