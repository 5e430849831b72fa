#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# The awkward cases, also on arm64, and the scores on the labelled corpora in $SHARED.

# shellcheck source=.ci/lib.sh
source .ci/lib.sh

need_shared
need_arm64
for program in "$SPDXGEN" "$ARM64"; do
  "$SHARED/tools/cases" "$program"
  "$SHARED/tools/audit-cases" "$program"
done

# holds CORPUS FIGURE=LEAST...
holds() {
  local corpus=$1 figures floor value
  shift
  figures=$("$SHARED/tools/score" "$SHARED/corpus/$corpus.jsonl.gz" "$SPDXGEN")
  echo "$corpus: $figures"
  for floor; do
    value=$(grep -oP " ${floor%=*}=\K[0-9.]+" <<<"$figures")
    awk "BEGIN { exit !($value >= ${floor#*=}) }" || fail "$corpus: ${floor%=*} is $value, below ${floor#*=}"
  done
}

holds spdx-list exact=0.995
holds licenses f1=0.904 precision=0.964 noticed=0.981 quiet=0.957
holds copyrights precision=0.973 recall=0.949
