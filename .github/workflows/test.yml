name: test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - arch: amd64
            runner: ubuntu-24.04
            steps: "" # all of them
          - arch: arm64
            runner: ubuntu-24.04-arm
            steps: unit variants
    name: ${{ matrix.arch }}
    runs-on: ${{ matrix.runner }}
    # The benchmark's peers and the emulated guest come from Debian 12's packages.
    container: golang:1.26-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # go get derives a version from the history
      - name: Let go build read the checkout's revision
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run ${{ matrix.steps }}
