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

# packages DOCUMENT: "name@version" of each package but the root.
packages() { jq -r '.packages[1:][] | "\(.name)@\(.versionInfo)"' "$1" | normal; }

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
  [ -n "${SYFT:-}" ] || return 0
  SYFT_CHECK_FOR_APP_UPDATE=false SYFT_JAVASCRIPT_INCLUDE_DEV_DEPENDENCIES=true "$SYFT" --quiet "dir:$tree" -o spdx-json >"$tree-syft.json"
  echo "| $1 | $(normal <"$listing.edges" | wc -l) | $(counts "$tree.json" "$listing") | $(counts "$tree-syft.json" "$listing") |"
}

# counts DOCUMENT LISTING: its distinct packages, its edges that are in the
# listing and those that are not, and its packages with a purl and with a
# declared license. Syft's package for the scanned folder does not count.
counts() {
  local right wrong
  right=$(comm -12 <(edges "$1") <(normal <"$2.edges") | wc -l)
  wrong=$(comm -23 <(edges "$1") <(normal <"$2.edges") | wc -l)
  jq -r --arg edges "$right + $wrong" '
    def count(f): map(select(f) | [.name, .versionInfo]) | unique | length;
    .packages | map(select(.SPDXID | contains("DocumentRoot") | not))
    | [count(true), $edges, count(any(.externalRefs[]?; .referenceType == "purl")), count(.licenseDeclared != "NOASSERTION")] | join(" | ")' "$1"
}
