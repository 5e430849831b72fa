// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Command kernelgen writes the amd64 assembly of one internal package. It is a
// module of its own, so that the product does not depend on avo.
//
//	go run . PACKAGE FILE.s
package main

import (
	"log"
	"os"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/pass"
	"github.com/mmcloughlin/avo/printer"
)

// REUSE-IgnoreStart

const header = `// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

`

// REUSE-IgnoreEnd

var packages = map[string]func(){
	"byteclass":  classifyKernel,
	"lanes":      lanesKernels,
	"trigger":    triggerKernels,
	"interleave": interleaveKernel,
	"xz":         crc64Kernel,
}

// asm collects the instructions of the file that is being generated.
var asm = build.NewContext()

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 || packages[os.Args[1]] == nil {
		log.Fatal("usage: kernelgen PACKAGE FILE.s")
	}
	asm.ConstraintExpr("!purego,!nokernels")
	packages[os.Args[1]]()
	if err := write(os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

func write(path string) error {
	file, err := asm.Result()
	if err != nil {
		return err
	}
	if err := pass.Compile.Execute(file); err != nil {
		return err
	}
	text, err := printer.NewGoAsm(printer.Config{Name: "kernelgen"}).Print(file)
	if err != nil {
		return err
	}
	return os.WriteFile(path, append([]byte(header), text...), 0o644)
}
