#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# The JSON documents pass the official schemas, and SPDX 3 its SHACL model. These
# come from $SHARED/schemas.

# shellcheck source=.ci/lib.sh
source .ci/lib.sh
# shellcheck source=.ci/lib-validators.sh
source .ci/lib-validators.sh
# shellcheck source=.ci/lib-samples.sh
source .ci/lib-samples.sh

[ -d "$SHARED/schemas" ] || fail "there is no $SHARED/schemas; CONTRIBUTING.md says what goes there"
need_checkers

write_samples
write_all repository . --gitignore
each valid_schema "$WORK"/{everything,awkward,real,repository}/{2.2,2.3,3.0}.json "$WORK"/standards/{2.3,3.0}.json
each valid_shacl "$WORK"/{everything,awkward,real,standards}/3.0.json
[ ! -e "$WORK/refused" ] || fail "$(cat "$WORK/refused")"

echo "each validator can fail"
write_all small fixtures/minimal
cd "$WORK/small"
refuses valid_schema 's/"SOURCE"/"SAUCE"/' "$PWD/2.3.json"
refuses valid_schema 's/"sha256"/"sha257"/' "$PWD/3.0.json"
refuses valid_shacl 's/("from": "[^"]*)"/\1-missing"/' "$PWD/3.0.json"
