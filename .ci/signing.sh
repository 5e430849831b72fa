#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# Runs the commands of docs/release.md with new keys and no network, and shows that
# each check can fail.

# shellcheck source=.ci/lib.sh
source .ci/lib.sh
need_apt openssl jq util-linux
need_conda cosign=3.0.4
export COSIGN_PASSWORD=only-for-this-run

# The page's blocks, in their order.
blocks=(openssl-keys sign verify cosign-keys attest verify-attestation)
awk -v folder="$WORK" -v names="${blocks[*]}" 'BEGIN { count = split(names, name) }
  /^```sh$/ { file = folder "/" name[++n] ".sh"; next } /^```$/ { file = "" } file { print >file }
  END { exit n != count }' docs/release.md || fail "docs/release.md does not have ${#blocks[@]} blocks"
tar -C fixtures -czf "$WORK/app.tar.gz" hello
cd "$WORK"

# offline BLOCK: runs it in a namespace that has no network.
offline() {
  unshare --map-root-user --net bash -euo pipefail "$WORK/$1.sh" >"$WORK/log" 2>&1
}

passes() {
  offline "$1" || fail "$1: $(cat "$WORK/log")"
  ! grep -E 'dial (tcp|udp)' "$WORK/log" || fail "$1 tries to reach the network"
}

# refuses BLOCK WHAT COMMAND: in a copy of the folder that the command has changed,
# the block must fail.
refuses() {
  rm -rf "$WORK/changed"
  cp -r "$WORK/signed" "$WORK/changed"
  (cd "$WORK/changed" && "$3")
  if (cd "$WORK/changed" && offline "$1"); then fail "$1 passes $2"; fi
  echo "$1 refuses $2: $(grep -iE -m 1 'error|failure' "$WORK/log" | cut -c 1-120)"
}

change_document() { sed -i 's/"MIT"/"0BSD"/' sbom.spdx.json; }
change_file() { echo >>app.tar.gz; }
change_openssl_key() { passes openssl-keys; }
change_cosign_key() { rm cosign.{key,pub} && passes cosign-keys; }
change_attested_document() {
  jq '.dsseEnvelope.payload |= (@base64d | gsub("\"MIT\""; "\"0BSD\"") | @base64)' "$WORK/signed/app.sigstore.json" >app.sigstore.json
}

mkdir signed
cd signed
mv ../app.tar.gz .
"$SPDXGEN" --quiet app.tar.gz -o sbom.spdx.json -o json@3.0=three.json -o bom.cdx.json
for block in "${blocks[@]}"; do passes "$block"; done
diff <(jq -S . sbom.spdx.json) <(jq -S . attested.spdx.json) || fail "the attestation holds another document"
"$SPDXGEN" verify --quiet attested.spdx.json app.tar.gz

refuses verify "a changed document" change_document
refuses verify "another key" change_openssl_key
refuses verify-attestation "a changed document" change_attested_document
refuses verify-attestation "a changed file" change_file
refuses verify-attestation "another key" change_cosign_key

for pair in three.json=https://spdx.dev/Document/v3 bom.cdx.json=cyclonedx; do
  cp "${pair%%=*}" sbom.spdx.json
  sed "s|spdxjson|${pair#*=}|" "$WORK"/{attest,verify-attestation}.sh >"$WORK/other-type.sh"
  passes other-type
  diff <(jq -S . sbom.spdx.json) <(jq -S . attested.spdx.json) || fail "the attestation of ${pair%%=*} holds another document"
done
