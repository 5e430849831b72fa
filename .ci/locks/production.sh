#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# Real projects whose test and runtime dependencies overlap, as they are installed.
# --production must keep all that the project's own tool ships.

# keeps_shipped WHAT FOLDER LISTER SHIPPED: what LISTER finds in the production
# document of FOLDER has each line of SHIPPED, and less than the whole document has.
keeps_shipped() {
  local what=$1 tree=$2 lister=$3 shipped=$4 all kept lost
  [ -s "$shipped" ] || fail "$what: the tool lists nothing"
  "$SPDXGEN" --quiet -o "$WORK/all.json" "$tree"
  "$SPDXGEN" --quiet --production -o "$WORK/kept.json" "$tree"
  all=$("$lister" "$WORK/all.json" | wc -l)
  kept=$("$lister" "$WORK/kept.json" | wc -l)
  lost=$(comm -23 <(sort -u "$shipped") <("$lister" "$WORK/kept.json" | sort -u))
  [ -z "$lost" ] || fail "$what: --production drops what ships: $lost"
  [ "$kept" -lt "$all" ] || fail "$what: --production drops nothing"
  echo "$what: the tool ships $(sort -u "$shipped" | wc -l) of $all, and --production keeps those in $kept"
}

# jars DOCUMENT: the names of its Java archives.
jars() { jq -r '.packages[].packageFileName // empty | select(endswith(".jar")) | sub(".*/"; "")' "$1"; }

# maven_project ARTIFACT: a release's POM, with the jars of all its scopes.
maven_project() {
  local plugin=org.apache.maven.plugins:maven-dependency-plugin:2.8 tree=$WORK/maven-${1//:/-}
  command -v mvn >/dev/null || need_apt maven default-jre-headless
  mkdir "$tree"
  (
    cd "$tree" || exit
    mvn --batch-mode --quiet $plugin:copy -Dartifact="$1:pom" -DoutputDirectory=.
    mv ./*.pom pom.xml
    mvn --batch-mode --quiet $plugin:copy-dependencies $plugin:list -DoutputDirectory=lib -DoutputFile="$tree.list"
  )
  # A line is GROUP:ARTIFACT:TYPE[:CLASSIFIER]:VERSION:SCOPE.
  awk -F: '$3 == "jar" && $NF ~ /^(compile|runtime)/ { print $2 "-" $(NF - 1) (NF == 6 ? "-" $4 : "") ".jar" }' "$tree.list" >"$tree.shipped"
  keeps_shipped "$1" "$tree" jars "$tree.shipped"
}

# installed_projects TOOL: the check for a tool whose project has been locked.
installed_projects() {
  case $1 in
  npm)
    (cd "$WORK/npm" && npm ci --ignore-scripts --no-audit >/dev/null)
    normal <"$WORK/npm.production" >"$WORK/npm.shipped"
    keeps_shipped "npm, installed" "$WORK/npm" packages "$WORK/npm.shipped"
    rm "$WORK/npm/package-lock.json"
    keeps_shipped "npm, installed without a lock file" "$WORK/npm" packages "$WORK/npm.shipped"
    ;;
  yarn1)
    (cd "$WORK/yarn1" && yarn1 list --production --json) |
      jq -r 'select(.type == "tree").data.trees | .. | objects | select(.name and (.shadow | not)).name' | normal >"$WORK/yarn1.shipped"
    keeps_shipped "Yarn 1" "$WORK/yarn1" packages "$WORK/yarn1.shipped"
    ;;
  cargo)
    (cd "$WORK/cargo" && cargo vendor --quiet --locked >/dev/null)
    normal <"$WORK/cargo.production" >"$WORK/cargo.shipped"
    keeps_shipped "Cargo, vendored" "$WORK/cargo" packages "$WORK/cargo.shipped"
    ;;
  esac
}
