#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# Scans what Go, npm, Cargo, pip and debootstrap really install, and compares
# the packages with each one's own list. With $SYFT set to that program, it
# prints Syft's counts too.

source .ci/lib.sh
source .ci/vendored/lib.sh
need_apt jq
need_validator
need_debian_root
inputs=$PWD/.ci/vendored

# scan NAME FOLDER [FLAG...]: writes $WORK/NAME.json, and validates what the flags give.
scan() {
  "$SPDXGEN" --quiet -o "$WORK/$1.json" "$2"
  "$SPDXGEN" --quiet --flat -o "$WORK/flat.json" "$2"
  [ "$(code "$WORK/$1.json")" = "$(code "$WORK/flat.json")" ] || fail "$1: sub-packages change the root's code"
  [ "$(jq '.packages | length' "$WORK/flat.json")" = 1 ] || fail "$1: --flat lists sub-packages"
  "$SPDXGEN" --quiet "${@:3}" -o "$WORK/validated.json" "$2"
  validate "$WORK/validated.json"
  [ -z "${SYFT:-}" ] || SYFT_CHECK_FOR_APP_UPDATE=false "$SYFT" --quiet "dir:$2" -o json | jq -r '
    .artifacts | group_by(.type)[] | "Syft: \(length) \(.[0].type), \(map(select(.licenses != [])) | length) with a license"'
}

# in_order: sorts the words of the last column, so that "A OR B" equals "B/A".
in_order() {
  jq -Rr 'split("\t") | .[-1] |= (gsub("/"; " OR ") | [scan("[^ ()]+")] | unique | join(" ")) | @tsv'
}

# same_licenses WHAT DOCUMENT TYPE: each package declares a license. Where licenses.tsv has
# one license, it is that. Of several, some may be those of bundled code, which
# need only be in the concluded license.
same_licenses() {
  local wrong
  wrong=$(jq -r --arg type "pkg:$3/" --rawfile labels "$inputs/licenses.tsv" '
    def ids: [scan("[^ ()]+")] - ["AND", "OR"];
    ($labels | split("\n") | map(split("\t") | select(length == 2) | {(.[0]): .[1]}) | add) as $label_of
    | [.packages[1:][] | select(any(.externalRefs[]?; .referenceLocator | startswith($type)))]
    | if any(.[]; $label_of[.name]) then .[] else error("no package is in licenses.tsv") end
    | ($label_of[.name] // .licenseDeclared | ids) as $expected
    | select(.licenseDeclared == "NOASSERTION" or (.licenseDeclared | ids) - $expected != [] or $expected - (.licenseConcluded | ids) != [])
    | "\(.name): expected \($label_of[.name]), declared \(.licenseDeclared), concluded \(.licenseConcluded)"' "$2")
  [ -z "$wrong" ] || fail "$1 differ: $wrong"
  echo "$1 agree"
}

# depends DOCUMENT: the names of the packages with files that the root depends on.
depends() {
  jq -r '.packages as $all | .relationships[] | select(.relationshipType == "DEPENDS_ON" and .spdxElementId == $all[0].SPDXID)
    | .relatedSpdxElement as $id | $all[] | select(.SPDXID == $id and .filesAnalyzed).name' "$1"
}

echo "go mod vendor"
mkdir "$WORK/go"
go mod vendor -o "$WORK/go/vendor"
scan go "$WORK/go"
same "Go modules, versions and purls" \
  "$(awk '/^# / { module = $2; version = $3 } /^[^#]/ { print module "\t" version "\tpkg:golang/" module "@" version }' \
    "$WORK/go/vendor/modules.txt" | sed -E 's/(@.*)\+/\1%2B/' | uniq)" "$(listed "$WORK/go.json" golang | cut -f1-3)"
same_licenses "Go licenses" "$WORK/go.json" golang

echo "npm install express"
mkdir "$WORK/npm"
echo '{"name": "app", "version": "1.0.0"}' >"$WORK/npm/package.json"
(cd "$WORK/npm" && npm install --silent --ignore-scripts --no-audit --no-fund --before 2026-12-01 express@5.1.0)
scan npm "$WORK/npm"
same "npm packages, versions, purls and licenses" \
  "$(npm --prefix "$WORK/npm" query ':root *' |
    jq -r '.[] | [.name, .version, "pkg:npm/\(.name | sub("^@"; "%40"))@\(.version)", .license] | @tsv' | in_order)" \
  "$(listed "$WORK/npm.json" npm | in_order)"
same "npm dependencies" express "$(depends "$WORK/npm.json")"

echo "cargo vendor"
mkdir "$WORK/cargo"
cp "$inputs"/Cargo.{toml,lock} "$WORK/cargo/"
(cd "$WORK/cargo" && cargo vendor --quiet --locked >/dev/null && cargo metadata --quiet --locked --format-version 1 >../crates.json)
scan cargo "$WORK/cargo"
same "crates, versions, purls and licenses" \
  "$(jq -r '.packages[] | select(.source) | [.name, .version, "pkg:cargo/\(.name)@\(.version)", .license] | @tsv' "$WORK/crates.json" | in_order)" \
  "$(listed "$WORK/cargo.json" cargo | in_order)"
same "Cargo dependencies" "$(jq -r '.packages[] | select(.source | not).dependencies[].name' "$WORK/crates.json")" "$(depends "$WORK/cargo.json")"

echo "pip install --target"
pip=(python3 -m pip --disable-pip-version-check)
"${pip[@]}" install --quiet --root-user-action ignore --no-deps --only-binary :all: --no-compile --target "$WORK/pip" -r "$inputs/requirements.txt"
scan pip "$WORK/pip"
same "Python packages, versions and purls" \
  "$("${pip[@]}" list --path "$WORK/pip" --format json |
    jq -r '.[] | [.name, .version, "pkg:pypi/\(.name | ascii_downcase | gsub("_"; "-"))@\(.version)"] | @tsv')" \
  "$(listed "$WORK/pip.json" pypi | cut -f1-3)"
same_licenses "Python licenses" "$WORK/pip.json" pypi
[ "$(jq '.packages[0].SPDXID as $root | [.relationships[] | select(.spdxElementId != $root).relatedSpdxElement] as $owned
  | [.files[].SPDXID] - $owned | length' "$WORK/pip.json")" = 0 ] || fail "a file that pip installed is in no package"

echo "debootstrap"
scan debian "$DEBIAN_ROOT" --omit-files # the validator is too slow for all the files
same_as_dpkg "$WORK/debian.json"
if listed "$WORK/debian.json" deb | grep NOASSERTION; then
  fail "a Debian package has no declared license"
fi
same "the files of bash" \
  "$(dpkg-query --admindir "$DEBIAN_ROOT/var/lib/dpkg" -L bash | while read -r path; do
    [ -L "$DEBIAN_ROOT$path" ] || [ ! -f "$DEBIAN_ROOT$path" ] || echo "./$(realpath --relative-to "$DEBIAN_ROOT" "$DEBIAN_ROOT$path")"
  done)" \
  "$(jq -r '(.packages[] | select(.name == "bash").SPDXID) as $bash | INDEX(.files[]; .SPDXID) as $files
    | .relationships[] | select(.spdxElementId == $bash) | $files[.relatedSpdxElement].fileName // empty' "$WORK/debian.json")"
