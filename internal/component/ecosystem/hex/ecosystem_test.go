// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package hex_test

import (
	"testing"

	"github.com/spdxgen/spdxgen/internal/component/componenttest"
)

func TestCases(t *testing.T) { componenttest.Run(t) }
