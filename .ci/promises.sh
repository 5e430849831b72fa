#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# What was written against the last release still works: its Go API, its flags,
# exit statuses and JSON keys, and the documents and configs that users stored.

# shellcheck source=.ci/lib.sh
source .ci/lib.sh
need_apt jq zip
need_go golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5

released=e3f92f7
module=github.com/spdxgen/spdxgen
mkdir "$WORK/released"
git archive $released | tar -x -C "$WORK/released" || fail "the clone lacks the released commit $released"
old=$WORK/old
go build -C "$WORK/released" -o "$old" ./cmd/spdxgen

echo "the Go API"
(cd "$WORK/released" && apidiff -m -w "$WORK/api" $module 2>/dev/null)
apidiff -m -incompatible "$WORK/api" $module >"$WORK/breaks" 2>"$WORK/log" || fail "apidiff: $(tail "$WORK/log")"
[ ! -s "$WORK/breaks" ] || fail "the API broke: $(cat "$WORK/breaks")"

# keeps WHAT OLD NEW: each line of the list OLD is in NEW.
keeps() {
  local lost
  [ -n "$2" ] || fail "$1: there is nothing to compare"
  lost=$(comm -23 <(sort -u <<<"$2") <(sort -u <<<"$3"))
  [ -z "$lost" ] || fail "$1 lost: $lost"
}

echo "flags"
flags() { "$@" --help | grep -oP '^ +(-\w, )?--[\w-]+' | grep -oP -- '-[\w-]+'; }
for command in scan check verify diff explain; do
  keeps "the flags of $command" "$(flags "$old" $command)" "$(flags "$SPDXGEN" $command)"
done

cd "$WORK/released/fixtures"
cp -R vendored delivery
(cd hello && zip -qr ../delivery/hello.jar .)

echo "documents"
for form in tag-value@2.{1,2,3} rdf@2.{1,2,3} {json,yaml}@2.{2,3} json@3.0; do
  for nested in 0 1; do
    "$old" --quiet --nested $nested delivery -o "$form=document"
    "$SPDXGEN" verify --quiet document delivery >"$WORK/log" || fail "$form with --nested $nested does not verify: $(cat "$WORK/log")"
  done
done

echo "configs"
"$SPDXGEN" --quiet --config everything.toml everything >/dev/null
"$SPDXGEN" --quiet --config stored/0.1/config.toml stored/0.1/tree >/dev/null

# outcome PROGRAM ARGUMENT...: the exit status, and the path of each key of the JSON.
outcome() {
  local status=0
  "$@" --format json >"$WORK/out.json" 2>/dev/null || status=$?
  echo "exit $status"
  jq -r 'paths | map(strings) | join(".")' "$WORK/out.json"
}

echo "exit statuses and JSON keys"
"$old" --quiet hello -o hello.spdx
while read -ra arguments; do
  keeps "spdxgen ${arguments[*]}" "$(outcome "$old" "${arguments[@]}")" "$(outcome "$SPDXGEN" "${arguments[@]}")"
done <<'COMMANDS'
scan vendored
scan missing
check --deny MIT vendored
check --deny AGPL-* hello
check --config stored/0.1/config.toml stored/0.1/tree
check hello
verify hello.spdx hello
verify hello.spdx minimal
diff hello vendored
diff hello.spdx hello
explain hello/hello.js
explain hello/LICENSE
COMMANDS
