#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# Builds the Dockerfile and the examples with BuildKit, runs the image, and uses
# it as the SBOM generator of buildx. This part installs the tools; the checks run
# in a network namespace of their own, where there is only 127.0.0.1.

source .ci/lib.sh
source .ci/vendored/lib.sh
need_apt iproute2 jq runc
need_validator
need_go github.com/google/go-containerregistry/cmd/crane@v0.22.1
need_conda docker-buildx=0.34.1
need_debian_root

# BuildKit's go.mod has exclude directives, so "go install" needs a module around it.
buildkit=v0.35.1
if [ ! -x "$CI_CACHE/buildkit-$buildkit/buildkitd" ] || [ ! -x "$CI_CACHE/buildkit-$buildkit/buildctl" ]; then
  mkdir "$WORK/tools"
  (
    cd "$WORK/tools"
    go mod init tools
    go get -tool github.com/moby/buildkit/cmd/{buildkitd,buildctl}@$buildkit
    GOBIN=$CI_CACHE/buildkit-$buildkit go install tool
  ) >"$WORK/log" 2>&1 || fail "building BuildKit: $(tail "$WORK/log")"
fi
PATH=$CI_CACHE/buildkit-$buildkit:$PATH

# The context is the checkout and its modules.
mkdir "$WORK/context"
git ls-files -z --cached --others --exclude-standard | xargs -0 cp --parents -t "$WORK/context"
go mod vendor -o "$WORK/context/vendor"

DEBIAN_ROOT=$DEBIAN_ROOT unshare --net --mount bash .ci/docker/checks.sh "$WORK/context"
