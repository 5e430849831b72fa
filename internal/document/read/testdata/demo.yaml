---
documentNamespace: https://example.org/demo
packages:
- SPDXID: SPDXRef-demo
  name: demo
  versionInfo: 1.0
  licenseDeclared: MIT
  hasFiles: [SPDXRef-a]
  packageVerificationCode:
    packageVerificationCodeValue: 2222222222222222222222222222222222222222
    packageVerificationCodeExcludedFiles: [./a b.spdx]
files:
- SPDXID: SPDXRef-a
  fileName: a.c
  checksums:
  - {algorithm: SHA1, checksumValue: abcdef1111111111111111111111111111111111}
  licenseInfoInFiles: [MIT]
  copyrightText: |-
    Copyright A
    Copyright B
- {SPDXID: SPDXRef-folder, fileName: folder}
spdxVersion: SPDX-2.2
