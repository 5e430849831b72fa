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
# shellcheck source=.ci/lib-samples.sh
source .ci/lib-samples.sh

need_validator
need_java_tools
need_checkers

# These two keep from each validator what docs/formats.md says it gets wrong.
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

# check NAME: gives the documents in $WORK/NAME to the validators.
check() {
  echo "validating: $1"
  local folder=$WORK/$1 document
  each check_python "$folder"/2.[23].{spdx,json,yaml,rdf}
  each check_java "$folder"/{2.1.{spdx,rdf},2.[23].{spdx,json,yaml,rdf},3.0.json}
  each valid_cyclonedx "$folder/bom.cdx.json"
  [ ! -e "$WORK/refused" ] || fail "$(cat "$WORK/refused")"
  for document in "$folder"/2.[23].{spdx,yaml,rdf}; do
    content "${document%.*}.json" >"$WORK/wanted"
    content "$document" >"$WORK/read"
    quietly diff "$WORK/wanted" "$WORK/read" || fail "${document#"$WORK"/} does not hold what the JSON holds"
  done
}

write_samples
check everything
check awkward
check real

echo "validating: standards"
each check_python "$WORK"/standards/2.3.{spdx,json}
each check_java "$WORK"/standards/{2.3.spdx,3.0.json}
each valid_cyclonedx "$WORK/standards/bom.cdx.json"

# The official tools need minutes for hundreds of files, so they get a few documents of this tree.
echo "validating: repository"
write_all repository . --gitignore --license-list-version 3.26
# The time of the Python tools grows with the square of the files, so they get a part of it.
"$SPDXGEN" --quiet . --gitignore --license-list-version 3.26 --exclude /internal/ -o "$WORK/repository/part.spdx"
each valid_python "$WORK/repository/part.spdx"
each check_java "$WORK"/repository/2.{1.rdf,3.spdx}

echo "validating: ids that are newer than the validators' lists"
mkdir "$WORK/newer"
printf '// SPDX-License-%s: %s\n' Identifier 'BSD-3-Clause-Tso AND GPL-3.0-only WITH rsync-linking-exception' >"$WORK/newer/a.c"
"$SPDXGEN" --quiet "$WORK/newer" --license-list-version 3.26 -o "$WORK/newer.spdx"
refuses valid_python 's/LicenseRef-listed-BSD/BSD/' "$WORK/newer.spdx"
each valid_java "$WORK/newer.spdx"

echo "validating: NTIA, and that each validator can fail"
write_all ntia "$REAL" --flat --supplier 'Organization: Example' --package-version 1.0 --require ntia
each valid_ntia "$WORK"/ntia/2.[23].{spdx,json}
write_all small fixtures/minimal --supplier 'Organization: Example' --package-version 1.0
cd "$WORK/small"
refuses valid_ntia '/^PackageSupplier:/d' "$PWD/2.3.spdx"
refuses valid_python '/^FileChecksum: SHA1/d' "$PWD/2.3.spdx"
refuses valid_java '/^FileCopyrightText:/d' "$PWD/2.1.spdx"
refuses valid_java '/<spdx:fileName>/d' "$PWD/2.3.rdf"
refuses valid_java 's/"sha256"/"sha257"/' "$PWD/3.0.json"
[ ! -e "$WORK/refused" ] || fail "$(cat "$WORK/refused")"
