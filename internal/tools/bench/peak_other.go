// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

//go:build !unix

package main

import (
	"log"
	"os"
)

func peakBytes(*os.ProcessState) int64 {
	log.Fatal("bench: measuring memory needs a Unix system")
	return 0
}
