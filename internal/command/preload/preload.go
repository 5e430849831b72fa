// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package preload builds the tables of detection on another core, while
// go-license-detector's init keeps the first one busy. Importing it is enough,
// and only the command does.
//
// It is initialized before that init because its imports are. If it ever were
// not, the workers would only wait for the tables, as they do in the library.
package preload

import (
	"github.com/spdxgen/spdxgen/internal/find/copyright"
	"github.com/spdxgen/spdxgen/internal/find/license"
)

func init() {
	go func() {
		license.Load()
		copyright.Triggers()
	}()
}
