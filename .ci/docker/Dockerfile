# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# The images that checks.sh has scanned.

ARG BASE=scratch
ARG SPDXGEN=scratch
FROM ${SPDXGEN} AS generator

# BuildKit hands this stage to the generator as an extra.
FROM scratch AS sources
ARG BUILDKIT_SBOM_SCAN_STAGE=true
COPY --from=fixtures vendored /

FROM scratch AS small
COPY --from=generator /spdxgen /bin/tool
COPY --from=sources / /app

# Its last layers delete a file, replace a folder and add a hard link.
FROM ${BASE} AS layered
RUN mkdir /opt/data && echo old >/opt/data/old && echo first >/opt/changed
RUN rm -r /opt/data /etc/issue /usr/share/man && mkdir /opt/data && echo new >/opt/data/new && \
    echo second >/opt/changed && ln /opt/changed /opt/linked
