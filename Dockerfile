# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0

# The builder needs Go and a shell. A vendor folder in the context spares it the network.
ARG BUILDER=golang:1.26

FROM --platform=$BUILDPLATFORM ${BUILDER} AS build
ARG TARGETOS TARGETARCH VERSION
ENV CGO_ENABLED=0
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/go/pkg/mod --mount=type=cache,target=/root/.cache/go-build \
    { [ -d vendor ] || go mod vendor; } && \
    mkdir -p /image/licenses && cp LICENSE NOTICE /image/licenses/ && \
    go run -trimpath ./cmd/spdxgen --quiet --name spdxgen --format notices -o /image/licenses/THIRD-PARTY-NOTICES vendor && \
    GOOS=$TARGETOS GOARCH=$TARGETARCH go build -trimpath -ldflags "-s -w ${VERSION:+-X main.version=$VERSION}" -o /image/spdxgen ./cmd/spdxgen && \
    chmod -R a+rX /image

FROM scratch
LABEL org.opencontainers.image.title="spdxgen" \
      org.opencontainers.image.description="Writes SPDX documents of folders, archives and images" \
      org.opencontainers.image.licenses="Apache-2.0"
COPY --from=build /image/ /
# No CMD: BuildKit starts an SBOM generator without arguments.
ENTRYPOINT ["/spdxgen"]
