#!/bin/sh
# Builds the Rust peers into the static library that the "peers" build tag links.
# It needs no network: the crates come from Debian's librust-*-dev packages, or from
# the vendor folder that CRATES names.
set -eu

crates=${CRATES:-/usr/share/cargo/registry}
if ! command -v cargo >/dev/null; then
	echo "build-peers.sh: cargo is not installed" >&2
	exit 1
fi
for crate in aho-corasick memchr regex; do
	if ! ls -d "$crates/$crate"* >/dev/null 2>&1; then
		echo "build-peers.sh: no $crate crate in $crates: install librust-$crate-dev or set CRATES" >&2
		exit 1
	fi
done
crates=$(cd "$crates" && pwd)

cd "$(dirname "$0")/rust"
rm -f Cargo.lock
cargo build --release --offline --target-dir target \
	--config 'source.crates-io.replace-with="local"' \
	--config "source.local.directory=\"$crates\""
