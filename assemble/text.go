// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/conclude/prose"
)

// These shorten the names of what most files of the package use.
var (
	counted   = prose.Counted
	joinLines = prose.JoinLines
	listing   = prose.Listing
	slug      = draft.Slug
)
