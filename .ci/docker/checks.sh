#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# checks.sh CONTEXT: the part of .ci/docker.sh that runs without a network.

source .ci/lib.sh
source .ci/vendored/lib.sh
context=$1
registry=127.0.0.1:5000
export BUILDKIT_HOST=unix://$WORK/buildkit.sock DOCKER_CONFIG=$WORK/docker

# await COMMAND...: waits until a server answers.
await() {
  for _ in {1..120}; do
    ! "$@" >/dev/null 2>&1 || return 0
    sleep 0.5
  done
  fail "no answer to $*: $(tail "$WORK"/*.log)"
}

# build FOLDER ARGUMENT...: builds with BuildKit, and leaves its messages in $WORK/build.log.
build() {
  buildctl build --progress plain --frontend dockerfile.v0 --local "context=$1" --local "dockerfile=$1" \
    --opt "build-arg:BASE=$registry/debian" --opt "build-arg:SPDXGEN=$registry/spdxgen" "${@:2}" >"$WORK/build.log" 2>&1 ||
    fail "building $*: $(tail -40 "$WORK/build.log")"
}

# has DOCUMENT FILTER: the jq filter is true of the document.
has() {
  jq -e "$2" "$1" >/dev/null || fail "not true of ${1##*/}: $2"
}

ip link set lo up
# Without overlayfs, BuildKit copies a whole root for each step, which is quickest in memory.
mkdir "$WORK/buildkit"
mount -t tmpfs tmpfs "$WORK/buildkit"
crane registry serve --address $registry >"$WORK/registry.log" 2>&1 &
servers=($!)
buildkitd --root "$WORK/buildkit" --addr "$BUILDKIT_HOST" --otel-socket-path "$WORK/otel.sock" \
  --oci-worker-snapshotter auto --containerd-worker=false >"$WORK/buildkitd.log" 2>&1 &
servers+=($!)
trap 'kill "${servers[@]}" || true; wait; umount --lazy "$WORK/buildkit"; rm -rf --one-file-system "$WORK"' EXIT
await crane catalog $registry
await buildctl debug workers

echo "base images"
tar -C "$DEBIAN_ROOT" --exclude './dev/*' -c . | gzip -1 >"$WORK/debian.tar.gz"
tar -C "$(go env GOROOT)" --exclude testdata --exclude '*_test.go' --exclude src/cmd --transform 's,^,usr/local/go/,S' \
  -ch VERSION go.env bin lib pkg src | gzip -1 >"$WORK/go.tar.gz"
{
  crane append --oci-empty-base --new_layer "$WORK/debian.tar.gz" --new_tag $registry/debian
  crane mutate $registry/debian --set-platform "linux/$(go env GOARCH)" --env PATH=/usr/bin:/usr/sbin
  crane mutate $registry/debian --append "$WORK/go.tar.gz" --env PATH=/usr/local/go/bin:/usr/bin --tag $registry/golang
} >"$WORK/crane.log" 2>&1 || fail "crane: $(tail "$WORK/crane.log")"

echo "the Dockerfile"
build "$context" --opt build-arg:BUILDER=$registry/golang --opt build-arg:VERSION=0.0.1-ci \
  --output type=image,name=$registry/spdxgen,push=true --output "type=local,dest=$WORK/bundle/rootfs"
same "the image's files" "$(printf '%s\n' spdxgen licenses/{LICENSE,NOTICE,THIRD-PARTY-NOTICES})" \
  "$(find "$WORK/bundle/rootfs" ! -type d -printf '%P\n')"

echo "the image, as any user and on a read-only root"
# run ARGUMENT...: as "docker run --user 12345 --read-only -v fixtures/vendored:/src:ro" does.
run() {
  rm -f "$WORK/bundle/config.json"
  runc spec --bundle "$WORK/bundle"
  jq --arg source "$PWD/fixtures/vendored" --argjson entrypoint "$(crane config $registry/spdxgen | jq .config.Entrypoint)" '
    .process += {terminal: false, user: {uid: 12345, gid: 12345}, capabilities: {}, args: ($entrypoint + $ARGS.positional)}
    | .root.readonly = true
    | .mounts += [{destination: "/src", type: "bind", source: $source, options: ["rbind", "ro"]}]' \
    "$WORK/bundle/config.json" --args -- "$@" >"$WORK/config.json"
  mv "$WORK/config.json" "$WORK/bundle/"
  runc --root "$WORK/runc" run --bundle "$WORK/bundle" "spdxgen-ci-$$"
}
chmod a+rx "$WORK/bundle/rootfs"
[[ $(run --version) == *0.0.1-ci* ]] || fail "the image does not know its version"
"$SPDXGEN" --quiet -o "$WORK/host.json" fixtures/vendored
run --quiet --format json /src >"$WORK/mounted.json"
tar -C fixtures/vendored -cz . | run --quiet --format json - >"$WORK/piped.json"
for document in mounted piped; do
  same "the codes of the $document tree" "$(code "$WORK/host.json")" "$(code "$WORK/$document.json")"
