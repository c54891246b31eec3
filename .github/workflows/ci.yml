name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with:
          go-version-file: go.mod
      # Under CI=true a test fails if it lacks an editor or the sample programs,
      # which are not ours to publish. Here it skips.
      - run: go test ./...
        env:
          CI: "false"

  # Any static host can serve this artifact.
  playground:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with:
          go-version-file: go.mod
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      # The tests of the corpus, which is not ours to publish, skip.
      - run: make web test-web
        env:
          CI: "false"
          PALS_BUILT: "1"
      - uses: actions/upload-artifact@v4
        with:
          name: playground
          path: web/dist

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [test, playground]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-go@v5
        with:
          go-version-file: go.mod
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm --prefix vscode-extension ci && npm --prefix web ci
      - run: sudo apt-get update && sudo apt-get install -y qemu-user-static
      - uses: goreleaser/goreleaser-action@v6
        with:
          version: "~> 2.11"
          args: release --clean
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
      # The release is still a draft, so a failure here reaches no user.
      - run: go test -count=1 ./internal/release
        env:
          PALS_DIST: ${{ github.workspace }}/dist
          CI: "false"
