package hayrake_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hayrake/hayrake"
	"github.com/hayrake/hayrake/dispatch"
)

func TestPlanFollowsTheOptions(t *testing.T) {
	for _, tier := range dispatch.Tiers() {
		for _, algorithm := range dispatch.Algorithms() {
			plan := hayrake.MustCompile("needle", hayrake.WithTier(tier), hayrake.WithAlgorithm(algorithm)).Plan()
			// An algorithm without kernels may say that it runs on a lower tier.
			if plan.Algorithm != algorithm || plan.Tier != tier && plan.Tier != dispatch.Generic {
				t.Errorf("asked for %s on %s, got %v", algorithm, tier, plan)
			}
		}
		if plan := hayrake.MustCompile("needle", hayrake.WithTier(tier)).Plan(); plan.Tier != tier {
			t.Errorf("asked for %s, got %v", tier, plan)
		}
	}
}

func TestPlanExplainsItself(t *testing.T) {
	for _, m := range []int{0, 1, 2, 16, 100, 5000} {
		plan := hayrake.MustCompile(strings.Repeat("haystack", m)[:m]).Plan()
		for _, part := range []string{plan.Algorithm, string(plan.Tier), plan.Reason} {
			if part == "" || !strings.Contains(plan.String(), part) {
				t.Errorf("needle of %d bytes: %#v prints as %q", m, plan, plan)
			}
		}
	}
}

func TestBadOptionsFailWithTheCause(t *testing.T) {
	options := map[string]hayrake.Option{
		"no-such-algorithm": hayrake.WithAlgorithm("no-such-algorithm"),
		"no-such-tier":      hayrake.WithTier("no-such-tier"),
	}
	for _, tier := range []dispatch.Tier{dispatch.SSE4, dispatch.AVX2} {
		if !slices.Contains(dispatch.Tiers(), tier) {
			options[string(tier)] = hayrake.WithTier(tier)
		}
	}
	for cause, option := range options {
		for _, needle := range []string{"", "n", "needle"} {
			if f, err := hayrake.Compile(needle, option); f != nil || err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("Compile(%q): finder %p, error %v; want only an error that names %s", needle, f, err, cause)
			}
		}
	}
}

func TestMustCompilePanicsWithTheCause(t *testing.T) {
	defer func() {
		if message := fmt.Sprint(recover()); !strings.Contains(message, "no-such-algorithm") {
			t.Errorf("recovered %s, want the algorithm's name", message)
		}
	}()
	hayrake.MustCompile("needle", hayrake.WithAlgorithm("no-such-algorithm"))
}

func TestWhichAlgorithmsTakeWhichPatterns(t *testing.T) {
	forClasses := []string{"naive", "shift-and", "shift-or", "bndm", "packed", "bit-streams"}
	forASCIICase := append([]string{"kmp", "two-way", "qgram"}, forClasses...)
	all := dispatch.Algorithms()
	literal, classes := hayrake.Compile[string], hayrake.CompileClasses
	for _, test := range []struct {
		name    string
		compile func(string, ...hayrake.Option) (*hayrake.Finder, error)
		pattern string
		folding hayrake.Option
		takers  []string
	}{
		{"classes", classes, `h[a-e].\d`, hayrake.Option{}, forClasses},
		{"folded classes", classes, `h[a-e].\d`, hayrake.IgnoreASCIICase(), forClasses},
		{"classes that spell a literal", classes, `h[a]\x792`, hayrake.Option{}, all},
		{"ASCII folding", literal, "HAY", hayrake.IgnoreASCIICase(), forASCIICase},
		{"ASCII folding of no letter", literal, "2 é", hayrake.IgnoreASCIICase(), all},
		{"Unicode folding", literal, "É", hayrake.IgnoreCase(), nil},
		{"Unicode folding of k, which has a third case", literal, "RAKE", hayrake.IgnoreCase(), nil},
		{"Unicode folding within ASCII", literal, "HAY", hayrake.IgnoreCase(), forASCIICase},
		{"Unicode folding of no letter", literal, "2 ", hayrake.IgnoreCase(), all},
	} {
		for _, algorithm := range all {
			f, err := test.compile(test.pattern, test.folding, hayrake.WithAlgorithm(algorithm))
			switch takes := slices.Contains(test.takers, algorithm); {
			case !takes && (f != nil || err == nil || !strings.Contains(err.Error(), algorithm)):
				t.Errorf("%s: finder %p, error %v; want only an error that names %s", test.name, f, err, algorithm)
			case takes && err != nil:
				t.Errorf("%s, %s: %v", test.name, algorithm, err)
			case takes && (f.Plan().Algorithm != algorithm || f.CountString("a hay2 é") != 1):
				t.Errorf("%s, %s: %d matches by %v", test.name, algorithm, f.CountString("a hay2 é"), f.Plan())
			}
		}
	}
}

func TestOnlyTwoAlgorithmsRefuseALongNeedle(t *testing.T) {
	needle := make([]byte, 1<<17+1)
	for i := range needle {
		needle[i] = byte(i ^ i>>8)
	}
	for _, algorithm := range dispatch.Algorithms() {
		_, err := hayrake.Compile(needle, hayrake.WithAlgorithm(algorithm))
		if refuses := algorithm == "dfa" || algorithm == "qgram-code"; refuses != (err != nil) {
			t.Errorf("%s: error %v", algorithm, err)
		}
	}
}

func TestCompileClassesFailsWithTheCause(t *testing.T) {
	for _, test := range []struct {
		pattern string
		option  hayrake.Option
		cause   string
	}{
		{"h.y", hayrake.IgnoreCase(), "IgnoreCase"},
		{"h.y", hayrake.WithAlgorithm("no-such-algorithm"), "no-such-algorithm"},
		{"h.y", hayrake.WithTier("no-such-tier"), "no-such-tier"},
		{"hay[a-z", hayrake.Option{}, "offset 3"},
		{".{65536}.", hayrake.Option{}, "65536"},
	} {
		f, err := hayrake.CompileClasses(test.pattern, test.option)
		if f != nil || err == nil || !strings.Contains(strings.ReplaceAll(err.Error(), ",", ""), test.cause) {
			t.Errorf("%s: finder %p, error %v; want only an error with %q", test.pattern, f, err, test.cause)
		}
	}
}

func TestMustCompileClassesPanicsWithTheCause(t *testing.T) {
	defer func() {
		if message := fmt.Sprint(recover()); !strings.Contains(message, "offset 3") {
			t.Errorf("recovered %s, want the offset", message)
		}
	}()
	hayrake.MustCompileClasses("hay[a-z")
}
