#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# The HTML report: its scripts pass the type checker and the linter, and the page
# works in Chromium. The notices of two bundlers have each holder under its license.

# shellcheck source=.ci/lib.sh
source .ci/lib.sh

need_apt chromium poppler-utils
command -v npm >/dev/null || fail "the report's checks need Node.js 20.19 or later, with npm"

tools=$CI_CACHE/report
if ! cmp -s .ci/report/package-lock.json "$tools/installed"; then
  mkdir -p "$tools"
  cp .ci/report/package*.json "$tools"
  npm --prefix "$tools" ci --silent --ignore-scripts --no-audit --no-fund
  cp .ci/report/package-lock.json "$tools/installed"
fi

bundlers=$CI_CACHE/vite-6.4.6-rollup-4.71.1
if [ ! -d "$bundlers" ]; then
  npm install --prefix "$WORK/bundlers" --silent --ignore-scripts --no-audit --no-fund --omit optional vite@6.4.6 rollup@4.71.1
  mv "$WORK/bundlers" "$bundlers"
fi

# The checks run on a copy, so that no node_modules lands in the repository.
cp -r .ci/report "$WORK/checks"
cp -r internal/command/report/page "$WORK/checks"
ln -s "$tools/node_modules" "$WORK/checks"
cd "$WORK/checks"
node_modules/.bin/tsc
node_modules/.bin/eslint --max-warnings 0 .
CHROMIUM=$(command -v chromium) WORK=$WORK BUNDLERS=$bundlers node --test --test-reporter spec notices.test.mjs report.test.mjs
