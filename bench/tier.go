package main

import (
	"errors"
	"log"
	"os"
	"os/exec"
	"os/signal"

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
		err = runForwarding(cmd)
	}
	if err == nil {
		return 0
	}
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.Exited() {
		return exit.ExitCode()
	}
	log.Printf("running on tier %s: %v", tier, err)
	return statusFailed
}

// runForwarding passes on the signals that stop a run, and waits for cmd to save its results.
func runForwarding(cmd *exec.Cmd) error {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, heededSignals()...)
	defer signal.Stop(signals)
	if err := cmd.Start(); err != nil {
		return err
	}
	done := make(chan error)
	go func() { done <- cmd.Wait() }()
	for {
		select {
		case err := <-done:
			return err
		case s := <-signals:
			// This fails if the process has ended, or on Windows, where the console signals it too.
			_ = cmd.Process.Signal(s)
		}
	}
}
