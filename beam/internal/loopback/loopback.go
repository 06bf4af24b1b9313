// Package loopback runs tests in a network namespace that has only loopback. Beam's Prism runner listens on every
// interface, and no test may reach a cloud.
//
// It is tested by use, in the tests that start Prism.
package loopback

import (
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"testing"
)

// inside is the environment variable that marks the process in the namespace.
const inside = "HAYRAKE_TEST_IN_NAMESPACE"

// errOutside is why this process is not in such a namespace, or nil if it is.
var errOutside = errors.New("TestMain has not called loopback.Main")

// Main is a TestMain. It runs the test binary again in a new namespace, or else runs the tests here.
func Main(m *testing.M) {
	if os.Getenv(inside) != "" {
		errOutside = checkInterfaces()
		if errOutside == nil {
			errOutside = bringUp()
		}
		m.Run()
		return
	}
	again := exec.Command(os.Args[0], os.Args[1:]...)
	again.Env = append(os.Environ(), inside+"=1")
	again.Stdin, again.Stdout, again.Stderr = os.Stdin, os.Stdout, os.Stderr
	errOutside = startIsolated(again)
	if errOutside != nil {
		m.Run()
		return
	}
	if err := again.Wait(); err != nil {
		fmt.Fprintln(os.Stderr, "the tests in the namespace failed:", err)
		os.Exit(1)
	}
}

// Require skips a test that is not running in the namespace.
func Require(t testing.TB) {
	t.Helper()
	if errOutside != nil {
		t.Skipf("Prism listens on every interface, and there is no network namespace with only loopback: %v", errOutside)
	}
}

// checkInterfaces fails if an interface other than loopback is up.
func checkInterfaces() error {
	interfaces, err := net.Interfaces()
	for _, i := range interfaces {
		if i.Flags&net.FlagUp != 0 && i.Flags&net.FlagLoopback == 0 {
			return fmt.Errorf("the interface %s is up", i.Name)
		}
	}
	return err
}
