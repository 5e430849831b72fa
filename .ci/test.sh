#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# The README's test command, then the same under the race detector.

# shellcheck source=.ci/lib.sh
source .ci/lib.sh

go test ./...
go test -race -short ./...
