#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# The HTML report: its scripts pass the type checker and the linter, and the page
# works in Chromium.

# shellcheck source=.ci/lib.sh
source .ci/lib.sh

need_apt chromium
command -v npm >/dev/null || fail "the report's checks need Node.js 20.19 or later, with npm"

tools=$CI_CACHE/report
if ! cmp -s .ci/report/package-lock.json "$tools/installed"; then
  mkdir -p "$tools"
  cp .ci/report/package*.json "$tools"
  npm --prefix "$tools" ci --silent --ignore-scripts --no-audit --no-fund
  cp .ci/report/package-lock.json "$tools/installed"
fi

# The checks run on a copy, so that no node_modules lands in the repository.
cp -r .ci/report "$WORK/checks"
cp -r internal/command/report/page "$WORK/checks"
ln -s "$tools/node_modules" "$WORK/checks"
cd "$WORK/checks"
node_modules/.bin/tsc
node_modules/.bin/eslint --max-warnings 0 .
CHROMIUM=$(command -v chromium) WORK=$WORK node --test --test-reporter spec report.test.mjs