done

for example in Dockerfile mount.Dockerfile; do
  echo "the example $example"
  out=$WORK/example-$example
  build docs/examples/docker --opt filename=$example --opt target=sbom --output "type=local,dest=$out/host"
  build docs/examples/docker --opt filename=$example --output type=image,name=$registry/hello,push=true
  crane export $registry/hello - | tar -xO usr/share/sbom/sbom.spdx.json | cmp - "$out/host/sbom.spdx.json"
  same_as_dpkg "$out/host/sbom.spdx.json"
  has "$out/host/sbom.spdx.json" 'any(.files[]; .fileName == "./usr/local/bin/hello" and .licenseConcluded == "Apache-2.0")'
  has "$out/host/sbom.spdx.json" 'all(.files[]; .fileName | test("^./(proc/|sys/|dev/|spdxgen|sbom)") | not)'
done
has "$WORK/example-Dockerfile/host/sbom.spdx.json" '.packages[0] | tostring | contains("proc/") and contains("sbom.spdx.json")'

# attest TARGET OPTIONS: builds an image with the buildx command of docs/images.md,
# and leaves the documents of its attestations in $WORK/attested.N.json.
attest() {
  local manifest layer n=0
  docker-buildx build "--sbom=generator=$registry/spdxgen$2" --tag $registry/attested --push \
    --provenance=false --target "$1" --build-context fixtures=fixtures \
    --build-arg "BASE=$registry/debian" --build-arg "SPDXGEN=$registry/spdxgen" .ci/docker >"$WORK/build.log" 2>&1 ||
    fail "buildx, for $1: $(tail -40 "$WORK/build.log")"
  manifest=$(crane manifest $registry/attested |
    jq -er '.manifests[] | select(.annotations["vnd.docker.reference.type"] == "attestation-manifest").digest')
  rm -f "$WORK"/attested.*.json
  for layer in $(crane manifest "$registry/attested@$manifest" | jq -r '.layers[].digest'); do
    crane blob "$registry/attested@$layer" >"$WORK/statement.json"
    has "$WORK/statement.json" '.predicateType == "https://spdx.dev/Document" and (.subject | length) == 1'
    n=$((n + 1))
    jq .predicate "$WORK/statement.json" >"$WORK/attested.$n.json"
    validate "$WORK/attested.$n.json"
  done
}

echo "the generator, through buildx"
docker-buildx create --use --driver remote "$BUILDKIT_HOST" >/dev/null
attest small ",NAME=small"
has "$WORK/attested.1.json" '.packages[0].name == "small" and any(.relationships[]; .relationshipType == "STATIC_LINK")'
has "$WORK/attested.1.json" 'any(.packages[]; .name == "stdlib") and any(.files[]; .fileName == "./app/package.json")'
same "the codes of the extra stage" "$(code "$WORK/host.json")" "$(code "$WORK/attested.2.json")"
attest layered ",OMIT_FILES=true"
same_as_dpkg "$WORK/attested.1.json"
has "$WORK/attested.1.json" '.files | length == 0'

echo "a saved image"
build .ci/docker --opt target=layered --output "type=local,dest=$WORK/unpacked" --output "type=docker,name=layered:1,dest=$WORK/docker.tar" \
  --output "type=oci,dest=$WORK/oci.tar" --output "type=oci,tar=false,dest=$WORK/oci"
"$SPDXGEN" --quiet -o "$WORK/unpacked.json" "$WORK/unpacked"
for image in docker.tar oci.tar oci; do
  "$SPDXGEN" --quiet -o "$WORK/saved.json" "$WORK/$image"
  same "the codes of $image and its unpacked root" "$(code "$WORK/unpacked.json")" "$(code "$WORK/saved.json")"
  same_as_dpkg "$WORK/saved.json"
done
