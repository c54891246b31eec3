NPM := npm --prefix vscode-extension
NPM_PACKAGES := vscode-extension/node_modules/.package-lock.json

# The editor that `make vscode` installs into: code, codium, code-server, ...
CODE ?= code

export PALS_COMMIT := $(shell git rev-parse HEAD 2>/dev/null)

.PHONY: build test test-go test-editors test-race lint vscode bench dist

build:
	go build -ldflags "-X main.revision=$(PALS_COMMIT)" -o bin/ ./cmd/pals

test: test-go test-editors

test-go: $(NPM_PACKAGES)
	go test $$(go list ./... | grep -v '/editors$$')

# Editors read files that Go's test cache does not see, hence -count=1.
test-editors: $(NPM_PACKAGES)
	go test -count=1 -v ./editors
	$(NPM) test

# The race detector needs a C compiler, so this is not part of `test`.
test-race:
	go test -race -run 'Interleaved|Burst|SlowAnalysis' ./lsp

lint: $(NPM_PACKAGES)
	golangci-lint run
	GOOS=js GOARCH=wasm go vet ./lsp
	actionlint
	goreleaser check
	$(NPM) run lint
	$(NPM) run typecheck

vscode: $(NPM_PACKAGES)
	$(NPM) run package -- --out "$(CURDIR)/bin/pals.vsix"
	@command -v $(CODE) >/dev/null || { \
		echo "'$(CODE)' is not on PATH. In VS Code, run 'Extensions: Install from VSIX...' and choose bin/pals.vsix."; exit 1; }
	$(CODE) --install-extension bin/pals.vsix --force

bench:
	go run ./internal/bench

dist: $(NPM_PACKAGES)
	goreleaser release --snapshot --clean --parallelism 1
	PALS_DIST="$(CURDIR)/dist" go test -count=1 ./internal/release

$(NPM_PACKAGES): vscode-extension/package-lock.json
	$(NPM) ci
