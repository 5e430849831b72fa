#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# The independent validators, for any step. Source .ci/lib.sh first.
#
# Each valid_* function takes one document, installs what it needs, and returns
# 0 if the document passes. Else it prints why and returns 1. The document's name
# ends in .spdx, .json, .yaml or .rdf. docs/formats.md lists where a validator is
# itself wrong.

# quietly COMMAND...: shows the output only if the command fails.
quietly() {
  local output
  output=$("$@" 2>&1) && return 0
  head -n 30 <<<"$output" | cut -c 1-400 >&2
  return 1
}

# valid_python DOCUMENT [OPTION...]: the official Python tools, for SPDX 2.2 and 2.3.
valid_python() {
  need_validator
  quietly pyspdxtools -i "$@"
}

need_java_tools() {
  local version=2.0.1
  JAVA_TOOLS=$CI_CACHE/java/tools-java-$version-jar-with-dependencies.jar
  [ ! -e "$JAVA_TOOLS" ] || return 0
  command -v mvn >/dev/null || need_apt maven default-jre-headless
  (cd "$WORK" && mvn --batch-mode --quiet org.apache.maven.plugins:maven-dependency-plugin:2.8:copy \
    -Dartifact=org.spdx:tools-java:$version:jar:jar-with-dependencies -DoutputDirectory="$CI_CACHE/java")
}

# valid_java DOCUMENT: the official Java tools, for every version, with their bundled
# license list. This release documents the second property and obeys the first.
# On SPDX 3 it takes about half a second for each file.
valid_java() {
  need_java_tools
  local type=() output
  ! grep -q '"@context"' <(head -c 200 "$1") || type=(JSONLD)
  output=$(java -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dfile.encoding=UTF-8 \
    -DSPDXParser.OnlyUseLocalLicenses=true -Dorg.spdx.useJARLicenseInfoOnly=true \
    -jar "$JAVA_TOOLS" Verify "$1" "${type[@]}" 2>&1) &&
    grep -qx 'This SPDX Document is valid.' <<<"$output" && return 0
  sed '/^\[main\] WARN/d; s/Relationship error: //g' <<<"$output" | head -n 30 | cut -c 1-400 >&2
  return 1
}

need_checkers() {
  need_apt jq
  need_pip checkers jsonschema-rs==0.66.1 pyshacl==0.40.2 ntia-conformance-checker==6.0.0 \
    'cyclonedx-python-lib[json-validation]==11.14.0'
}

# valid_schema DOCUMENT: the JSON schema of the document's version.
valid_schema() {
  need_checkers
  local version
  version=$(jq -r '.spdxVersion // "3.0.1" | ltrimstr("SPDX-")' "$1")
  quietly "$CI_CACHE/checkers/bin/python" -c \
    'import json, sys, jsonschema_rs; jsonschema_rs.validate(*(json.load(open(name, "rb")) for name in sys.argv[1:]))' \
    "$SHARED/schemas/spdx-$version"[.-]schema.json "$1"
}

# valid_shacl DOCUMENT: the model of SPDX 3.0.1, with the local context. SHACL cannot
# follow an import, so each imported element gets a stand-in.
valid_shacl() {
  need_checkers
  local model=$SHARED/schemas/spdx-3.0.1-model.ttl copy
  copy=$(mktemp -p "$WORK")
  jq --slurpfile local "$SHARED/schemas/spdx-3.0.1-context.jsonld" '
    .["@context"] = $local[0]["@context"]
    | .["@graph"] += [.["@graph"][].import[]?
        | {type: "IndividualElement", spdxId: .externalSpdxId, creationInfo: "_:creationinfo"}]' "$1" >"$copy" &&
    quietly "$CI_CACHE/checkers/bin/pyshacl" --shacl "$model" --ont-graph "$model" --data-file-format json-ld "$copy"
}

# valid_ntia DOCUMENT: the NTIA's minimum elements, for SPDX 2.2 and 2.3.
valid_ntia() {
  need_checkers
  quietly "$CI_CACHE/checkers/bin/ntia-checker" "$1"
}

# valid_fsct3 DOCUMENT, valid_bsi DOCUMENT: CISA's baseline attributes, and BSI
# TR-03183-2. The checker can pass only SPDX 3.
valid_fsct3() {
  need_checkers
  quietly "$CI_CACHE/checkers/bin/ntia-checker" --sbom-spec spdx3 --comply fsct3-min "$1"
}

valid_bsi() {
  need_checkers
  quietly "$CI_CACHE/checkers/bin/ntia-checker" --sbom-spec spdx3 --comply bsi "$1"
}

# valid_cyclonedx DOCUMENT: the strict validator of CycloneDX's Python library.
valid_cyclonedx() {
  need_checkers
  quietly "$CI_CACHE/checkers/bin/python" -c 'import sys
from cyclonedx.schema import SchemaVersion
from cyclonedx.validation.json import JsonStrictValidator
sys.exit(JsonStrictValidator(SchemaVersion.V1_6).validate_str(open(sys.argv[1], encoding="utf-8").read()))' "$1"
}

# around SCRIPT DOCUMENT: prints the name of a copy that sed has changed.
around() {
  local copy
  copy=$(dirname "$2")/copy-$BASHPID-$(basename "$2")
  sed -E "$1" "$2" >"$copy"
  echo "$copy"
}

# each VALIDATOR DOCUMENT...: runs it on two documents at a time, and lists
# those that it refuses in $WORK/refused.
each() {
  local validator=$1 document
  shift
  for document; do
    [ "$(jobs -rp | wc -l)" -lt 2 ] || wait -n || true
    { "$validator" "$document" || echo "$validator refuses ${document#"$WORK"/}" | tee -a "$WORK/refused" >&2; } &
  done
  wait
}

# refuses VALIDATOR SCRIPT DOCUMENT: the validator must pass the document, and
# refuse the copy that the sed script breaks.
refuses() {
  "$1" "$3" || fail "$1 refuses ${3#"$WORK"/}"
  if "$1" "$(around "$2" "$3")" 2>/dev/null; then fail "$1 passes ${3#"$WORK"/} after $2"; fi
}
