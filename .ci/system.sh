#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# Compares the packages, files and edges that a scan finds with the listings of
# rpm and dpkg: for databases and packages that rpm makes, for a .deb from
# Debian, and for a Debian system.

source .ci/lib.sh
source .ci/vendored/lib.sh
need_apt jq rpm sqlite3 db-util
need_validator
need_debian_root

scan() { "$SPDXGEN" --quiet -o "$WORK/scan.json" "$@"; }

# related TYPE: the names on both sides of each such relationship from a package.
related() {
  jq -r --arg type "$1" '(INDEX(.packages[]; .SPDXID) | map_values(.name)) as $packages
    | (INDEX(.files[]?; .SPDXID) | map_values(.fileName[1:])) as $files
    | .relationships[] | select(.relationshipType == $type and $packages[.spdxElementId])
    | [$packages[.spdxElementId], $files[.relatedSpdxElement] // $packages[.relatedSpdxElement]] | @tsv' "$WORK/scan.json"
}

root_package() { jq -r '.packages[0] | [.name, .versionInfo] | @tsv' "$WORK/scan.json"; }
file_names() { jq -r '.files[]?.fileName[1:]' "$WORK/scan.json"; }

# rpm_files ARGUMENT...: the package and path of each regular file.
rpm_files() { "$@" --queryformat '[%{FILEMODES:perms}\t%{=NAME}\t%{FILENAMES}\n]' | grep '^-' | cut -f2,3; }

made=$WORK/made
internal/component/ecosystem/rpm/rpmdb/testdata/make.sh "$made"
rpm=(rpm --root "$made/root" --dbpath /var/lib/rpm)
versions=$("${rpm[@]}" --query --all --queryformat '%{NAME}\t%{EVR}\n')
files=$(rpm_files "${rpm[@]}" --query --all)
# A package is needed by those that would break without it.
edges=$(cut -f1 <<<"$versions" | while read -r name; do
  { "${rpm[@]}" --erase --test "$name" 2>&1 || true; } |
    sed -nE "s/.* is needed by \(installed\) (.*)-[^-]+-[^-]+$/\1\t$name/p"
done | sort -u)

same_as_rpm() {
  scan "$made/root"
  same "$1: packages and versions" "$versions" "$(listed "$WORK/scan.json" rpm | cut -f1,2)"
  same "$1: files" "$files" "$(related CONTAINS | grep -v ^root)"
  same "$1: edges" "$edges" "$(related DEPENDS_ON)"
  validate "$WORK/scan.json"
}

same_as_rpm "SQLite database"
rm "$made"/root/var/lib/rpm/*
cp "$made/berkeley/Packages" "$made/root/var/lib/rpm/"
same "Berkeley DB: what rpm reads" "$versions" \
  "$("${rpm[@]}" --define '_db_backend bdb_ro' --query --all --queryformat '%{NAME}\t%{EVR}\n' 2>/dev/null)"
same_as_rpm "Berkeley DB"

for package in "$made"/rpms/{pad,libpad,pad-data}.rpm; do
  scan "$package"
  same "${package##*/}: name and version" "$(rpm --query --queryformat '%{NAME}\t%{EVR}\n' --package "$package")" "$(root_package)"
  same "${package##*/}: files" "$(rpm_files rpm --query --package "$package" | cut -f2)" "$(file_names)"
done
scan "$made/rpms"
same "a folder of .rpm files: packages and versions" "$versions" "$(listed "$WORK/scan.json" rpm | cut -f1,2)"
same "a folder of .rpm files: edges" "$edges" "$(related DEPENDS_ON)"

(cd "$WORK" && { apt-get -qq download tar 2>/dev/null || { apt-get -qq update && apt-get -qq download tar; }; })
deb=$(echo "$WORK"/tar_*.deb)
scan "$deb"
# shellcheck disable=SC2016 # These are dpkg's variables.
same "a .deb: name and version" "$(dpkg-deb --show --showformat '${Package}\t${Version}\n' "$deb")" "$(root_package)"
same "a .deb: files" "$(dpkg-deb --contents "$deb" | awk '/^[-h]/ { print substr($6, 2) }')" "$(file_names | grep -v ^/DEBIAN/)"
same "a .deb: edges" "$(dpkg-deb --field "$deb" Pre-Depends Depends | sed -E 's/^[A-Za-z-]+: //' | tr , '\n' | awk '{ print "tar\t" $1 }')" \
  "$(related DEPENDS_ON)"
validate "$WORK/scan.json"

# Of the alternatives of a dependency, the first that is installed or provided counts.
scan --omit-files "$DEBIAN_ROOT"
# shellcheck disable=SC2016
same "a Debian system: edges" "$(dpkg-query --admindir "$DEBIAN_ROOT/var/lib/dpkg" -W -f '${Package}\t${Provides}\t${Pre-Depends}, ${Depends}\n' |
  sed -E 's/ \([^)]*\)|:any| //g' | jq -Rnr '[inputs | split("\t")] as $all
    | ([$all[] | .[0] as $name | .[1] | split(",")[] | {(.): $name}] + [$all[] | {(.[0]): .[0]}] | add) as $provider
    | $all[] | .[0] as $name | [.[2] | split(",")[] | [split("|")[] | $provider[.] // empty][0] // empty] | unique[]
    | select(. != $name) | [$name, .] | @tsv')" "$(related DEPENDS_ON)"
