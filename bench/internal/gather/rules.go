package gather

import (
	"io/fs"
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// attackRule matches a line of ModSecurity that tests a request's arguments, or a response's body, for an expression.
// The other rules are for one header or path each.
var attackRule = regexp.MustCompile(`(?m)^\s*SecRule (?:\S*\|)?(?:ARGS|RESPONSE_BODY)(?:\|\S*)? "@rx (.*)" \\$`)

// firewallRules returns the expressions by which the OWASP Core Rule Set finds attacks and leaks.
func firewallRules(unpacked fs.FS) ([]byte, error) {
	names, err := fs.Glob(unpacked, "usr/share/modsecurity-crs/rules/*.conf")
	if err != nil {
		return nil, err
	}
	var rules []string
	for _, name := range names {
		data, err := fs.ReadFile(unpacked, name)
		if err != nil {
			return nil, err
		}
		for _, groups := range attackRule.FindAllStringSubmatch(string(data), -1) {
			rules = append(rules, strings.ReplaceAll(groups[1], `\"`, `"`))
		}
	}
	return ruleFile(rules), nil
}

// userAgentRules returns the expressions by which ua-parser names browsers, systems and devices.
func userAgentRules(unpacked fs.FS) ([]byte, error) {
	type parser struct {
		Regex string
		Flag  string `yaml:"regex_flag"`
	}
	var file struct {
		Browsers []parser `yaml:"user_agent_parsers"`
		Systems  []parser `yaml:"os_parsers"`
		Devices  []parser `yaml:"device_parsers"`
	}
	data, err := fs.ReadFile(unpacked, "usr/share/uap-core/regexes.yaml")
	if err == nil {
		err = yaml.Unmarshal(data, &file)
	}
	var rules []string
	for _, p := range slices.Concat(file.Browsers, file.Systems, file.Devices) {
		if p.Flag == "i" {
			p.Regex = "(?i)" + p.Regex
		}
		rules = append(rules, p.Regex)
	}
	return ruleFile(rules), err
}

// ruleFile returns a line for each of the rules that Go can compile, less repeats. It leaves out lookaround, for one.
func ruleFile(rules []string) (file []byte) {
	for i, rule := range rules {
		if _, err := regexp.Compile(rule); err == nil && slices.Index(rules, rule) == i {
			file = append(file, rule+"\n"...)
		}
	}
	return file
}

// mostUserAgents is how many lines the suites on user agents take.
const mostUserAgents = 4000

// userAgents returns lines from all along the tests of ua-parser.
func userAgents(unpacked fs.FS) (lines []byte, err error) {
	var agents []string
	for _, name := range []string{"test_ua", "test_os", "test_device"} {
		var file struct {
			Cases []struct {
				Agent string `yaml:"user_agent_string"`
			} `yaml:"test_cases"`
		}
		data, err := fs.ReadFile(unpacked, "usr/share/uap-core/tests/"+name+".yaml")
		if err != nil {
			return nil, err
		}
		if err := yaml.Unmarshal(data, &file); err != nil {
			return nil, err
		}
		for _, c := range file.Cases {
			agents = append(agents, c.Agent)
		}
	}
	count := min(len(agents), mostUserAgents)
	for i := range count {
		lines = append(lines, agents[i*len(agents)/count]+"\n"...)
	}
	return lines, nil
}
