#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# How the step "locks" compares a document with a tool's listing.

# need_npm PACKAGE@VERSION...: those packages in $NODE_TOOLS.
need_npm() {
  local prefix=$CI_CACHE/lock-tools-npm
  export NODE_TOOLS=$prefix/node_modules
  [ "$(cat "$prefix/installed" 2>/dev/null)" != "$*" ] || return 0
  npm install --silent --prefix "$prefix" --ignore-scripts --no-bin-links --no-audit "$@"
  echo "$*" >"$prefix/installed"
}

# normal: distinct lines, with names as Python's tools write them.
normal() {
  jq -Rr 'split(" ") | map(sub("^(?<name>.[^@]*)"; .name | ascii_downcase | gsub("[_.]"; "-"))) | join(" ")' | sort -u
}

# packages DOCUMENT: "name@version" of each package but the root, and but the code that
# is copied or built into another, of which no package manager knows.
packages() {
  jq -r '.packages[1:][] | select(.comment // "" | test("^It is (a copy of|taken for a copy|built into)") | not)
    | "\(.name)@\(.versionInfo)"' "$1" | normal
}

# edges DOCUMENT: "a@1 b@2" for each dependency.
edges() {
  jq -r 'INDEX(.packages[]; .SPDXID) as $all | .relationships[]
    | if .relationshipType == "DEPENDS_ON" then [.spdxElementId, .relatedSpdxElement]
      elif .relationshipType | endswith("DEPENDENCY_OF") then [.relatedSpdxElement, .spdxElementId] else empty end
    | map($all[.] | "\(.name)@\(.versionInfo)") | join(" ")' "$1" | normal
}

# same_graph FOLDER TOOL: the scan of $WORK/FOLDER equals the tool's listing.
same_graph() {
  local tree=$WORK/$1 listing=$WORK/$2 root
  "$SPDXGEN" --quiet --omit-files -o "$tree.json" "$tree"
  root=$(jq -r '.packages[0] | "\(.name)@\(.versionInfo)"' "$tree.json" | normal)
  same "$1: packages" "$(tr ' ' '\n' <"$listing.edges" | normal | grep -vxF "$root")" "$(packages "$tree.json")"
  same "$1: edges" "$(normal <"$listing.edges")" "$(edges "$tree.json")"
  validate "$tree.json"
  if [ -e "$listing.production" ]; then
    "$SPDXGEN" --quiet --production -o "$tree-production.json" "$tree"
    same "$1: packages under --production" "$(normal <"$listing.production")" "$(packages "$tree-production.json")"
    "$SPDXGEN" verify "$tree-production.json" "$tree" >"$WORK/verify.log" || fail "$1: $(head "$WORK/verify.log")"
  fi
}
