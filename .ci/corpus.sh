#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# The awkward cases, and the scores on the labelled corpora in $SHARED.

# shellcheck source=.ci/lib.sh
source .ci/lib.sh

need_shared
for cases in cases audit-cases coverage-cases; do
  "$SHARED/tools/$cases" "$SPDXGEN"
done

# holds NAME 'FIGURE>=LEAST FIGURE<=MOST...' COMMAND...: the command's last line has the figures.
holds() {
  local name=$1 bounds=$2 figures bound figure value
  shift 2
  figures=$("$@" | tail -n 1)
  echo "$name: $figures"
  for bound in $bounds; do
    figure=${bound%%[<>]*}
    value=$(grep -oP " $figure=\K[0-9.]+" <<<"$figures") || fail "$name has no figure $figure"
    awk "BEGIN { exit !($value ${bound#"$figure"}) }" || fail "$name: $figure is $value, and not ${bound#"$figure"}"
  done
}

score() { "$SHARED/tools/score" "$SHARED/corpus/$1.jsonl.gz" "$SPDXGEN"; }

holds spdx-list 'exact>=0.995' score spdx-list
holds licenses 'f1>=0.910 precision>=0.964 noticed>=0.981 quiet>=0.957' score licenses
holds copyrights 'precision>=0.974 recall>=0.952' score copyrights
holds "declared licenses" 'right>=0.97 exact>=0.87' "$SHARED/tools/projects" declared "$SPDXGEN"
holds "file heads" 'right>=0.979 precision>=0.993' "$SHARED/tools/projects" headers "$SPDXGEN" --flat
holds "copied libraries" 'listed>=0.92 version>=0.85 identified>=0.80 wrong_versions<=2 false<=1' "$SHARED/tools/bundled" "$SPDXGEN"
