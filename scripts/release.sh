#!/usr/bin/env bash
# Builds a release of HEAD in the given folder, which must be new or empty: a source
# archive, static binaries and SHA256SUMS. Changes that are not committed play no part.
#
#   HAYRAKE_TARGETS  the OS/ARCH pairs to build the command for
set -euo pipefail

if (($# != 1)); then
	echo "usage: $0 FOLDER" >&2
	exit 2
fi
mkdir -p "$1"
out=$(cd "$1" && pwd)
if [[ $(ls -A "$out") ]]; then
	echo "$0: $out is not empty" >&2
	exit 1
fi
read -r -a targets <<<"${HAYRAKE_TARGETS:-linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64}"

# The go command takes the version that it stamps from a clean clone.
clone=$(mktemp -d)
trap 'rm -rf "$clone"' EXIT
git -c advice.detachedHead=false clone --quiet "$(dirname "$0")/.." "$clone"
cd "$clone"
name=hayrake-$(git describe --tags --always)

git archive --prefix="$name/" --output="$out/$name.tar.gz" HEAD
for target in "${targets[@]}"; do
	export GOOS=${target%/*} GOARCH=${target#*/}
	CGO_ENABLED=0 GOAMD64=v1 GOARM64=v8.0 GOFLAGS=-mod=readonly go build -trimpath -buildvcs=true -ldflags=-s \
		-o "$out/$name-$GOOS-$GOARCH$(go env GOEXE)" ./cmd/hayrake
done

cd "$out"
sha256sum "$name"* | tee SHA256SUMS
