# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0

name: spdxgen
description: Write a file-level SBOM, and fail the job on a license that the policy does not allow.
author: The spdxgen Authors
branding:
  icon: file-text
  color: blue

inputs:
  path:
    description: The directory, archive or saved image to scan.
    default: .
  config:
    description: A config file for both the scan and the gate.
    default: ""
  output:
    description: The files to write, one on each line. A file's name picks its format. If this is empty, nothing is written.
    default: sbom.spdx.json
  scan-flags:
    description: Further flags for the scan. Quotes work as in a shell, and nothing is expanded.
    default: ""
  check-flags:
    description: The gate's flags, such as --deny 'AGPL-*'. With any, the gate runs.
    default: ""
  check:
    description: Set this to true to run the gate with the policy of the config alone.
    default: "false"
  sarif:
    description: A file for the gate's results in SARIF.
    default: ""
  setup-go:
    description: Set this to false to build with the Go that is on the PATH, which must be 1.26 or later.
    default: "true"

runs:
  using: composite
  steps:
    - if: inputs.setup-go == 'true'
      uses: actions/setup-go@v6
      with:
        go-version: "1.26"
        cache: false

    - name: Build spdxgen
      shell: bash
      env:
        CGO_ENABLED: "0"
        GOWORK: "off"
      run: |
        # The job's own settings may be for another platform, or for its vendor folder.
        unset GOOS GOARCH GOFLAGS
        mkdir -p "$RUNNER_TEMP/spdxgen-bin"
        go build -C "$GITHUB_ACTION_PATH" -trimpath -buildvcs=false -o "$RUNNER_TEMP/spdxgen-bin/" ./cmd/spdxgen
        echo "$RUNNER_TEMP/spdxgen-bin" >>"$GITHUB_PATH"

    - name: Run spdxgen
      shell: bash
      env:
        INPUT_PATH: ${{ inputs.path }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_OUTPUT: ${{ inputs.output }}
        INPUT_SCAN_FLAGS: ${{ inputs.scan-flags }}
        INPUT_CHECK_FLAGS: ${{ inputs.check-flags }}
        INPUT_CHECK: ${{ inputs.check }}
        INPUT_SARIF: ${{ inputs.sarif }}
      run: |
        results=$(mktemp -d "$RUNNER_TEMP/spdxgen.XXXXXX")

        # read_flags TEXT: sets flags to the config, if any, and the words of TEXT.
        read_flags() {
          flags=()
          if [ -n "$INPUT_CONFIG" ]; then flags+=(--config "$INPUT_CONFIG"); fi
          xargs printf '%s\n' <<<"$1" >"$results/words"
          while IFS= read -r word; do
            if [ -n "$word" ]; then flags+=("$word"); fi
          done <"$results/words"
        }

        # The gate runs first and writes outside the tree, so that neither command reads
        # the other's files. Its verdict waits until the documents are written.
        status=0
        if [ "$INPUT_CHECK" = true ] || [ -n "$INPUT_CHECK_FLAGS$INPUT_SARIF" ]; then
          read_flags "$INPUT_CHECK_FLAGS"
          spdxgen check "${flags[@]}" -o "$results/check.sarif" -o "$results/check.md" -- "$INPUT_PATH" || status=$?
          if [ -e "$results/check.md" ]; then cat "$results/check.md" >>"$GITHUB_STEP_SUMMARY"; fi
        fi

        if [ -n "$INPUT_OUTPUT" ]; then
          read_flags "$INPUT_SCAN_FLAGS"
          while IFS= read -r name; do
            if [ -n "$name" ]; then flags+=(--output "$name"); fi
          done <<<"$INPUT_OUTPUT"
          spdxgen scan "${flags[@]}" -- "$INPUT_PATH" || status=$?
        fi

        if [ -n "$INPUT_SARIF" ] && [ -e "$results/check.sarif" ]; then cp "$results/check.sarif" "$INPUT_SARIF"; fi
        exit "$status"
