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

# holds NAME 'FIGURE=LEAST...' COMMAND...: the command's last line has the figures.
holds() {
  local name=$1 floors=$2 figures floor value
  shift 2
  figures=$("$@" | tail -n 1)
  echo "$name: $figures"
  for floor in $floors; do
    value=$(grep -oP " ${floor%=*}=\K[0-9.]+" <<<"$figures") || fail "$name has no figure ${floor%=*}"
    awk "BEGIN { exit !($value >= ${floor#*=}) }" || fail "$name: ${floor%=*} is $value, below ${floor#*=}"
  done
}

score() { "$SHARED/tools/score" "$SHARED/corpus/$1.jsonl.gz" "$SPDXGEN"; }

holds spdx-list 'exact=0.995' score spdx-list
holds licenses 'f1=0.910 precision=0.964 noticed=0.981 quiet=0.957' score licenses
holds copyrights 'precision=0.974 recall=0.952' score copyrights
holds "declared licenses" 'right=0.97 exact=0.87' "$SHARED/tools/projects" declared "$SPDXGEN"
holds "file heads" 'right=0.979 precision=0.993' "$SHARED/tools/projects" headers "$SPDXGEN" --flat
