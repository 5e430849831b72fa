# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0

ARG SPDXGEN=spdxgen
ARG BASE=debian:stable-slim

# Your image, as it was.
FROM ${BASE} AS app
COPY hello.sh /usr/local/bin/hello
CMD ["sh", "/usr/local/bin/hello"]

# Scans it from the outside, so the document holds exactly the image's files.
FROM ${SPDXGEN} AS scan
RUN --mount=from=app,target=/app ["/spdxgen", "--name", "hello", "-o", "/sbom.spdx.json", "/app"]

FROM scratch AS sbom
COPY --from=scan /sbom.spdx.json /

FROM app
COPY --from=scan /sbom.spdx.json /usr/share/sbom/
