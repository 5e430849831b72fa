// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import "github.com/spdxgen/spdxgen/internal/component/value"

// The readers use these on nearly every line.
var (
	get           = value.Get
	str           = value.Str
	list          = value.List
	strs          = value.Strs
	keysOf        = value.Keys
	unmarshalJSON = value.UnmarshalJSON
	parseYAML     = value.ParseYAML
	parseJSON     = value.ParseJSON
	parseTOML     = value.ParseTOML
)

func first[T any](all []T) (item T) {
	if len(all) > 0 {
		item = all[0]
	}
	return item
}
