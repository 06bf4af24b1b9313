#!/bin/sh
# Repeats the measurements that the dispatcher's thresholds name in their comments.
# With arguments, runs only those measurements.
set -eu
cd "$(dirname "$0")"

bench() { go run . -peers bytes -time 8ms "$@"; }

measure() {
	case $1 in
	loops) # each kernel's bare loop, on a text in the last cache
		go test ../internal/kernel -run '^$' -bench '././2048K' -benchtime 40ms
		;;
	filters)
		bench -suite long -tier avx2 -texts prose,random20,random4,random2 -lengths 6,8,12,16,32,64,96,128 -algorithms packed,shift-and,qgram
		;;
	classes)
		bench -suite classes -tier avx2 -texts prose,random4 -lengths 48,100,200,400 -algorithms packed,shift-and,bndm
		;;
	generic)
		bench -suite long -tier generic -texts prose,random4 -lengths 6,8,10,12,128,256,384,512 -algorithms packed,horspool,bom
		bench -suite caseless -tier generic -texts prose -lengths 24,32,48 -algorithms packed,qgram
		;;
	setup) # the one-shot call, which prepares, beside a Finder, which has
		bench -suite matrix -tier avx2 -texts prose,random4 -sizes 256,2K,4K,16K,32K,64K,256K -lengths 8,32,256
		;;
	map | hostile | caseless)
		bench -suite "$1" -tier avx2
		;;
	sets)
		bench -suite sets -tier avx2 -texts prose,random4 -algorithms teddy,qgram,aho-corasick
		;;
	regexp)
		bench -suite regexp,regexp-no-literal,regexp-lines,regexp-calls,regexp-compile,regexp-first,regexp-service -tier avx2
		;;
	regexp-sets)
		bench -suite regexp-set-files,regexp-set-lines,regexp-set-compile -tier avx2
		;;
	streams) # each step of a bit-stream program alone, and then whole expressions
		go test ../internal/kernel -run '^$' -bench Steps -benchtime 40ms
		bench -suite regexp-no-literal -tier avx2
		;;
	fuzzy)
		bench -suite fuzzy,fuzzy-reads -tier avx2 -algorithms pieces,bit-streams,myers
		;;
	*)
		echo "thresholds.sh: no measurement named $1" >&2
		exit 2
		;;
	esac
}

[ $# -gt 0 ] || set -- loops filters classes generic setup map hostile caseless sets regexp regexp-sets streams fuzzy
for name; do
	echo "#### $name"
	measure "$name"
done
