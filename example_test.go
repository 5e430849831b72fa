// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdxgen_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/spdxgen/spdxgen"
	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/emit"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

func ExampleGenerate() {
	result, err := spdxgen.Generate(context.Background(), "fixtures/hello", spdxgen.Options{})
	if err != nil {
		log.Fatal(err)
	}
	root := result.Document.Packages[0]
	fmt.Println(root.Name, root.Version, root.LicenseDeclared)
	for _, file := range result.Document.Files {
		fmt.Println(file.Name, file.LicenseConcluded)
	}
	// Output:
	// hello 1.0.0 MIT
	// ./LICENSE MIT
	// ./hello.js MIT
	// ./package.json MIT
	// ./pad.js GPL-2.0-or-later
}

func ExampleGenerateFrom() {
	result, err := spdxgen.GenerateFrom(context.Background(), strings.NewReader("hello\n"), spdxgen.Options{
		Scan:     scan.Options{Checksums: []spdx.Algorithm{spdx.SHA1}},
		Assemble: assemble.Options{Name: "greeting"},
	})
	if err != nil {
		log.Fatal(err)
	}
	var document strings.Builder
	if err := emit.Write(&document, result.Document, emit.Options{Format: emit.TagValue, Version: spdx.V22}); err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(document.String()) {
		if strings.HasPrefix(line, "SPDXVersion") || strings.HasPrefix(line, "FileChecksum") {
			fmt.Print(line)
		}
	}
	// Output:
	// SPDXVersion: SPDX-2.2
	// FileChecksum: SHA1: f572d396fae9206628714fb2ce00f72e94f2258f
}
