#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# Every version and format passes the validators, and the formats of a version
# hold the same content.

# shellcheck source=.ci/lib.sh
source .ci/lib.sh
# shellcheck source=.ci/lib-validators.sh
source .ci/lib-validators.sh

need_validator
need_java_tools
need_checkers

# write_all NAME ARGUMENT...: one scan to $WORK/NAME/VERSION.EXTENSION, in all pairs.
write_all() {
  local folder=$WORK/$1 outputs=() pair format
  shift
  mkdir "$folder"
  for pair in 2.1.{spdx,rdf} 2.{2,3}.{spdx,json,yaml,rdf} 3.0.json; do
    format=${pair##*.}
    outputs+=(-o "${format/spdx/tag-value}@${pair%.*}=$folder/$pair")
  done
  "$SPDXGEN" --quiet "$@" "${outputs[@]}"
}

# around SCRIPT DOCUMENT: prints the name of a copy that sed has changed. Each use
# below keeps from one validator what docs/formats.md says it gets wrong.
around() {
  local copy
  copy=$(dirname "$2")/copy-$BASHPID-$(basename "$2")
  sed -E "$1" "$2" >"$copy"
  echo "$copy"
}

check_python() {
  valid_python "$(around 's/_amendment"/_amends"/; s/(shipType_dataFile|shipType_documentation)"/\1Of"/; s/_testcaseOf"/_testCaseOf"/' "$1")" -o "$1.read.json"
}

check_java() {
  local script='/^SnippetAttributionText:/d; /^ArtifactOfProject/d; /^Review(er|Date|Comment):/d'
  [[ $1 == *.spdx ]] || script='/<spdx:artifactOf>/,/<\/spdx:artifactOf>/d'
  valid_java "$(around "$script" "$1")"
}

# content DOCUMENT: what pyspdxtools read, less the order of lists and of licenses,
# which RDF does not keep, and less the two marks that tag:value has to escape.
content() {
  jq --sort-keys 'walk(
    if type == "array" then unique_by(tojson)
    elif type == "string" then gsub("&lt;(?<mark>/?text)&gt;"; "<\(.mark)>") | gsub("^\\s+|\\s+$"; "")
    elif type == "object" then to_entries | sort_by(.key) | map(
      if .key | test("^license(Concluded|Declared)$") then .value |= ([scan("[^ ()]+")] | unique) else . end) | from_entries
    else . end)' "$1.read.json"
}

# each VALIDATOR DOCUMENT...: runs it on two documents at a time.
each() {
  local validator=$1 document
  shift
  for document; do
    [ "$(jobs -rp | wc -l)" -lt 2 ] || wait -n || true
    { "$validator" "$document" || echo "$validator refuses ${document#"$WORK"/}" | tee -a "$WORK/refused" >&2; } &
  done
  wait
}

# check NAME ARGUMENT...: scans, and gives the documents to the validators.
check() {
  echo "validating: $1"
  write_all "$@"
  local folder=$WORK/$1 document
  each check_python "$folder"/2.[23].{spdx,json,yaml,rdf}
  each check_java "$folder"/{2.1.{spdx,rdf},2.[23].{spdx,json,yaml,rdf},3.0.json}
  each valid_schema "$folder"/{2.2,2.3,3.0}.json
  each valid_shacl "$folder/3.0.json"
  [ ! -e "$WORK/refused" ] || fail "$(cat "$WORK/refused")"
  for document in "$folder"/2.[23].{spdx,yaml,rdf}; do
    content "${document%.*}.json" >"$WORK/wanted"
    content "$document" >"$WORK/read"
    quietly diff "$WORK/wanted" "$WORK/read" || fail "${document#"$WORK"/} does not hold what the JSON holds"
  done
}

# refuses VALIDATOR SCRIPT DOCUMENT: the validator must pass the document, and
# refuse the copy that the sed script breaks.
refuses() {
  "$1" "$3" || fail "$1 refuses ${3#"$WORK"/}"
  if "$1" "$(around "$2" "$3")" 2>/dev/null; then fail "$1 passes ${3#"$WORK"/} after $2"; fi
}

# Names and texts that Git, Windows or a Go module cannot hold.
awkward=$WORK/tree
cp -r fixtures/vendored "$awkward"
for name in $'line\nPackageName: forged' $'caf\xe9' ' both ends ' 'a<text>b' 'x: "y" & <z> #1' '100%' $'\e[2J' '日本語' 'back\slash'; do
  printf '/* Copyright 2026 Example & Sons <a@example.org>\n * Authors: Person: Pat Example\n */\n' >"$awkward/$name"
done
printf '%s\n' 'Proprietary and confidential. You may not copy, modify or distribute this </text>' \
  $'FileName: ./forged <text> ]]> \f \x01 file without a written license from Example Ltd.' >"$awkward/terms.txt"

check everything fixtures/everything --config fixtures/everything.toml --checksum SHA224,SHA256,SHA384,SHA512,SHA3,MD5,BLAKE2b
check awkward "$awkward"
go mod download github.com/zeebo/blake3
real=$(go list -m -f '{{.Dir}}' github.com/zeebo/blake3)
check real "$real"

# The official tools need minutes for hundreds of files, so they get a few documents of this tree.
echo "validating: repository"
write_all repository . --gitignore
each valid_python "$WORK/repository/2.3.spdx"
each check_java "$WORK"/repository/2.{1.rdf,3.spdx}
each valid_schema "$WORK"/repository/{2.2,2.3,3.0}.json

echo "validating: NTIA, and that each validator can fail"
write_all ntia "$real" --flat --supplier 'Organization: Example' --package-version 1.0 --require ntia
each valid_ntia "$WORK"/ntia/2.[23].{spdx,json}
write_all small fixtures/minimal --supplier 'Organization: Example' --package-version 1.0
cd "$WORK/small"
refuses valid_ntia '/^PackageSupplier:/d' "$PWD/2.3.spdx"
refuses valid_python '/^FileChecksum: SHA1/d' "$PWD/2.3.spdx"
refuses valid_java '/^FileCopyrightText:/d' "$PWD/2.1.spdx"
refuses valid_java '/<spdx:fileName>/d' "$PWD/2.3.rdf"
refuses valid_java 's/"sha256"/"sha257"/' "$PWD/3.0.json"
refuses valid_schema 's/"SOURCE"/"SAUCE"/' "$PWD/2.3.json"
refuses valid_schema 's/"sha256"/"sha257"/' "$PWD/3.0.json"
refuses valid_shacl 's/("from": "[^"]*)"/\1-missing"/' "$PWD/3.0.json"
[ ! -e "$WORK/refused" ] || fail "$(cat "$WORK/refused")"
