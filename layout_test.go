// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdxgen

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// stages are the folders of internal/. Each may import those before it.
var stages = []string{"text", "digest", "input", "find", "component", "conclude", "config", "document", "command", "tools"}

func TestImportsRunOneWay(t *testing.T) {
	stageOf := func(name string) int {
		_, inside, _ := strings.Cut(name, "internal/")
		folder, _, _ := strings.Cut(inside, "/")
		return slices.Index(stages, folder)
	}
	err := fs.WalkDir(os.DirFS("."), "internal", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") || strings.Contains(name, "/testdata/") {
			return err
		}
		if stageOf(name) < 0 {
			t.Errorf("%s is in no stage's folder", name)
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			if imported, _ := strconv.Unquote(spec.Path.Value); stageOf(imported) > stageOf(name) {
				t.Errorf("%s imports %s, of a later stage", name, imported)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
