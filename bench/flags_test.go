package main

import (
	"errors"
	"flag"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake/bench/internal/corpus"
	"github.com/hayrake/hayrake/bench/internal/peer"
	"github.com/hayrake/hayrake/dispatch"
)

func mustParse(t *testing.T, args ...string) options {
	t.Helper()
	opts, err := parseFlags(args, io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	return opts
}

func wantList[T comparable](t *testing.T, what string, got []T, want ...T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func TestFlags(t *testing.T) {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "mine.txt"), make([]byte, corpus.MinFile), 0o600); err != nil {
		t.Fatal(err)
	}
	opts := mustParse(t, "-suite", "short,long,short", "-dir", dir, "-texts", "mine, fibonacci,prose",
		"-lengths", "3,1k,3", "-sizes", "16B,4KiB,1G", "-peers", "bytes", "-algorithms", "all", "-tier", "generic")
	cfg := opts.config
	wantList(t, "suites", names(opts.suites, suiteName), "short", "long")
	wantList(t, "texts", names(cfg.Texts, textName), "mine", "prose")
	wantList(t, "hostiles", names(cfg.Hostiles, hostileName), "fibonacci")
	wantList(t, "lengths", cfg.Lengths, 3, 1024)
	wantList(t, "sizes", cfg.Sizes, 16, 4096, 1<<30)
	wantList(t, "peers", peer.Names(cfg.Peers), "bytes")
	wantList(t, "algorithms", cfg.Algorithms, dispatch.Algorithms()...)
	if opts.tier != dispatch.Generic {
		t.Errorf("tier = %q", opts.tier)
	}
}

func TestBadFlags(t *testing.T) {
	for _, tc := range []struct{ args, want string }{
		{"-nonesuch", "-h lists the flags"},
		{"long", `unexpected argument "long"`},
		{"-suite lung", `-suite: unknown name "lung"; choose from listing,`},
		{"-suite long,", `-suite: unknown name ""`},
		{"-texts verse", `-texts: unknown name "verse"`},
		{"-peers grep", `-peers: unknown name "grep"`},
		{"-algorithms magic", `-algorithms: unknown name "magic"`},
		{"-tier mmx", `-tier: "mmx" is not usable here`},
		{"-lengths 0", `-lengths: "0" is not a size`},
		{"-lengths -4", `-lengths: "-4" is not a size`},
		{"-sizes 1.5M", `-sizes: "1.5M" is not a size`},
		{"-sizes K", `-sizes: "K" is not a size`},
		{"-sizes 2G", `-sizes: "2G" is not a size`},
		{"-sizes 99999999999999999999", "is not a size"},
		{"-patterns 0", `-patterns: "0" is not a size`},
		{"-patterns 17M", "-patterns: must be at most"},
		{"-words no-such-file", "-words: open no-such-file"},
		{"-needle-file no-such-file", "-needle-file: open no-such-file"},
		{"-suite long -needle-file go.mod", "only the suite needles reads it"},
		{"-full -suite long", "cannot go with -suite"},
		{"-time 0s", "-time: must be above zero"},
		{"-needles 0", "-needles: must be"},
		{"-hits 101", "-hits: must be"},
		{"-dir no-such-folder", "-dir: open no-such-folder"},
	} {
		_, err := parseFlags(strings.Fields(tc.args), io.Discard)
		if err == nil || !strings.Contains(err.Error(), tc.want) {
			t.Errorf("%s: error %v, want one with %q", tc.args, err, tc.want)
		}
	}
}

func TestHelp(t *testing.T) {
	var out strings.Builder
	if _, err := parseFlags([]string{"-h"}, &out); !errors.Is(err, flag.ErrHelp) || !strings.Contains(out.String(), "-suite") {
		t.Errorf("error %v, help %q", err, out.String())
	}
}
