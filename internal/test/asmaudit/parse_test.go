package asmaudit

import "strings"

type instruction struct {
	line     int
	mnemonic string
	suffix   string // as the Z of VMOVDQU8.Z
	operands []string
}

type function struct {
	name   string
	code   []instruction
	labels map[string]int // indexes into code
}

// parse reads assembly as the generator prints it. Whatever it does not know, such
// as a macro or raw bytes, it takes for an instruction, which no tier will allow.
func parse(source string) []*function {
	var functions []*function
	f := &function{name: "the file's head", labels: map[string]int{}}
	for i, line := range strings.Split(source, "\n") {
		line, _, _ = strings.Cut(line, "//")
		for statement := range strings.SplitSeq(line, ";") {
			words := strings.Fields(strings.ReplaceAll(statement, ",", " "))
			for len(words) > 0 && strings.HasSuffix(words[0], ":") {
				f.labels[strings.TrimSuffix(words[0], ":")] = len(f.code)
				words = words[1:]
			}
			switch {
			case len(words) == 0 || words[0] == "#include":
			case words[0] == "TEXT":
				functions = append(functions, f)
				f = &function{name: symbol(words[1]), labels: map[string]int{}}
			default:
				mnemonic, suffix, _ := strings.Cut(words[0], ".")
				f.code = append(f.code, instruction{i + 1, mnemonic, suffix, words[1:]})
			}
		}
	}
	return append(functions, f)
}

// symbol returns the name in an operand such as ·quick+0(SB).
func symbol(operand string) string {
	return strings.TrimSuffix(strings.TrimSuffix(strings.TrimPrefix(operand, "·"), "(SB)"), "+0")
}
