package hayrake_test

import (
	"errors"
	"fmt"
	"log"
	"os"
	"runtime"
	"strings"
	"sync"

	"github.com/hayrake/hayrake"
)

// largeFile returns an open file of 3 MB, and a function that removes it.
func largeFile() (file *os.File, remove func()) {
	file, err := os.CreateTemp("", "hay")
	if err == nil {
		_, err = file.WriteString(strings.Repeat("hay, straw and a needle; hay, ", 100_000))
	}
	if err != nil {
		log.Fatal(err)
	}
	return file, func() {
		if err := errors.Join(file.Close(), os.Remove(file.Name())); err != nil {
			log.Fatal(err)
		}
	}
}

// This searches one large file on all cores.
func ExampleFinder_ScanRange() {
	file, remove := largeFile()
	defer remove()
	finder := hayrake.MustCompile("needle")
	info, err := file.Stat()
	if err != nil {
		log.Panic(err)
	}
	parts := int64(runtime.GOMAXPROCS(0))
	counts, errs := make([]int, parts), make([]error, parts)
	var group sync.WaitGroup
	for i := range parts {
		group.Go(func() {
			for _, err := range finder.ScanRange(file, info.Size()*i/parts, info.Size()*(i+1)/parts) {
				if err != nil {
					errs[i] = err
					return
				}
				counts[i]++
			}
		})
	}
	group.Wait()
	total := 0
	for _, count := range counts {
		total += count
	}
	fmt.Println(total, errors.Join(errs...))
	// Output: 100000 <nil>
}
