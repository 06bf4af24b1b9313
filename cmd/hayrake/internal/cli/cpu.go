package cli

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hayrake/hayrake/cmd/hayrake/internal/grep"
	"github.com/hayrake/hayrake/dispatch"
)

func (a *app) cpuCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "cpu",
		Short: "Show the CPU and the tier chosen for it",
		Long: `Print the CPU's model, those of its features that hayrake uses, and the
tier that searches run on, with the reason.

The variable HAYRAKE_CPU sets the tier: generic, sse4, avx2, avx512 or neon.
The reason says whether it was obeyed, capped or ignored.`,
		Example: `  hayrake cpu
  HAYRAKE_CPU=sse4 hayrake cpu`,
		Args: cobra.ExactArgs(0),
		Run: func(*cobra.Command, []string) {
			cpu := dispatch.CPU()
			_, err := fmt.Fprintf(a.stdout, "model:    %s\nfeatures: %s\ntier:     %s\nreason:   %s\n",
				cmp.Or(cpu.Model, "unknown"), cmp.Or(strings.Join(cpu.Features, " "), "none"), cpu.Tier, cpu.Reason)
			if err != nil {
				a.fail(&grep.WriteError{Err: err})
			}
		},
	}
}
