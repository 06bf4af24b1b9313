package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/hayrake/hayrake/bench/internal/cases"
	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/bench/internal/suite"
	"github.com/hayrake/hayrake/dispatch"
)

// maxPatterns is the most that a Set takes.
const maxPatterns = 1 << 24

// options is the command line, checked.
type options struct {
	suites []suite.Suite
	config suite.Config
	tier   dispatch.Tier // empty to leave it to the library
	small  []string      // the user's files that are too small to be texts

	standIns bool // for the texts and words of a Go installation
	save     bool
	out      string // the path of the files to save, less the extension; empty for a name with the time in it
	force    bool
	command  string // to record
}

// flagValues holds the flags that need more parsing than package flag gives them.
type flagValues struct {
	suites, texts, dir, lengths, sizes, patterns, words, peers, algorithms, tier string
	needleFile, regexpFile, caseFile, ruleFile, lineFile, scanRuleFile, only     string
	full                                                                         bool
}

// parseFlags reads the command line. Asked for help, it writes that and returns flag.ErrHelp.
func parseFlags(args []string, help io.Writer) (options, error) {
	var (
		opts options
		v    flagValues
		cfg  = &opts.config
	)
	fs := flag.NewFlagSet("bench", flag.ContinueOnError)
	fs.BoolVar(&v.full, "full", false, "run every suite in full, in place of the quick run")
	fs.StringVar(&opts.out, "out", "", "save `name`.json and name.html (default hayrake-bench-DATE-TIME; with -suite, nothing)")
	fs.BoolVar(&opts.force, "force", false, "replace those files if they exist")
	fs.BoolVar(&opts.standIns, "stand-ins", false, "use the generated texts even where Go is installed, to compare with a machine where it is not")
	fs.StringVar(&v.needleFile, "needle-file", "", "`file` with a needle on each line, for the suite needles")
	fs.StringVar(&v.regexpFile, "regexp-file", "", "`file` with an expression on each line, in place of those of the suite regexp")
	fs.StringVar(&v.caseFile, "case-file", "", "JSON `file` of expressions and their texts, for the suite regexp-cases")
	fs.StringVar(&v.ruleFile, "rule-file", "", "`file` with an expression on each line, for the suites regexp-service, regexp-set-lines and regexp-set-compile")
	fs.StringVar(&v.lineFile, "line-file", "", "`file` of the lines that those rules are tried on")
	fs.StringVar(&v.scanRuleFile, "scan-rule-file", "", "`file` with an expression on each line, for the suites regexp-set-files and regexp-set-compile")
	fs.StringVar(&v.only, "only", "", "measure only the cells whose text and style, with a space between, match this `expression`")
	fs.StringVar(&v.suites, "suite", "", "`list` of suites to run in full, or all: "+listed(suite.All(), suiteName))
	fs.StringVar(&v.texts, "texts", everything, "`list` of texts: "+listed(corpus.Builtin(), textName)+
		", those in -dir;\nfor the hostile suite: "+listed(corpus.Hostiles(), hostileName))
	fs.StringVar(&v.dir, "dir", "", "`folder` whose files are added to the texts")
	fs.StringVar(&v.lengths, "lengths", "", "`list` of needle lengths, in place of each suite's own")
	fs.StringVar(&v.sizes, "sizes", "", "`list` of haystack sizes such as 64,4K,256M, in place of each suite's own")
	fs.StringVar(&v.patterns, "patterns", "", "`list` of numbers of patterns in a set, in place of each suite's own")
	fs.StringVar(&v.words, "words", "", "`file` with a word on each line, in place of the built-in dictionary")
	fs.StringVar(&v.peers, "peers", everything, "`list` of peers, bytes always among them: "+listed(peer.Names(peer.All()), itself))
	fs.StringVar(&v.algorithms, "algorithms", "", "`list` of algorithms to force in extra columns, or all: "+
		listed(dispatch.Algorithms(), itself)+";\nfor sets: "+listed(dispatch.SetAlgorithms(), itself)+
		";\nfor a search with errors: "+listed(dispatch.FuzzyAlgorithms(), itself))
	fs.StringVar(&v.tier, "tier", "", "CPU `tier` for hayrake, in place of the default: "+listed(dispatch.Tiers(), itself))
	fs.DurationVar(&cfg.Timer.Budget, "time", 15*time.Millisecond, "time for each contender in each cell")
	fs.IntVar(&cfg.Needles, "needles", 8, "`number` of needles in a cell")
	fs.IntVar(&cfg.Hits, "hits", 10, "`percentage` of short haystacks that are cut around their needle")
	fs.Uint64Var(&cfg.Seed, "seed", 1, "`number` that decides where needles and haystacks are cut")

	err := parse(fs, args, help)
	switch {
	case err != nil:
		return options{}, err
	case v.full && v.suites != "":
		return options{}, errors.New("-full runs every suite, so it cannot go with -suite")
	case fs.NArg() > 0:
		return options{}, fmt.Errorf("unexpected argument %q (lists take commas, and a folder takes -dir)", fs.Arg(0))
	case cfg.Timer.Budget <= 0:
		return options{}, errors.New("-time: must be above zero")
	case cfg.Needles < 1 || cfg.Needles > 1000:
		return options{}, errors.New("-needles: must be from 1 to 1000")
	case cfg.Hits < 0 || cfg.Hits > 100:
		return options{}, errors.New("-hits: must be from 0 to 100")
	}
	opts.save = v.suites == "" || opts.out != ""
	opts.standIns = opts.standIns || !corpus.Installed()
	opts.command = recordedCommand(fs)
	if err := opts.choosePatterns(v); err != nil {
		return options{}, err
	}
	if err := opts.chooseService(v); err != nil {
		return options{}, err
	}
	if err := opts.chooseCells(v); err != nil {
		return options{}, err
	}
	if err := opts.chooseTexts(v); err != nil {
		return options{}, err
	}
	if err := opts.chooseContenders(v); err != nil {
		return options{}, err
	}
	return opts, nil
}

