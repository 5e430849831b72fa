#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# Runs each fuzz target of the repository for an equal share of FUZZ_SECONDS.
# A failing input is left in the package's testdata/fuzz, as a new test.

# This step needs no binary.
SPDXGEN=${SPDXGEN:-unused}
# shellcheck source=.ci/lib.sh
source .ci/lib.sh

: "${FUZZ_SECONDS:=100}"

# Each line is a package's folder and one of its targets.
targets=()
while read -r folder; do
  while read -r name; do
    targets+=("$folder $name")
  done < <(sed -nE 's/^func (Fuzz[A-Za-z0-9_]*)\(.*\*testing\.F\).*/\1/p' "$folder"/*_test.go)
done < <(go list -f '{{if or .TestGoFiles .XTestGoFiles}}{{.Dir}}{{end}}' ./...)
[ ${#targets[@]} -gt 0 ] || fail "no fuzz target was found"

milliseconds=$((1000 * FUZZ_SECONDS / ${#targets[@]}))
echo "${#targets[@]} targets, $milliseconds ms each"

# fuzz FOLDER NAME: runs one target, and leaves its output in $WORK/log.
fuzz() {
  # Minimizing an input would take a minute, which is longer than the whole share.
  go test "$1" -run '^$' -fuzz "^$2\$" -fuzztime "${milliseconds}ms" -fuzzminimizetime 20x >"$WORK/log" 2>&1 && return
  # Before 1.27, Go sometimes reports the end of -fuzztime as the target's only
  # error (go.dev/issue/75804). An input that was being minimized then is saved
  # without a word, so the saved inputs decide.
  [ "$(grep '^    ' "$WORK/log")" = '    context deadline exceeded' ] &&
    go test "$1" -run "^$2\$" -count 1 >>"$WORK/log" 2>&1
}

failed=()
for target in "${targets[@]}"; do
  folder=${target% *} name=${target##* }
  label="${folder#"$PWD"/} $name"
  if fuzz "$folder" "$name"; then
    grep -q '^fuzz: ' "$WORK/log" || fail "$label did not run"
    echo "$label: $(grep '^fuzz: ' "$WORK/log" | tail -n 1)"
  else
    cat "$WORK/log"
    failed+=("$label")
  fi
done
[ ${#failed[@]} -eq 0 ] || fail "${failed[*]}"
