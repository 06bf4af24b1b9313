name: fuzz

on:
  schedule:
    - cron: "23 3 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  fuzz:
    strategy:
      fail-fast: false
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with:
          go-version: "1.26"
          cache: false # it would bring a stale corpus along with the build cache
      # A cache entry never changes, so each run saves its own and starts from the latest.
      - uses: actions/cache/restore@v4
        with:
          path: ~/.cache/go-build/fuzz
          key: corpus-${{ runner.arch }}-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: corpus-${{ runner.arch }}-
      - run: .ci/run fuzz
        env:
          CI_FUZZ_TIME: 5m
      - if: ${{ !cancelled() }}
        uses: actions/cache/save@v4
        with:
          path: ~/.cache/go-build/fuzz
          key: corpus-${{ runner.arch }}-${{ github.run_id }}-${{ github.run_attempt }}
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: failing-inputs-${{ runner.arch }}
          path: "**/testdata/fuzz"
