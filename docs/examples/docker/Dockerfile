# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0

ARG SPDXGEN=spdxgen
ARG BASE=debian:stable-slim
FROM ${SPDXGEN} AS generator

# Your image, as it was.
FROM ${BASE} AS app
COPY hello.sh /usr/local/bin/hello
CMD ["sh", "/usr/local/bin/hello"]

# Scans it from the inside.
FROM app AS scan
COPY --from=generator /spdxgen /spdxgen
RUN ["/spdxgen", "--name", "hello", "--exclude", "/spdxgen", "-o", "/sbom.spdx.json", "/"]

# For the host: docker build --target sbom --output . .
FROM scratch AS sbom
COPY --from=scan /sbom.spdx.json /

# Your image with its document.
FROM app
COPY --from=scan /sbom.spdx.json /usr/share/sbom/
