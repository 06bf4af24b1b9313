package main

import (
	"errors"
	"log"
	"os"
	"os/exec"

	"github.com/hayrake/hayrake/dispatch"
)

// tierVariable caps the tier. Nothing else reaches the one-shot functions, and the library reads it only once.
const tierVariable = "HAYRAKE_CPU"

// rerunOn runs this program again, capped at tier, and returns its exit status.
func rerunOn(tier dispatch.Tier) int {
	self, err := os.Executable()
	if err == nil {
		cmd := exec.Command(self, os.Args[1:]...)
		cmd.Env = append(os.Environ(), tierVariable+"="+string(tier))
		cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
		err = cmd.Run()
	}
	if err == nil {
		return 0
	}
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.Exited() {
		return exit.ExitCode()
	}
	log.Printf("running on tier %s: %v", tier, err)
	return 1
}
