// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Command importonly does nothing but import go-license-detector. The time that
// this takes is the baseline for scanning a small project.
package main

import _ "github.com/go-enry/go-license-detector/v4/licensedb" // for its start-up work

func main() {}
