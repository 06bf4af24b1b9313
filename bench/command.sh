#!/usr/bin/env bash
# Times "hayrake search" beside ripgrep and GNU grep, as whole processes, on
# inputs built from the Go installation. Needs go, rg, grep and hyperfine.
#
# Usage: bench/command.sh [ROUNDS]
set -euo pipefail

rounds=${1:-20}
for tool in go rg grep hyperfine; do
	command -v "$tool" >/dev/null || { echo "$0: $tool is not installed" >&2; exit 2; }
done

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
# As in a release, the command is linked statically.
CGO_ENABLED=0 go -C "$(dirname "$0")/.." build -o "$work/hayrake" ./cmd/hayrake
ln -s "$(go env GOROOT)/src" "$work/tree"
cd "$work"

# grep is fastest in the C locale, and the patterns are ASCII.
export LC_ALL=C
unset RIPGREP_CONFIG_PATH

find tree/ -name '*.go' -type f -print0 | sort -z | xargs -0 cat | tr -d '\000\r' >all
head -c 40000000 all >text
# 700 words, evenly spaced through the sorted vocabulary.
tr -cs 'A-Za-z' '\n' <text | grep -xE '[a-z]{6,12}' | sort -u >vocabulary
awk -v total="$(wc -l <vocabulary)" 'NR % int(total / 700) == 0 && n++ < 700' vocabulary >words

# compare NAME ARGUMENTS... checks that the three agree, and records their median times.
compare() {
	local name=$1 recursive=
	shift
	[[ -d ${!#} ]] && recursive=-r
	local commands=("./hayrake search $recursive $*" "rg $unrestricted -F $*" "grep -F $recursive $*")

	${commands[0]} >ours || { echo "$0: $name: no match, or an error" >&2; exit 1; }
	${commands[2]} | cmp -s - ours || { echo "$0: $name: the output differs from grep's" >&2; exit 1; }
	# ripgrep prints files in no fixed order.
	${commands[1]} | sort | cmp -s - <(sort ours) || { echo "$0: $name: the output differs from ripgrep's" >&2; exit 1; }

	# The commands take turns, so that a slow spell falls on all of them.
	for ((round = 0; round < rounds; round++)); do
		# With its output on the null device, grep would stop at the first match.
		hyperfine --shell=none --output=pipe --style=none --runs 3 --export-csv times "${commands[@]}" 2>log ||
			{ cat log >&2; exit 1; }
		awk -F, 'NR > 1 { printf "%f,", $4 } END { print "" }' times
	done >medians
	echo "$name,$(wc -l <ours),$(median 1),$(median 2),$(median 3)" >>results
}

# median COLUMN prints the middle one of a command's times.
median() {
	cut -d , -f "$1" medians | sort -g | sed -n "$(((rounds + 1) / 2))p"
}

unrestricted=-uu
compare 'rare word' ErrShortWrite text
compare 'common word -n' -n return text
compare 'ignore case' -i deadlock text
compare '700 words -f' -f words text
compare 'source tree' -n SetDeadline tree/
# Only with a third u does ripgrep search the binary files of a tree, as the others do.
unrestricted=-uuu
compare 'same; rg -uuu' -n SetDeadline tree/

./hayrake cpu | sed -n '/^model\|^tier/p'
echo "cores:    $(getconf _NPROCESSORS_ONLN)"
echo "peers:    $(rg --version | sed -n 1p), $(grep --version | sed -n 1p)"
echo
awk -F, '
	BEGIN { printf "%-16s %8s %11s %9s %9s %8s %8s\n", "case", "lines", "hayrake ms", "rg ms", "grep ms", "x rg", "x grep" }
	{ printf "%-16s %8d %11.1f %9.1f %9.1f %8.2f %8.2f\n", $1, $2, 1000 * $3, 1000 * $4, 1000 * $5, $4 / $3, $5 / $3 }
' results
