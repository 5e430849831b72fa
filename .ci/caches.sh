#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# Scans real projects as they are checked out, with --caches. Their packages and
# licenses must equal those after vendoring, and Maven's graph must equal Maven's.

source .ci/lib.sh
source .ci/vendored/lib.sh
need_apt jq
need_validator
command -v mvn >/dev/null || need_apt maven default-jre-headless
inputs=$PWD/.ci/vendored

# licenses DOCUMENT TYPE FIELD: the purl of each package of a type, and one of its licenses.
licenses() {
  jq -r --arg type "pkg:$2/" --arg field "$3" '
    .packages[1:][] | (.externalRefs[]?.referenceLocator | select(startswith($type))) as $purl | [$purl, .[$field]] | @tsv' "$1" | sort -u
}

# scan_cached NAME: writes $WORK/NAME.json of the checkout $WORK/NAME, and checks what must hold for any.
scan_cached() {
  local tree=$WORK/$1
  "$SPDXGEN" --quiet -o "$tree-plain.json" "$tree"
  "$SPDXGEN" --quiet --caches -o "$tree.json" -o "$tree.html" -o "notices=$tree.txt" "$tree"
  [ "$(code "$tree.json")" = "$(code "$tree-plain.json")" ] || fail "$1: --caches changes the verification code"
  [ "$(jq -c '[.files[].fileName]' "$tree.json")" = "$(jq -c '[.files[].fileName]' "$tree-plain.json")" ] || fail "$1: --caches lists other files"
  ! grep -lE "$HOME/(\.m2|\.cargo|\.npm|go)/" "$tree".{json,html,txt} || fail "$1: an output names the cache's folder"
  "$SPDXGEN" verify "$tree.json" "$tree" >"$WORK/verify.log" || fail "$1: $(head "$WORK/verify.log")"
  "$SPDXGEN" check --quiet --caches --fail-on absent "$tree" >"$WORK/check.log" || true
  ! grep -E 'Not in the tree|was not read' "$WORK/check.log" || fail "$1: a dependency was not found in the cache"
  grep -q 'Read in caches' "$WORK/check.log" || fail "$1: nothing was read in a cache"
}

# same_as_vendored NAME TYPE: $WORK/NAME has been vendored since scan_cached.
same_as_vendored() {
  local field
  "$SPDXGEN" --quiet --omit-files -o "$WORK/$1-vendored.json" "$WORK/$1"
  for field in licenseDeclared licenseConcluded; do
    same "$1: packages and $field" "$(licenses "$WORK/$1-vendored.json" "$2" "$field")" "$(licenses "$WORK/$1.json" "$2" "$field")"
  done
}

echo "Go"
cp -r --no-preserve=mode "$(cd "$WORK" && go mod download -json github.com/hashicorp/go-retryablehttp@v0.7.7 | jq -r .Dir)" "$WORK/go"
go -C "$WORK/go" mod download
scan_cached go
validate "$WORK/go.json"
go -C "$WORK/go" mod vendor
same_as_vendored go golang

echo "Cargo"
mkdir "$WORK/cargo"
cp "$inputs"/Cargo.{toml,lock} "$WORK/cargo/"
(cd "$WORK/cargo" && cargo fetch --quiet --locked)
scan_cached cargo
(cd "$WORK/cargo" && cargo vendor --quiet --locked >/dev/null)
same_as_vendored cargo cargo

echo "npm"
mkdir "$WORK/npm"
echo '{"name": "app", "version": "1.0.0"}' >"$WORK/npm/package.json"
(cd "$WORK/npm" && npm install --silent --ignore-scripts --no-audit --no-fund --before 2026-12-01 express@5.1.0)
mv "$WORK/npm/node_modules" "$WORK/"
scan_cached npm
mv "$WORK/node_modules" "$WORK/npm/"
same_as_vendored npm npm

plugin=org.apache.maven.plugins:maven-dependency-plugin:2.8
maven() { (cd "$WORK/$1" && mvn --batch-mode --quiet "${@:2}"); }

# maven_artifacts DOCUMENT: GROUP:ARTIFACT:VERSION of each dependency that was not shaded into another.
maven_artifacts() {
  jq -r '[.relationships[] | if .relationshipType == "DEPENDS_ON" then .relatedSpdxElement
      elif .relationshipType == "DEV_DEPENDENCY_OF" then .spdxElementId else empty end] as $needed
    | ($needed - [.relationships[] | select(.relationshipType == "CONTAINS").relatedSpdxElement]) as $apart
    | .packages[1:][] | select(.SPDXID | IN($apart[])).externalRefs[].referenceLocator | select(startswith("pkg:maven/"))
    | sub("^pkg:maven/"; "") | sub("\\?.*"; "") | gsub("[/@]"; ":")' "$1"
}

# same_as_maven NAME: the dependencies of $WORK/NAME are those that Maven lists, and
# --production keeps those that are not for tests.
same_as_maven() {
  local tree=$WORK/$1 lost
  maven "$1" $plugin:list -DoutputFile="$tree.list"
  scan_cached "$1"
  # A line is GROUP:ARTIFACT:TYPE[:CLASSIFIER]:VERSION:SCOPE.
  awk -F: 'NF >= 5 { sub(/^ +/, ""); print $1 ":" $2 ":" $(NF - 1), $NF }' "$tree.list" >"$tree.scopes"
  same "$1: the artifacts and Maven's" "$(cut -d' ' -f1 "$tree.scopes")" "$(maven_artifacts "$tree.json")"
  "$SPDXGEN" --quiet --caches --production -o "$tree-production.json" "$tree"
  lost=$(comm -23 <(awk '$2 != "test" { print $1 }' "$tree.scopes" | sort) <(maven_artifacts "$tree-production.json" | sort))
  [ -z "$lost" ] || fail "$1: --production drops what ships: $lost"
}

echo "Maven"
mkdir "$WORK/spring-boot"
cp "$inputs/spring-boot.xml" "$WORK/spring-boot/pom.xml"
same_as_maven spring-boot
for artifact in org.glassfish.jersey.core:jersey-server:3.1.9 io.dropwizard.metrics:metrics-json:4.2.28; do
  name=$(cut -d: -f2 <<<"$artifact")
  mkdir "$WORK/$name"
  maven "$name" $plugin:copy -Dartifact="$artifact:pom" -DoutputDirectory=.
  mv "$WORK/$name"/*.pom "$WORK/$name/pom.xml"
  same_as_maven "$name"
done
validate "$WORK/jersey-server.json"
maven spring-boot $plugin:copy-dependencies -DoutputDirectory=lib -Dmdep.copyPom -Dmdep.addParentPoms
same_as_vendored spring-boot maven
