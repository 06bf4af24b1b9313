package corpus

import (
	"hash/crc32"
	"testing"
)

func TestStandInsResembleTheirOriginals(t *testing.T) {
	kinds := map[string]string{
		"prose": "prose", "prose-as-cyrillic": "prose-as-cyrillic", "source": "source", "random4": "random4",
		"bare-words": "prose", "tables": "prose",
	}
	for i, original := range Builtin() {
		texts := []Text{StandIns()[i]}
		if Installed() {
			texts = append(texts, original)
		}
		for _, text := range texts {
			data, err := text.Bytes(PoolSize)
			if err != nil {
				t.Fatal(err)
			}
			if role, kind := Role(text.Name), Resembles(data); role != original.Name || kind != kinds[role] {
				t.Errorf("%s stands for %q and resembles %q", text.Name, role, kind)
			}
		}
	}
	if role := Role("generated-random4"); role != "" {
		t.Errorf("a user's text stands for %q", role)
	}
}

// Result files are compared by the names of their texts, so a generator that changes needs a new name.
func TestGeneratedTextsNeverChange(t *testing.T) {
	prose, _ := generateProse()
	source, _ := generateSource()
	if got := [2]uint32{crc32.ChecksumIEEE(prose), crc32.ChecksumIEEE(source)}; got != [2]uint32{0x990c08ba, 0xca1765f5} {
		t.Errorf("checksums %#v", got)
	}
}
