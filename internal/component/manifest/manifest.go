// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package manifest forwards to packages component and resolve, which new code should use.
package manifest

import (
	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

type (
	// Component is [component.Component].
	Component = component.Component
	// Inventory is [component.Inventory].
	Inventory = component.Inventory
)

// These are the functions of the same names in packages component and resolve.
var (
	IsVersion    = component.IsVersion
	SplitVersion = component.SplitVersion
	Wants        = resolve.Wants
)

// Options are those of [resolve.Options].
type Options struct {
	Flat, DirectOnly, RootOnly bool
	ParseBytes                 int64
	Identify                   func(text string) (license *spdx.Expression, whole bool)
}

// Read calls [resolve.Read].
func Read(tree *scan.Tree, o Options) *Inventory {
	settings := component.Settings{ParseBytes: o.ParseBytes, Identify: o.Identify, RootOnly: o.RootOnly}
	return resolve.Read(tree, resolve.Options{Settings: settings, Flat: o.Flat, DirectOnly: o.DirectOnly})
}
