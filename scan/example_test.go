// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan_test

import (
	"context"
	"fmt"
	"log"

	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

func ExamplePath() {
	tree, err := scan.Path(context.Background(), "testdata/v7.tar.zst", scan.Options{Exclude: []string{"holes"}})
	if err != nil {
		log.Fatal(err)
	}
	for _, file := range tree.Files {
		fmt.Println(file.Name, file.Size, file.Checksums.Hex(spdx.SHA1))
	}
	// Output:
	// a 4 c7059bb19433cc3cabaa6236c83d56668a843dd2
	// b 4 c7059bb19433cc3cabaa6236c83d56668a843dd2
}
