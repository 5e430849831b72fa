// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package pypi

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/graph"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// These words in the name of a dependency group say what it is for.
var (
	productionWords  = value.Set(`deploy deployment live main prd prod production runtime server`)
	developmentWords = value.Set(`dev development doc docs lint no non test testing tests`)
)

// isDevelopmentGroup reports whether a group is not installed with the product.
// That is what groups are for, but applications also keep one for their servers.
func isDevelopmentGroup(name string) bool {
	words := strings.Split(Key(name), "-")
	has := func(set map[string]bool) bool {
		return slices.ContainsFunc(words, func(word string) bool { return set[word] })
	}
	return !has(productionWords()) || has(developmentWords())
}

// shippedGroups returns the dependency groups that are for production, and those that they include.
func shippedGroups(groups any) map[string]bool {
	byKey := map[string]any{}
	var named []string
	for _, name := range value.Keys(groups) {
		byKey[Key(name)] = value.Get(groups, name)
		if !isDevelopmentGroup(name) {
			named = append(named, Key(name))
		}
	}
	return graph.Reach(named, func(group string) (included []string) {
		for _, item := range value.List(byKey[group]) {
			if name := value.Str(item, "include-group"); name != "" {
				included = append(included, Key(name))
			}
		}
		return included
	})
}
