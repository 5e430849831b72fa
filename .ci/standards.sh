#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# For four real inputs: --require asks for what is missing, and with just that
# supplied, the documents pass independent checkers. Syft reads the same purls from
# the CycloneDX as from the SPDX.

# shellcheck source=.ci/lib.sh
source .ci/lib.sh
# shellcheck source=.ci/lib-validators.sh
source .ci/lib-validators.sh
# shellcheck source=.ci/vendored/lib.sh
source .ci/vendored/lib.sh
need_checkers
need_conda syft=1.44.0
need_debian_root
export SYFT_CHECK_FOR_APP_UPDATE=false

# need_inputs: a wheel, a release tarball and an installed npm project, in $INPUTS.
need_inputs() {
  INPUTS=$CI_CACHE/standards-inputs
  [ ! -d "$INPUTS" ] || return 0
  local part=$WORK/inputs mirror apt
  mkdir -p "$part/shop" "$WORK/lists/partial"
  "$CI_CACHE/checkers/bin/pip" --quiet --disable-pip-version-check download --no-deps --dest "$part" requests==2.32.3

  # Debian keeps the tarballs of upstream's releases.
  # shellcheck disable=SC2016 # This is apt's variable.
  mirror=$(apt-get indextargets --no-release-info --format '$(REPO_URI)' | grep -m 1 '/debian/$' || echo http://deb.debian.org/debian/)
  echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror bookworm main" >"$WORK/sources.list"
  apt=(apt-get -qq -oDir::{Etc::SourceList="$WORK/sources.list",Etc::SourceParts=-,State::Lists="$WORK/lists",Cache="$WORK"} -oAPT::Sandbox::User=root)
  "${apt[@]}" update
  (cd "$part" && "${apt[@]}" source --download-only --tar-only jq >/dev/null)

  echo '{"name": "shop", "version": "1.0.0", "license": "MIT"}' >"$part/shop/package.json"
  npm install --prefix "$part/shop" --silent --ignore-scripts --save-exact express@4.21.2
  mv "$part" "$INPUTS"
}
need_inputs

# filled: puts sample values in the place of the error's capitals.
filled() {
  sed 's/: NAME/: Example/; s/(EMAIL)/(sbom@example.org)/; s/"VERSION"/"1.0"/; s/"EXPRESSION"/"MIT"/; s/YEAR HOLDER/2026 Example/
    s/"FILE"/"example.tar.gz"/; s/: DIGITS/: '"$(sha512sum </dev/null | cut -d' ' -f1)"/
}

# supply NAME INPUT STANDARD: the scan must refuse, and then write $WORK/NAME-STANDARD.*
# when it is given the flags and the config that it asked for.
supply() {
  local stem=$WORK/$1-$3 status=0 flags
  local scan=("$SPDXGEN" --quiet "$2" --require "$3" -o "json@3.0=$stem.spdx.json" -o "$stem.cdx.json")
  "${scan[@]}" 2>"$stem.asked" || status=$?
  [[ $status = 2 && ! -e $stem.spdx.json ]] || fail "$1: --require $3 asks for nothing, not even the author"
  mapfile -t flags < <(filled <"$stem.asked" | sed -nE 's/^  (--[a-z-]+) "(.*)"  #.*/\1=\2/p')
  filled <"$stem.asked" | sed '1,/^Put this in a file/d' >"$stem.toml"
  [ "$3" = bsi ] || scan+=(-o "json@2.3=$stem.2.3.json")
  "${scan[@]}" "${flags[@]}" --config "$stem.toml"
  echo "$1, $3: supplied ${flags[*]%%=*} and $(grep -cE '^\[' "$stem.toml" || true) tables"
}

# purls DOCUMENT: those that Syft reads from it. Syft encodes a colon, as in Debian's
# epochs, when it reads SPDX, and leaves it when it reads CycloneDX.
purls() {
  syft convert --quiet "$1" -o json | jq -r '.artifacts[].purl | gsub("%3A"; ":")' | sort -u
}

supply wheel "$INPUTS"/requests-*.whl cisa
supply wheel "$INPUTS"/requests-*.whl bsi
same "the wheel's requirements, at their lowest versions" "certifi 2017.4.17,charset-normalizer 2,idna 2.5,urllib3 1.21.1" \
  "$(jq -r '[.components[] | select(.type != "file") | "\(.name) \(.version)"] | sort | join(",")' "$WORK/wheel-bsi.cdx.json")"
if grep -E '^\[|^  --' "$WORK"/wheel-*.asked | grep -vE -- '--(supplier|originator|creator) '; then
  fail "a wheel that states its license and copyright needs more than three flags"
fi
# BSI asks only for the identity of those (3.2.4), but the checker wants a file and a
# license of every package. So it gets a document for which the user gave them too.
filled >"$WORK/described.toml" <<'TOML'
creator = "Organization: NAME (EMAIL)"
[[other-package]]
match = "*"
license-concluded = "EXPRESSION"
file-name = "FILE"
checksum = "SHA512: DIGITS"
TOML
"$SPDXGEN" --quiet "$INPUTS"/requests-*.whl --require bsi --config "$WORK/described.toml" -o "$WORK/wheel-bsi.spdx.json"
for standard in cisa bsi; do
  supply tarball "$INPUTS"/jq_*.orig.tar.gz $standard
  supply npm "$INPUTS/shop" $standard
  supply debian "$DEBIAN_ROOT" $standard
done

each valid_fsct3 "$WORK"/*-cisa.spdx.json
each valid_bsi "$WORK"/*-bsi.spdx.json
each valid_cyclonedx "$WORK"/*-bsi.cdx.json "$WORK"/{wheel,tarball,npm}-cisa.cdx.json
[ ! -e "$WORK/refused" ] || fail "$(cat "$WORK/refused")"
for name in wheel tarball npm debian; do
  same "$name: Syft's purls from SPDX and CycloneDX" "$(purls "$WORK/$name-cisa.2.3.json")" "$(purls "$WORK/$name-cisa.cdx.json")"
done

echo "each checker can fail"
refuses valid_fsct3 '/"software_copyrightText"/d' "$WORK/wheel-cisa.spdx.json"
refuses valid_bsi 's/"sha512"/"sha3_512"/' "$WORK/wheel-bsi.spdx.json"
refuses valid_cyclonedx 's/"post-build"/"afterwards"/' "$WORK/wheel-cisa.cdx.json"
