// Command host loads the plugin that its argument names, and runs its check.
package main

import (
	"log"
	"os"
	"plugin"
)

func main() {
	p, err := plugin.Open(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	check, err := p.Lookup("Check")
	if err != nil {
		log.Fatal(err)
	}
	if err := check.(func() error)(); err != nil {
		log.Fatal(err)
	}
}
