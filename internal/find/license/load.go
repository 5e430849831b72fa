// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import "github.com/spdxgen/spdxgen/internal/find/match"

// Load builds the tables that the first search would otherwise wait for.
func Load() {
	names()
	addresses()
	placeTriggers()
	match.NewMatcher()
}
