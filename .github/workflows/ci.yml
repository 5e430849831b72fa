# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0

# The steps of .ci/run that need no data from outside the repository.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  steps:
    runs-on: ubuntu-24.04
    container:
      # Debian 12 with Go, as root, which is what the steps expect.
      image: golang:1.26-bookworm
      # BuildKit and debootstrap mount file systems.
      options: --privileged
    strategy:
      fail-fast: false
      matrix:
        steps:
          - test fuzz
          - lint generated promises
          - arm64 report
          - validate standards signing
          - reuse vendored caches locks system classes
          - image
          - docker pipelines
          - release
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The step "promises" builds the releases.
      - name: Install what the steps start from
        run: |
          git config --global --add safe.directory "$PWD"
          apt-get -qq update
          apt-get -qq -y --no-install-recommends install bzip2 default-jdk-headless maven python3-venv xz-utils
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - uses: dtolnay/rust-toolchain@stable
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run ${{ matrix.steps }}
