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

# holds NAME FIGURES FIGURE=LEAST...
holds() {
  local name=$1 figures=${2##*$'\n'} floor value
  shift 2
  echo "$name: $figures"
  for floor; do
    value=$(grep -oP " ${floor%=*}=\K[0-9.]+" <<<" $figures") || fail "$name has no figure ${floor%=*}"
    awk "BEGIN { exit !($value >= ${floor#*=}) }" || fail "$name: ${floor%=*} is $value, below ${floor#*=}"
  done
}

score() { "$SHARED/tools/score" "$SHARED/corpus/$1.jsonl.gz" "$SPDXGEN"; }

holds spdx-list "$(score spdx-list)" exact=0.995
holds licenses "$(score licenses)" f1=0.910 precision=0.964 noticed=0.981 quiet=0.957
holds copyrights "$(score copyrights)" precision=0.974 recall=0.952
holds "declared licenses" "$("$SHARED/tools/projects" declared "$SPDXGEN")" right=0.97 exact=0.87
holds "file heads" "$("$SHARED/tools/projects" headers "$SPDXGEN" --flat)" right=0.979 precision=0.993
