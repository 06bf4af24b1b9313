#!/usr/bin/env bash
# Makes the recorded run: measures on real texts and rules from Debian's packages, replaces
# bench/results, and fills in the documents from it. Needs what build-peers.sh does.
# Run nothing else meanwhile.
#
# The work is kept in bench/recording until it is done. If the script is stopped, run it again to
# go on from the unfinished suite, with the same binary. To start afresh, delete that folder.
#
# Usage: bench/record.sh
set -euo pipefail
cd "$(dirname "$0")"

work=recording
if [[ ! -d $work/results ]]; then
	rm -rf "$work"
	./build-peers.sh
	go build -buildvcs=auto -tags peers -o "$work/bench" .
	"$work/bench" gather "$work/data"
	mkdir "$work/results"
fi

# measure RUN SUITE FLAGS... makes RUN/SUITE.json, unless it is there. Each suite has a process of
# its own, so that none is timed on the heap that another left.
measure() {
	local file=$work/results/$1/$2.json
	[[ -f $file ]] && return
	"$work/bench" -out "$work/last" -force -dir "$work/data/texts" -time 10ms -suite "${@:2}"
	mkdir -p "$(dirname "$file")"
	mv "$work/last.json" "$file"
}

for suite in listing rows long short map classes caseless sets sets-short scan build \
	regexp regexp-no-literal regexp-lines regexp-calls regexp-compile regexp-first; do
	measure default $suite
done
firewall=(-scan-rule-file "$work/data/rules/firewall.txt")
user_agents=(-rule-file "$work/data/rules/user-agent-rules.txt" -line-file "$work/data/rules/user-agents.txt")
measure default regexp-service "${user_agents[@]}"
measure default regexp-set-files "${firewall[@]}"
measure default regexp-set-lines "${user_agents[@]}"
measure default regexp-set-compile "${user_agents[@]}" "${firewall[@]}"
for suite in fuzzy fuzzy-reads hostile memory; do
	measure default $suite
done
measure sizes matrix -texts english,russian,source,dna -sizes 16,256,4K,64K,1M

# docs/performance.md has a table for each of these tiers.
for suite in listing rows long caseless sets regexp regexp-no-literal fuzzy; do
	measure avx2 $suite -tier avx2 -peers bytes,memchr,glibc,regex,rust-dfa,vectorscan,edlib
done
for tier in sse4 generic; do
	measure $tier long -tier $tier -texts english,source,dna
done

cp "$work/data/SOURCES" "$work/results/"
rm -rf results
mv "$work/results" results
"$work/bench" docs
rm -r "$work"
