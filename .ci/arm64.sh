#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# The tests and the binary for arm64, under qemu-user. Its documents must be those
# of amd64, byte for byte.

# shellcheck source=.ci/lib.sh
source .ci/lib.sh
need_apt qemu-user xz-utils

# Tests start the program again, which only the kernel's binfmt_misc can do for a
# foreign binary. -short leaves those out.
GOARCH=arm64 CGO_ENABLED=0 go test -short -exec qemu-aarch64 ./...

GOARCH=arm64 CGO_ENABLED=0 go build -o "$WORK/arm64" ./cmd/spdxgen
tar -C "$(go env GOROOT)/src" -cJf "$WORK/crypto.tar.xz" crypto/tls
for input in fixtures internal "$(go env GOROOT)/src/cmd/vendor" "$WORK/crypto.tar.xz"; do
  SOURCE_DATE_EPOCH=1 "$SPDXGEN" --quiet "$input" -o "$WORK/amd64.spdx"
  SOURCE_DATE_EPOCH=1 qemu-aarch64 "$WORK/arm64" --quiet "$input" -o "$WORK/arm64.spdx"
  cmp "$WORK/amd64.spdx" "$WORK/arm64.spdx" || fail "the documents of $input differ"
  echo "$input: $(grep -c '^FileName: ' "$WORK/arm64.spdx") files, the same on both"
done
