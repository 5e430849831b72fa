// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import "errors"

// ErrEmpty is for a manifest or database that holds nothing, as a failed write leaves it.
var ErrEmpty = errors.New("it is empty")
