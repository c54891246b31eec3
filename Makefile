NPM := npm --prefix vscode-extension
NPM_PACKAGES := vscode-extension/node_modules/.package-lock.json
WEB := npm --prefix web
# The site is built from the extension's graph view, so it needs those packages too.
WEB_PACKAGES := web/node_modules/.package-lock.json $(NPM_PACKAGES)

# The editor that `make vscode` installs into: code, codium, code-server, ...
CODE ?= code
# Where `make playground` listens.
PORT ?= 8080

export PALS_COMMIT := $(shell git rev-parse HEAD 2>/dev/null)

.PHONY: build test test-go test-editors test-web test-race lint vscode web playground bench bench-web dist

build:
	go build -ldflags "-X main.revision=$(PALS_COMMIT)" -o bin/ ./cmd/pals

# The release test builds in the clients' folders, so theirs come after it, with --jobs too.
test: test-go
	$(MAKE) test-editors test-web

# Under CI=true the release test builds the extension and the site.
test-go: $(WEB_PACKAGES)
	go test $$(go list ./... | grep -v '/editors$$')

# Editors read files that Go's test cache does not see, hence -count=1.
test-editors: $(NPM_PACKAGES)
	go test -count=1 -v ./editors
	$(NPM) test

test-web: $(WEB_PACKAGES)
	$(WEB) test

# The race detector needs a C compiler, so this is not part of `test`.
test-race:
	CGO_ENABLED=1 go test -race -run 'Interleaved|Burst|SlowAnalysis' ./lsp

lint: $(WEB_PACKAGES)
	golangci-lint run
	GOOS=js GOARCH=wasm go vet -trimpath ./lsp ./internal/eventloop ./web/server
	actionlint
	goreleaser check
	$(NPM) run lint
	$(NPM) run typecheck
	$(WEB) run lint
	$(WEB) run typecheck

vscode: $(NPM_PACKAGES)
	$(NPM) run package -- --out "$(CURDIR)/bin/pals.vsix"
	@command -v $(CODE) >/dev/null || { \
		echo "'$(CODE)' is not on PATH. In VS Code, run 'Extensions: Install from VSIX...' and choose bin/pals.vsix."; exit 1; }
	$(CODE) --install-extension bin/pals.vsix --force

web: $(WEB_PACKAGES)
	$(WEB) run build

playground: web
	$(WEB) run serve -- $(PORT)

bench:
	go run ./internal/bench

bench-web: web
	go run ./internal/bench -browser

dist: $(WEB_PACKAGES)
	goreleaser release --snapshot --clean --parallelism 1
	PALS_DIST="$(CURDIR)/dist" go test -count=1 ./internal/release

%/node_modules/.package-lock.json: %/package-lock.json
	npm --prefix $* ci
