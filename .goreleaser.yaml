# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0

version: 2
project_name: spdxgen
env: [CGO_ENABLED=0]

before:
  hooks:
    # A binary for this machine makes the files that every archive holds, and the SBOMs.
    - rm -rf .release
    - go build -trimpath -ldflags "-X main.version={{ .Version }}" -o .release/spdxgen ./cmd/spdxgen
    - mkdir .release/completions
    - sh -c '.release/spdxgen completion bash >.release/completions/spdxgen.bash'
    - sh -c '.release/spdxgen completion zsh >.release/completions/_spdxgen'
    - sh -c '.release/spdxgen completion fish >.release/completions/spdxgen.fish'
    - sh -c '.release/spdxgen completion powershell >.release/completions/spdxgen.ps1'
    - sh -c '.release/spdxgen man >.release/spdxgen.1'
    - go mod vendor -o .release/vendor
    - .release/spdxgen --quiet --name spdxgen --format notices -o .release/THIRD-PARTY-NOTICES .release/vendor
    - rm -rf .release/vendor

builds:
  - main: ./cmd/spdxgen
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath]
    ldflags: ["-s -w -X main.version={{ .Version }}"]
    mod_timestamp: "{{ .CommitTimestamp }}"

archives:
  - formats: [tar.gz]
    format_overrides:
      - { goos: windows, formats: [zip] }
    wrap_in_directory: true
    files:
      - LICENSE
      - NOTICE
      - README.md
      - { src: .release/THIRD-PARTY-NOTICES, strip_parent: true }
      - { src: .release/completions/*, dst: completions, strip_parent: true }
      - { src: .release/spdxgen.1, dst: man, strip_parent: true }

sboms:
  # The command runs in dist/.
  - artifacts: archive
    cmd: ../.release/spdxgen
    documents: ["{{ .ArtifactName }}.spdx.json"]
    env: ["SOURCE_DATE_EPOCH={{ .CommitTimestamp }}"]
    args:
      - --quiet
      - --name=spdxgen
      - --package-version={{ .Version }}
      - "--supplier=Organization: The spdxgen Authors"
      - --output=$document
      - $artifact

checksum:
  name_template: SHA256SUMS
