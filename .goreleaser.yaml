# What `make dist` and the release workflow build.
version: 2
project_name: pals

before:
  hooks:
    - go run ./internal/release/notices bin/THIRD-PARTY-NOTICES.txt
    - npm --prefix web run build

builds:
  - main: ./cmd/pals
    targets: [linux_amd64, linux_arm64, darwin_amd64, darwin_arm64, windows_amd64, windows_arm64]
    env: [CGO_ENABLED=0]
    flags: [-trimpath]
    # In a clone without a remote GoReleaser knows no commit, so the Makefile tells it.
    ldflags: ['-s -w -X main.release={{ .Version }} -X main.revision={{ envOrDefault "PALS_COMMIT" .FullCommit }}']
    mod_timestamp: "{{ .CommitTimestamp }}"
    hooks:
      post:
        - dir: vscode-extension
          cmd: >-
            {{ $target := printf "%s-%s" (replace .Os "windows" "win32") (replace .Arch "amd64" "x64") -}}
            npm run package --
            --target {{ $target }}
            --binary "{{ .Path }}"
            --notices ../bin/THIRD-PARTY-NOTICES.txt
            --out "{{ dir (dir .Path) }}/pals_{{ .Version }}_{{ $target }}.vsix"
            {{ if not .IsSnapshot }}--version {{ .RawVersion }}{{ end }}

archives:
  - formats: [tar.gz]
    format_overrides:
      - goos: windows
        formats: [zip]
    files:
      - README.md
      - docs
      - examples
      - editors/neovim
      - editors/helix
      - editors/emacs
      - src: bin/THIRD-PARTY-NOTICES.txt
        strip_parent: true
  - id: playground
    meta: true
    formats: [zip]
    name_template: "pals_{{ .Version }}_playground"
    files:
      - src: web/dist/*
        strip_parent: true

checksum:
  name_template: checksums.txt
  extra_files:
    - glob: dist/*.vsix

snapshot:
  version_template: "{{ incpatch .Version }}-dev"

release:
  github: { owner: pals-lsp, name: pals }
  draft: true
  extra_files:
    - glob: dist/*.vsix
