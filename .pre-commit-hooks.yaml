# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0

# Both hooks scan the whole work tree, less what Git ignores.
- id: spdxgen-check
  name: spdxgen check
  description: Fail on a license that the policy does not allow. Give the policy in args.
  language: golang
  entry: spdxgen check --gitignore .
  pass_filenames: false
  always_run: true

- id: spdxgen
  name: spdxgen
  description: Write the SBOM of the work tree.
  language: golang
  entry: spdxgen scan --gitignore .
  args: [--output=sbom.spdx.json]
  pass_filenames: false
  always_run: true