// recordedCommand returns the flags that bear on the figures, without the folders in their paths.
func recordedCommand(fs *flag.FlagSet) string {
	words := []string{fs.Name()}
	fs.Visit(func(f *flag.Flag) {
		value := f.Value.String()
		switch f.Name {
		case "out", "force":
			return
		case "full", "stand-ins":
			if value == "true" {
				words = append(words, "-"+f.Name)
			}
			return
		case "dir", "words", "needle-file", "regexp-file", "case-file", "rule-file", "line-file", "scan-rule-file":
			value = filepath.Base(value)
		}
		if value == "" || strings.ContainsAny(value, " \t\n\"'") {
			value = strconv.Quote(value)
		}
		words = append(words, "-"+f.Name, value)
	})
	return strings.Join(words, " ")
}

func (o *options) choosePatterns(v flagValues) (err error) {
	if v.needleFile != "" {
		o.config.OwnNeedles, err = corpus.NeedleFile(v.needleFile)
		if err != nil {
			return fmt.Errorf("-needle-file: %w", err)
		}
	}
	if v.regexpFile != "" {
		o.config.OwnExpressions, err = corpus.ExpressionFile(v.regexpFile)
		if err != nil {
			return fmt.Errorf("-regexp-file: %w", err)
		}
	}
	if v.scanRuleFile != "" {
		rules, err := corpus.ExpressionFile(v.scanRuleFile)
		if err != nil {
			return fmt.Errorf("-scan-rule-file: %w", err)
		}
		for _, rule := range rules {
			o.config.ScanRules = append(o.config.ScanRules, rule.Pattern)
		}
	}
	if v.caseFile != "" {
		o.config.CaseFile, err = cases.Load(v.caseFile)
		if err != nil {
			return fmt.Errorf("-case-file: %w", err)
		}
	}
	return nil
}

func (o *options) chooseService(v flagValues) error {
	if v.ruleFile == "" && v.lineFile == "" {
		return nil
	}
	if v.ruleFile == "" || v.lineFile == "" {
		return errors.New("-rule-file and -line-file must be given together")
	}
	rules, err := corpus.ExpressionFile(v.ruleFile)
	if err != nil {
		return fmt.Errorf("-rule-file: %w", err)
	}
	lines, err := corpus.NeedleFile(v.lineFile)
	if err != nil {
		return fmt.Errorf("-line-file: %w", err)
	}
	for _, rule := range rules {
		o.config.Service.Rules = append(o.config.Service.Rules, rule.Pattern)
	}
	for _, line := range lines {
		o.config.Service.Lines = append(o.config.Service.Lines, []byte(line.Pattern))
	}
	return nil
}

