package stacktest

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/internal/mem"
)

const (
	// maxDepth is how many small frames come before the deepest call. At a few words each
	// they span several doublings of the stack.
	maxDepth = 2000
	// framesPerLeap is how many small frames one large frame stands in for. Moving a stack
	// takes time for each frame on it.
	framesPerLeap = 50
)

// leap makes the call "depth" small frames down the stack.
//
//go:noinline
func leap(depth int, call func()) {
	if depth < framesPerLeap {
		descend(depth, call)
		return
	}
	// No small frame is under three words, so the leaps leave out no depth.
	var frame [3*framesPerLeap - 8]uintptr
	mem.Hide(&frame)
	leap(depth-framesPerLeap, call)
}

//go:noinline
func descend(depth int, call func()) {
	if depth > 0 {
		descend(depth-1, call)
	} else {
		call()
	}
}

// answerAt returns what call gives on a new goroutine, that many frames deep.
func answerAt(depth int, call func() string) string {
	answer := make(chan string)
	go leap(depth, func() { answer <- call() })
	return <-answer
}

// growStack uses more stack than any search does, so that a callback moves it too.
//
//go:noinline
func growStack() byte {
	var frame [8 << 10]byte
	return *mem.Hide(&frame[0])
}

// withStackCopy calls search on a copy of text that lies on the stack.
func withStackCopy(text []byte, search func([]byte) string) string {
	var room [longestStackText]byte
	return search(mem.Hide(&room)[:copy(room[:], text)])
}

func TestAnswersSurviveAMovingStack(t *testing.T) {
	for _, e := range entryPoints() {
		for _, text := range e.texts {
			call := func() string { return e.search(text) }
			want := call()
			if e.keepsTextOnStack && len(text) <= longestStackText {
				call = func() string { return withStackCopy(text, e.search) }
			}
			for depth := range maxDepth + 1 {
				if got := answerAt(depth, call); got != want {
					t.Errorf("%s on %d bytes, %d frames deep: got %.80s, want %.80s", e.name, len(text), depth, got, want)
					break
				}
			}
		}
	}
}

// The sweep above compares each entry point with itself. This one knows the answer.
func TestSetCountSurvivesAMovingStack(t *testing.T) {
	set := hayrake.MustCompileSet([]string{"needle", "hay"})
	text := strings.Repeat("some hay and a needle. ", 10)
	for depth := range maxDepth + 1 {
		if got := answerAt(depth, func() string { return show(set.CountString(text)) }); got != "20" {
			t.Errorf("%d frames deep: got %s, want 20", depth, got)
		}
	}
}

func TestEverySearchIsSwept(t *testing.T) {
	listing, err := os.ReadFile("../../../api/exported.txt")
	if err != nil {
		t.Fatal(err)
	}
	swept := map[string]bool{}
	for _, e := range entryPoints() {
		swept[e.name] = true
	}
	declaration := regexp.MustCompile(`(?m)^\S*?(\w+): (?:func|method \(\*?(\w+)\)) (\w+)`)
	searches := regexp.MustCompile(`^(All|AppendOccurring|Best|Contains|Count|Find|First|Index|LastIndex|Match|Replace|Scan|Search|Session|Spans|Split|SubmatchSpans)`)
	checked := 0
	for _, found := range declaration.FindAllStringSubmatch(string(listing), -1) {
		if !searches.MatchString(found[3]) {
			continue
		}
		checked++
		if name := strings.Replace(strings.Join(found[1:], "."), "..", ".", 1); !swept[name] {
			t.Errorf("%s is not among the entry points", name)
		}
	}
	if checked == 0 {
		t.Error("the listing of the API names no search")
	}
}
