// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package detect_test

import (
	"fmt"

	"github.com/spdxgen/spdxgen/detect"
)

func ExampleDetector_Detect() {
	source := "/*\n * Copyright (C) 2001, 2002,\n *     Example Widgets, Inc.\n * SPDX-License-Identifier: apache-2.0\n */\n"
	result := detect.New(detect.Options{}).Detect("widget.c", []byte(source))
	fmt.Println(result.Types.Names(), result.Licenses[0].License)
	fmt.Println(result.Copyrights[0].Text)
	// Output:
	// [SOURCE] Apache-2.0
	// Copyright (C) 2001, 2002, Example Widgets, Inc.
}