func (o *options) chooseCells(v flagValues) (err error) {
	switch {
	case v.full:
		o.suites = suite.All()
	case v.suites == "":
		o.suites = suite.Quick()
	default:
		o.suites, err = choose(v.suites, suite.All(), suiteName)
		if err != nil {
			return fmt.Errorf("-suite: %w", err)
		}
	}
	runs := func(wanted ...string) bool {
		return slices.ContainsFunc(o.suites, func(s suite.Suite) bool { return slices.Contains(wanted, s.Name) })
	}
	switch {
	case v.needleFile != "" && !runs("needles"):
		return errors.New("-needle-file: only the suite needles reads it")
	case v.regexpFile != "" && !runs("regexp"):
		return errors.New("-regexp-file: only the suite regexp reads it")
	case v.caseFile != "" && !runs("regexp-cases"):
		return errors.New("-case-file: only the suite regexp-cases reads it")
	case v.ruleFile != "" && !runs("regexp-service", "regexp-set-lines", "regexp-set-compile"):
		return errors.New("-rule-file: only the suites regexp-service, regexp-set-lines and regexp-set-compile read it")
	case v.scanRuleFile != "" && !runs("regexp-set-files", "regexp-set-compile"):
		return errors.New("-scan-rule-file: only the suites regexp-set-files and regexp-set-compile read it")
	}
	if v.only != "" {
		o.config.Only, err = regexp.Compile(v.only)
		if err != nil {
			return fmt.Errorf("-only: %w", err)
		}
	}
	o.config.Lengths, err = parseSizes(v.lengths)
	if err != nil {
		return fmt.Errorf("-lengths: %w", err)
	}
	o.config.Sizes, err = parseSizes(v.sizes)
	if err != nil {
		return fmt.Errorf("-sizes: %w", err)
	}
	o.config.SetSizes, err = parseSizes(v.patterns)
	if err != nil {
		return fmt.Errorf("-patterns: %w", err)
	}
	if slices.ContainsFunc(o.config.SetSizes, func(n int) bool { return n > maxPatterns }) {
		return fmt.Errorf("-patterns: must be at most %d", maxPatterns)
	}
	o.config.Words = corpus.Vocabulary
	if o.standIns {
		o.config.Words = corpus.GeneratedVocabulary
	}
	if v.words != "" {
		o.config.Words, err = corpus.WordFile(v.words)
		if err != nil {
			return fmt.Errorf("-words: %w", err)
		}
	}
	return nil
}

func (o *options) chooseTexts(v flagValues) error {
	texts, hostiles := corpus.Builtin(), corpus.Hostiles()
	if o.standIns {
		texts = corpus.StandIns()
		v.texts = standInNames(v.texts)
	}
	if v.dir != "" {
		own, small, err := corpus.Dir(v.dir)
		if err != nil {
			return fmt.Errorf("-dir: %w", err)
		}
		texts, o.small = append(texts, own...), small
	}
	chosen, err := choose(v.texts, slices.Concat(names(texts, textName), names(hostiles, hostileName)), itself)
	if err != nil {
		return fmt.Errorf("-texts: %w", err)
	}
	o.config.Texts = pick(chosen, texts, textName)
	o.config.TextsNamed = v.texts != everything
	o.config.Hostiles = pick(chosen, hostiles, hostileName)
	return nil
}

// standInNames lets a list name a stand-in by the text that it stands in for.
func standInNames(list string) string {
	words := strings.Split(list, ",")
	for i, word := range words {
		for _, text := range corpus.StandIns() {
			if corpus.Role(text.Name) == strings.TrimSpace(word) {
				words[i] = text.Name
			}
		}
	}
	return strings.Join(words, ",")
}

func (o *options) chooseContenders(v flagValues) error {
	if v.peers != everything {
		v.peers = strings.TrimSuffix(peer.Bytes.Name+","+v.peers, ",")
	}
	chosen, err := choose(v.peers, peer.Names(peer.All()), itself)
	if err != nil {
		if !peer.Foreign {
			err = fmt.Errorf("%w (the others need -tags peers)", err)
		}
		return fmt.Errorf("-peers: %w", err)
	}
	o.config.Peers = slices.DeleteFunc(peer.All(), func(p peer.Peer) bool { return !slices.Contains(chosen, p.Name) })
	if v.algorithms != "" {
		forced, err := choose(v.algorithms, allAlgorithms(), itself)
		if err != nil {
			return fmt.Errorf("-algorithms: %w", err)
		}
		o.config.Algorithms = pick(forced, dispatch.Algorithms(), itself)
		o.config.SetAlgorithms = pick(forced, dispatch.SetAlgorithms(), itself)
		o.config.FuzzyAlgorithms = pick(forced, dispatch.FuzzyAlgorithms(), itself)
	}
	o.tier = dispatch.Tier(v.tier)
	if o.tier != "" && !slices.Contains(dispatch.Tiers(), o.tier) {
		return fmt.Errorf("-tier: %q is not usable here; choose from %s", o.tier, listed(dispatch.Tiers(), itself))
	}
	return nil
}

// allAlgorithms lists the names that a Finder, a Set or a Fuzzy takes, each once.
func allAlgorithms() []string {
	all := dispatch.Algorithms()
	for _, name := range slices.Concat(dispatch.SetAlgorithms(), dispatch.FuzzyAlgorithms()) {
		if !slices.Contains(all, name) {
			all = append(all, name)
		}
	}
	return all
}

func suiteName(s suite.Suite) string      { return s.Name }
func textName(t corpus.Text) string       { return t.Name }
func hostileName(h corpus.Hostile) string { return h.Name }
func itself[S ~string](s S) string        { return string(s) }
