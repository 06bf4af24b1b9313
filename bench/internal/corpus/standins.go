package corpus

import (
	"os"
	"slices"
	"strings"
	"sync"
)

const (
	generated     = "generated-"
	ownExecutable = "own-executable"
)

var loadGeneratedProse = sync.OnceValues(generateProse)

var generatedProse = stored(generated+"prose", loadGeneratedProse)

// StandIns returns the texts of Builtin, in the same order, for a machine that has no Go installation.
// Those that differ have other names, so that no figure of one is taken for a figure of the other.
func StandIns() []Text {
	script := func(name, letters string) Text {
		return stored(generated+name, func() ([]byte, error) {
			text, err := loadGeneratedProse()
			return transliterate(text, []rune(letters)), err
		})
	}
	return append([]Text{
		generatedProse,
		script("prose-as-cyrillic", cyrillic),
		script("prose-as-greek", greek),
		stored(generated+"source", sync.OnceValues(generateSource)),
		stored(ownExecutable, sync.OnceValues(readSelf)),
	}, seededTexts()...)
}

func readSelf() ([]byte, error) {
	path, err := os.Executable()
	if err != nil {
		return nil, err
	}
	return readFile(path, MaxSize)
}

// Role returns the name of the text of Builtin that the named text is or stands in for. It is empty for a user's.
func Role(name string) string {
	if name == ownExecutable {
		return "executable"
	}
	if !slices.ContainsFunc(slices.Concat(Builtin(), StandIns()), func(t Text) bool { return t.Name == name }) {
		return ""
	}
	return strings.TrimPrefix(name, generated)
}
