#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# The documents that the validators are given. Source .ci/lib.sh first.

# write_all NAME ARGUMENT...: one scan to $WORK/NAME/VERSION.EXTENSION, in all pairs, and
# to $WORK/NAME/bom.cdx.json.
write_all() {
  local folder=$WORK/$1 outputs=() pair format
  shift
  mkdir "$folder"
  for pair in 2.1.{spdx,rdf} 2.{2,3}.{spdx,json,yaml,rdf} 3.0.json; do
    format=${pair##*.}
    outputs+=(-o "${format/spdx/tag-value}@${pair%.*}=$folder/$pair")
  done
  "$SPDXGEN" --quiet "$@" "${outputs[@]}" -o "$folder/bom.cdx.json"
}

# write_samples: all pairs of three inputs, in $WORK/everything, $WORK/awkward and
# $WORK/real. Two more scans are held to CISA and BSI, in $WORK/standards.
write_samples() {
  # Names and texts that Git, Windows or a Go module cannot hold.
  local awkward=$WORK/tree name
  cp -r fixtures/vendored "$awkward"
  for name in $'line\nPackageName: forged' $'caf\xe9' ' both ends ' 'a<text>b' 'x: "y" & <z> #1' '100%' $'\e[2J' '日本語' 'back\slash'; do
    printf '/* Copyright 2026 Example & Sons <a@example.org>\n * Authors: Person: Pat Example\n */\n' >"$awkward/$name"
  done
  printf '%s\n' 'Proprietary and confidential. You may not copy, modify or distribute this </text>' \
    $'FileName: ./forged <text> ]]> \f \x01 file without a written license from Example Ltd.' >"$awkward/terms.txt"

  write_all everything fixtures/everything --config fixtures/everything.toml --checksum SHA224,SHA256,SHA384,SHA512,SHA3,MD5,BLAKE2b
  write_all awkward "$awkward"
  go mod download github.com/zeebo/blake3
  REAL=$(go list -m -f '{{.Dir}}' github.com/zeebo/blake3)
  write_all real "$REAL"

  local folder=$WORK/standards
  mkdir "$folder"
  "$SPDXGEN" --quiet fixtures/vendored --config .ci/standards.toml --require cisa -o "$folder/2.3.spdx" -o "$folder/2.3.json"
  tar -C fixtures -czf "$WORK/vendored-1.0.tar.gz" vendored
  "$SPDXGEN" --quiet "$WORK/vendored-1.0.tar.gz" --config .ci/standards.toml --require cisa,bsi -o "$folder/3.0.json" -o "$folder/bom.cdx.json"
}
