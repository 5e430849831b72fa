#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# Compares the table of license classes with two public lists. The table may be
# stricter than they are if its row says why, and never milder.

SPDXGEN=unused # so that no binary is built
# shellcheck source=.ci/lib.sh
source .ci/lib.sh

need_apt jq
command -v npm >/dev/null || fail "the public lists come from npm, which is not installed"

# compare PACKAGE JQ_FILTER AGREEING_CLASSES
compare() {
  local archive
  archive=$(npm pack --silent --pack-destination "$WORK" "$1")
  tar --extract --to-stdout --file "$WORK/$archive" package/index.json | jq --raw-output "$2" >"$WORK/ids"
  awk -v list="$1" -v agreeing="$3" '
    NR == FNR { listed[$1]; next }
    !($1 in listed) { next }
    { compared++ }
    $2 ~ agreeing { agreed++; next }
    $2 ~ /permissive|public-domain/ || !/#/ { print "unexplained: " $0; faults++ }
    END { print list ": " agreed " of " compared " agree"; exit faults || !compared }
  ' "$WORK/ids" internal/conclude/class/licenses.txt || fail "the classes differ from $1"
}

compare @blueoak/list@15.0.0 '.[].licenses[].id' 'permissive|public-domain'
compare spdx-copyleft@1.0.0 '.[]' copyleft
