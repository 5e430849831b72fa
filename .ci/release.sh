#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# Builds the release archives for all six platforms, and installs the program
# and the library in each way that a user can. It works on a clone of HEAD.

source .ci/lib.sh
need_apt jq unzip
need_validator
need_go github.com/goreleaser/goreleaser/v2@v2.17.0

clone=$WORK/clone
git clone --quiet "file://$PWD" "$clone"

mkdir "$WORK/project"
echo '// SPDX-License-Identifier: MIT' >"$WORK/project/main.c"

# main_job COMMAND...: the command must describe the project, away from any checkout.
main_job() {
  (cd "$WORK" && "$@" project >project.spdx)
  grep -qx 'LicenseInfoInFile: MIT' "$WORK/project.spdx" || fail "$1 does not report the project's license"
  pyspdxtools -i "$WORK/project.spdx"
}

echo "release archives"
(cd "$clone" && goreleaser release --snapshot --clean --parallelism 1 --timeout 60m >"$WORK/log" 2>&1) ||
  fail "goreleaser: $(tail -20 "$WORK/log")"
version=$(jq -er .version "$clone/dist/metadata.json")
(cd "$clone/dist" && sha256sum --check --quiet SHA256SUMS)
for os in linux darwin windows; do
  for arch in amd64 arm64; do
    name=spdxgen_${version}_${os}_$arch
    archive=$clone/dist/$name.tar.gz binary=spdxgen unpack=(tar -xf)
    [ $os != windows ] || archive=$clone/dist/$name.zip binary=spdxgen.exe unpack=(unzip -q)
    (cd "$WORK" && "${unpack[@]}" "$archive")
    for file in $binary LICENSE NOTICE THIRD-PARTY-NOTICES man/spdxgen.1 completions/{spdxgen.{bash,fish,ps1},_spdxgen}; do
      [ -s "$WORK/$name/$file" ] || fail "$name lacks $file"
    done
    [ "$(go version -m "$WORK/$name/$binary" | grep -cE "(GOOS=$os|GOARCH=$arch|CGO_ENABLED=0)$")" = 3 ] ||
      fail "$name is not a static build for its platform"
    pyspdxtools -i "$archive.spdx.json"
    "$SPDXGEN" verify --quiet "$archive.spdx.json" "$archive"
    jq -e 'any(.packages[]; .name == "github.com/urfave/cli/v2")' "$archive.spdx.json" >/dev/null ||
      fail "the SBOM of $name lacks the binary's modules"
  done
done

echo "the binary from an archive"
released=$WORK/spdxgen_${version}_$(go env GOOS)_$(go env GOARCH)
[[ $("$released/spdxgen" --version) == *"$version"* ]] || fail "the released binary does not know its version"
grep -q 'github.com/urfave/cli/v2' "$released/THIRD-PARTY-NOTICES" || fail "the notices lack a module"
main_job "$released/spdxgen"

echo "a module that imports the library"
mkdir "$WORK/user"
cp .ci/release/main.go "$WORK/user/"
(
  cd "$WORK/user"
  go mod init example.com/user 2>/dev/null
  go mod edit -require github.com/spdxgen/spdxgen@v0.0.0 -replace "github.com/spdxgen/spdxgen=$clone"
  CGO_ENABLED=0 go build -mod=mod -trimpath -o user main.go
)
main_job "$WORK/user/user"
if go version -m "$WORK/user/user" | grep go-license-detector; then
  fail "the library links the second opinion"
fi

echo "the binary from a clone"
(cd "$clone" && CGO_ENABLED=0 GOBIN=$WORK/installed go install -trimpath ./cmd/spdxgen)
rm -rf "$clone"
main_job "$WORK/installed/spdxgen"
