// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package heapfloor puts off the first garbage collection until the heap has
// about 128 MiB. Importing it is enough, and only the command does.
//
// go-license-detector builds 60 MB of tables in its init, before main can change
// any setting, and the collections on the way cost a quarter of a small scan's
// time. This package is initialized earlier because it has next to no imports;
// if it ever were not, only that time would be lost.
package heapfloor

import (
	"os"
	"runtime"
	"runtime/debug"
)

// percent scales the runtime's first target of 4 MiB.
const percent = 3200

func init() {
	if os.Getenv("GOGC") != "" {
		return
	}
	usual := debug.SetGCPercent(percent)
	// The first collection frees this object, and that restores the usual pace.
	runtime.AddCleanup(new([64]byte), func(usual int) { debug.SetGCPercent(usual) }, usual)
}
