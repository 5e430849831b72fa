#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# Each file that REUSE covers gets the licenses and copyrights that the REUSE tool gives it.

# shellcheck source=.ci/lib.sh
source .ci/lib.sh
need_apt jq
need_pip reuse 'reuse[charset-normalizer]==6.3.0'

# Both sides become {name: {licenses, copyrights}}, with a license being one operand of AND.
shape='def operands: [.[] | splits(" AND ") | ltrimstr("(") | rtrimstr(")")] | unique;'

for tree in reuse reuse-dep5; do
  # Outside the checkout, so that the tool does not take this repository for the project.
  cp -R "fixtures/$tree" "$WORK/$tree"
  "$CI_CACHE/reuse/bin/reuse" --suppress-deprecation --root "$WORK/$tree" lint --json >"$WORK/lint.json" ||
    fail "fixtures/$tree does not follow REUSE: $(jq -c .non_compliant "$WORK/lint.json")"
  jq -S "$shape"'[.files[] | {key: .path, value: {
      licenses: [.spdx_expressions[].value] | operands,
      copyrights: [.copyrights[].value | sub("^SPDX-(File|Snippet)CopyrightText: "; "")] | unique}}] | from_entries' \
    "$WORK/lint.json" >"$WORK/theirs.json"

  "$SPDXGEN" --quiet "$WORK/$tree" -o "$WORK/document.json"
  jq -S --slurpfile theirs "$WORK/theirs.json" "$shape"'[.files[] | {key: .fileName[2:], value: {
      licenses: [.licenseConcluded] | operands,
      copyrights: .copyrightText | split("\n") | unique}} | select($theirs[0][.key])] | from_entries' \
    "$WORK/document.json" >"$WORK/ours.json"

  count=$(jq length "$WORK/theirs.json")
  [ "$count" -gt 0 ] || fail "the REUSE tool found no files in fixtures/$tree"
  diff -u "$WORK/theirs.json" "$WORK/ours.json" || fail "fixtures/$tree: we differ from the REUSE tool"
  echo "fixtures/$tree: $count files agree with the REUSE tool"
done
