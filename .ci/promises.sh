#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# What was written against a release still works: its Go API, its flags,
# exit statuses and JSON keys, and the documents, configs and baselines that users stored.

# shellcheck source=.ci/lib.sh
source .ci/lib.sh
need_apt jq zip
need_go golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5

releases=(e3f92f7 f7c893e)
module=github.com/spdxgen/spdxgen
repository=$PWD

# keeps WHAT OLD NEW: each line of the list OLD is in NEW.
keeps() {
  local lost
  [ -n "$2" ] || fail "$1: there is nothing to compare"
  lost=$(comm -23 <(sort -u <<<"$2") <(sort -u <<<"$3"))
  [ -z "$lost" ] || fail "$1 lost: $lost"
}

flags() { "$@" --help | grep -oP '^ +(-\w, )?--[\w-]+' | grep -oP -- '-[\w-]+'; }

# outcome PROGRAM ARGUMENT...: the exit status, and the path of each key of the JSON.
outcome() {
  local status=0
  "$@" --format json >"$WORK/out.json" 2>/dev/null || status=$?
  echo "exit $status"
  jq -r 'paths | map(strings) | join(".")' "$WORK/out.json"
}

# The checks below run in the release's fixtures, and $old is its program.

check_api() {
  (cd .. && apidiff -m -w "$WORK/api" $module 2>/dev/null)
  (cd "$repository" && apidiff -m -incompatible "$WORK/api" $module) >"$WORK/breaks" 2>"$WORK/log" ||
    fail "apidiff: $(tail "$WORK/log")"
  [ ! -s "$WORK/breaks" ] || fail "the API broke: $(cat "$WORK/breaks")"
}

check_flags() {
  for command in scan check verify diff explain; do
    keeps "the flags of $command" "$(flags "$old" $command)" "$(flags "$SPDXGEN" $command)"
  done
}

check_documents() {
  cp -R vendored delivery
  (cd hello && zip -qr ../delivery/hello.jar .)
  for form in tag-value@2.{1,2,3} rdf@2.{1,2,3} {json,yaml}@2.{2,3} json@3.0; do
    for nested in 0 1; do
      "$old" --quiet --nested $nested delivery -o "$form=document"
      "$SPDXGEN" verify --quiet document delivery >"$WORK/log" || fail "$form with --nested $nested does not verify: $(cat "$WORK/log")"
    done
  done
}

check_configs() {
  "$SPDXGEN" --quiet --config everything.toml everything >/dev/null
  "$SPDXGEN" --quiet --config stored/0.1/config.toml stored/0.1/tree >/dev/null
}

check_baselines() {
  [[ $(flags "$old" check) == *--write-baseline* ]] || return 0
  "$old" check --quiet --allow 0BSD --write-baseline baseline.toml vendored >/dev/null
  grep -q '^\[\[violation]]' baseline.toml || fail "the baseline is empty"
  "$SPDXGEN" check --allow 0BSD --baseline baseline.toml vendored >"$WORK/log" 2>&1 ||
    fail "the baseline no longer excuses all: $(cat "$WORK/log")"
}

check_outcomes() {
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
}

for release in "${releases[@]}"; do
  mkdir "$WORK/$release"
  git -C "$repository" archive "$release" | tar -x -C "$WORK/$release" || fail "the clone lacks the released commit $release"
  old=$WORK/$release/old
  go build -C "$WORK/$release" -o "$old" ./cmd/spdxgen
  cd "$WORK/$release/fixtures"
  for promise in api flags documents configs baselines outcomes; do
    echo "$release: $promise"
    "check_$promise"
  done
done
