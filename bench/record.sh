#!/usr/bin/env bash
# Makes the recorded run: measures on real texts and rules from Debian's packages, replaces the
# files in bench/results, and fills in the documents from them. Needs what build-peers.sh does.
# Run nothing else meanwhile.
#
# Usage: bench/record.sh
set -euo pipefail
cd "$(dirname "$0")"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
./build-peers.sh
go build -tags peers -o "$work/bench" .
"$work/bench" gather "$work/data"

# measure NAME FLAGS... makes NAME.json.
measure() {
	"$work/bench" -out "$work/$1" -dir "$work/data/texts" -time 10ms "${@:2}"
}

rules=$work/data/rules
suites=listing,rows,long,short,map,classes,caseless,sets,sets-short,scan,build
suites+=,regexp,regexp-no-literal,regexp-lines,regexp-calls,regexp-compile,regexp-first,regexp-service
suites+=,regexp-set-files,regexp-set-lines,regexp-set-compile,fuzzy,fuzzy-reads,hostile,memory
measure default -suite "$suites" \
	-scan-rule-file "$rules/firewall.txt" -rule-file "$rules/user-agent-rules.txt" -line-file "$rules/user-agents.txt"
measure sizes -suite matrix -texts english,russian,source,dna -sizes 16,256,4K,64K,1M

# The tiers below the default one.
case $(grep -o '"tier":"[a-z0-9]*"' "$work/default.json" | cut -d '"' -f 4) in
avx512)
	measure avx2 -tier avx2 -suite listing,rows,long,caseless,sets,regexp,regexp-no-literal,fuzzy \
		-peers bytes,memchr,glibc,regex,rust-dfa,vectorscan,edlib
	;&
avx2)
	measure sse4 -tier sse4 -suite long -texts english,source,dna
	;&
sse4 | neon)
	measure generic -tier generic -suite long -texts english,source,dna
	;;
esac

rm -f results/*.json
mv "$work"/*.json results/
cp "$work/data/SOURCES" results/
"$work/bench" docs
