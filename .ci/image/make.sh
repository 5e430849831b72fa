#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# Saves an image of real programs as $1, as docker save would. Its layers are:
#
#   1. a Debian system;
#   2. conda-forge's programs in /usr/local, without the record of who installed them;
#   3. a conda environment in /opt/conda, and in /app a jar that Gradle built and
#      a crate that bundles zlib.
#
# Run it from the top of the repository. The benchmark uses it too.

# This script needs no binary.
SPDXGEN=${SPDXGEN:-unused}
source .ci/lib.sh
source .ci/vendored/lib.sh
need_apt jq
need_debian_root

# environment FOLDER PACKAGE=VERSION...
environment() {
  micromamba create --yes --quiet --prefix "$1" --override-channels --channel conda-forge "${@:2}" >/dev/null
}

environment "$WORK/2/usr/local" python=3.12.15 nodejs=26.10.0 openjdk=25.0.2 ruby=3.4.2 perl=5.44.0 \
  nginx=1.31.1 postgresql=18.6 redis-server=8.8.0 curl=8.23.0 uv=0.12.21
rm -r "$WORK/2/usr/local/conda-meta"

environment "$WORK/3/opt/conda" python=3.12.15 requests=2.34.2 dotnet-runtime=10.0.0
mvn --quiet --batch-mode org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy \
  -Dartifact=org.springframework.boot:spring-boot:3.3.4 "-DoutputDirectory=$WORK/3/app/lib"
cargo new --quiet --vcs none "$WORK/user"
cargo add --quiet --manifest-path "$WORK/user/Cargo.toml" --no-default-features libz-sys@=1.1.12
cargo vendor --quiet --manifest-path "$WORK/user/Cargo.toml" "$WORK/vendor"
mkdir "$WORK/3/app/third_party"
mv "$WORK/vendor/libz-sys/src/zlib" "$WORK/3/app/third_party/"

mkdir "$WORK/image"
tar -cf "$WORK/image/1.tar" -C "$DEBIAN_ROOT" .
tar -cf "$WORK/image/2.tar" -C "$WORK/2" usr
tar -cf "$WORK/image/3.tar" -C "$WORK/3" app opt
rm -r "$WORK/2" "$WORK/3"
sha256sum "$WORK"/image/[123].tar |
  jq -Rn '{architecture: "amd64", os: "linux", config: {}, rootfs: {type: "layers", diff_ids: [inputs | "sha256:" + .[:64]]}}' \
    >"$WORK/image/config.json"
jq -n '[{Config: "config.json", RepoTags: ["programs:1"], Layers: ["1.tar", "2.tar", "3.tar"]}]' >"$WORK/image/manifest.json"
tar -cf "$1" -C "$WORK/image" manifest.json config.json 1.tar 2.tar 3.tar
