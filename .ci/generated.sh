#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0

# Proves that the generated files are current: `go generate`, run on a copy of
# the working tree, changes nothing.
set -euo pipefail
# shellcheck source=.ci/lib.sh
source .ci/lib.sh

command -v mvn >/dev/null || need_apt maven

for copy in committed generated; do
	mkdir "$WORK/$copy"
	git ls-files -z --cached --others --exclude-standard |
		tar --create --null --ignore-failed-read --files-from=- | tar --extract --directory="$WORK/$copy"
done
(cd "$WORK/generated" && go generate ./...)
diff --recursive --brief --no-dereference "$WORK/committed" "$WORK/generated" ||
	fail "generated files are out of date: run go generate ./..."
