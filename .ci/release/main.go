// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// This program stands for a user's module that imports the library.
package main

import (
	"context"
	"log"
	"os"

	"github.com/spdxgen/spdxgen"
	"github.com/spdxgen/spdxgen/emit"
)

func main() {
	result, err := spdxgen.Generate(context.Background(), os.Args[1], spdxgen.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := emit.Write(os.Stdout, result.Document, emit.Options{}); err != nil {
		log.Fatal(err)
	}
}
