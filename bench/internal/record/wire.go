package record

import "time"

// These types are the format. They are kept apart from those of package result so that no change there can
// alter it. A field may be added within a version; one that is renamed, removed or given another meaning needs
// a new version, and code that still reads the old.

type wireHeader struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
}

type wireFile struct {
	wireHeader
	Started  time.Time   `json:"started"`
	Command  string      `json:"command"`
	Complete bool        `json:"complete"`
	StandIns bool        `json:"stand_ins"`
	Skipped  []string    `json:"skipped,omitempty"`
	Machine  wireMachine `json:"machine"`
	Build    wireBuild   `json:"build"`
	Suites   []wireSuite `json:"suites"`
}

type wireMachine struct {
	CPU      string   `json:"cpu"`
	Features []string `json:"features,omitempty"`
	Threads  int      `json:"threads"`
	L1       int      `json:"l1d"`
	L2       int      `json:"l2"`
	L3       int      `json:"l3"`
	OS       string   `json:"os"`
	Arch     string   `json:"arch"`
	Tier     string   `json:"tier"`
}

type wireBuild struct {
	Go       string `json:"go"`
	Commit   string `json:"commit"`
	Modified bool   `json:"modified"`
	Tags     string `json:"tags"`
}

type wireSuite struct {
	Name       string            `json:"name"`
	Title      string            `json:"title"`
	Unit       string            `json:"unit"`
	Contenders []string          `json:"contenders"`
	Versions   map[string]string `json:"versions,omitempty"`
	Memory     bool              `json:"memory,omitempty"`
	Map        bool              `json:"map,omitempty"`
	Ratios     []wireComparison  `json:"ratios,omitempty"`
	Summaries  []wireComparison  `json:"summaries,omitempty"`
	Targets    []wireTarget      `json:"targets,omitempty"`
	Cells      []wireCell        `json:"cells"`
}

type wireComparison struct {
	Subject  string   `json:"subject"`
	Baseline string   `json:"baseline"`
	Rivals   []string `json:"rivals"`
	Style    string   `json:"style,omitempty"`
}

type wireTarget struct {
	Subject      string  `json:"subject"`
	Rival        string  `json:"rival"`
	Text         string  `json:"text,omitempty"`
	From         int     `json:"from"`
	To           int     `json:"to,omitempty"`
	AtLeast      float64 `json:"at_least"`
	MeanAtLeast  float64 `json:"mean_at_least,omitempty"`
	MemoryAtMost float64 `json:"memory_at_most,omitempty"`
}

type wireCell struct {
	Text     string   `json:"text"`
	Style    string   `json:"style,omitempty"`
	Haystack int      `json:"haystack"`
	Needle   int      `json:"needle,omitempty"`
	Patterns int      `json:"patterns,omitempty"`
	Matches  float64  `json:"matches,omitempty"`
	Plan     []string `json:"plan,omitempty"`
	// Figures holds for each contender its nanoseconds, spread and number of readings, and then any bytes kept.
	Figures map[string][]float64 `json:"figures"`
	Refused map[string]string    `json:"refused,omitempty"`
}
