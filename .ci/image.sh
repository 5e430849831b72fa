#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# Scans an image of real programs. Syft must list no package that we lack, and
# Grype and Trivy must find, in our documents, the faults of small databases of
# made-up advisories. None of the three uses the network.

source .ci/lib.sh
source .ci/vendored/lib.sh
need_apt jq sqlite3
need_conda syft=1.44.0
need_conda grype=0.110.0
need_conda trivy=0.70.0

export SYFT_CHECK_FOR_APP_UPDATE=false GRYPE_CHECK_FOR_APP_UPDATE=false GRYPE_DB_AUTO_UPDATE=false
export GRYPE_DB_CACHE_DIR=$WORK/grype TRIVY_CACHE_DIR=$WORK/trivy
export TRIVY_SKIP_DB_UPDATE=true TRIVY_SKIP_JAVA_DB_UPDATE=true TRIVY_SKIP_VEX_REPO_UPDATE=true TRIVY_OFFLINE_SCAN=true
export TRIVY_DISABLE_TELEMETRY=true TRIVY_SKIP_VERSION_CHECK=true

# The image is kept for as long as its recipe stays the same.
image=$CI_CACHE/programs-$(sha256sum .ci/image/make.sh | cut -c-12).tar
if [ ! -e "$image" ]; then
  rm -f "$CI_CACHE"/programs-*.tar
  .ci/image/make.sh "$WORK/image.tar"
  mv "$WORK/image.tar" "$image"
fi

"$SPDXGEN" --quiet -o "$WORK/image.spdx.json" -o "$WORK/image.cdx.json" "$image"
syft scan --quiet --output "syft-json=$WORK/syft.json" "docker-archive:$image"

# Syft normalizes Python's names, and gives the JDK's version with its build. It
# also lists each Windows program, here the launchers inside pip and setuptools.
comparable='map(.[0] |= (ascii_downcase | gsub("[._]"; "-")) | @tsv) | unique[]'
jq -r "[.packages[] | [.name, .versionInfo]] | $comparable" "$WORK/image.spdx.json" >"$WORK/ours"
jq -r '[.artifacts[] | select(.foundBy != "pe-binary-package-cataloger")
  | [.name, if .name == "openjdk" then .version | sub("[-+].*"; "") else .version end]] | '"$comparable" "$WORK/syft.json" >"$WORK/theirs"
same "Syft's packages and ours of those" "$(cat "$WORK/theirs")" "$(grep -Fxf "$WORK/theirs" "$WORK/ours")"

# Syft does not list these.
for program in node=26.10.0 perl=5.44.0 redis=8.8.0 libzlib=1.3.2; do
  grep -qFx "${program/=/$'\t'}" "$WORK/ours" || fail "$program is not listed"
done

grep -v '^#' .ci/image/advisories.tsv >"$WORK/advisories.tsv"
sqlite3 -bail -tabs "$WORK/vulnerability.db" 'CREATE TABLE advisories (id, kind, name, fixed, found_by)' \
  ".import $WORK/advisories.tsv advisories" '.read .ci/image/grype.sql'
grype db import --quiet "$WORK/vulnerability.db"
mkdir -p "$TRIVY_CACHE_DIR/db"
go run -C .ci/image/trivydb . "$TRIVY_CACHE_DIR/db/trivy.db" <"$WORK/advisories.tsv"
jq -n '(now | todate) as $now | {Version: 2, UpdatedAt: $now, DownloadedAt: $now}' >"$TRIVY_CACHE_DIR/db/metadata.json"

expected() { awk -F'\t' -v scanner="$1" '$5 ~ scanner { print $1 }' "$WORK/advisories.tsv"; }

for document in image.spdx.json image.cdx.json; do
  same "Grype's findings in $document" "$(expected grype)" \
    "$(grype --quiet --output json "sbom:$WORK/$document" | jq -r '[.matches[].vulnerability.id] | unique[]')"
  same "Trivy's findings in $document" "$(expected trivy)" \
    "$(trivy sbom --quiet --format json "$WORK/$document" | jq -r '[.Results[].Vulnerabilities[]?.VulnerabilityID] | unique[]')"
done
