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

const module = "github.com/spdxgen/spdxgen"

// stages are the project's folders, with "." for the root package. Each may import
// itself and those before it. A package belongs to the nearest one around it.
var stages = []string{
	"internal/text", "internal/input/limit", "spdx",
	"internal/digest/interleave", "hash", "internal/digest",
	"internal/input", "internal/find", "detect", "internal/find/sourcemap/search", "scan",
	"internal/component", "internal/conclude", "internal/config", "internal/document",
	"emit", "assemble", ".", "internal/command", "cmd", "internal/tools",
}

// reach has all that a public package may pull in, at any depth, where that is less
// than the stages before it: a program that only writes documents carries no scanner.
var reach = map[string][]string{
	"detect": {"internal/text", "internal/input/limit", "spdx", "internal/find"},
	"emit":   {"internal/text", "internal/input/limit", "spdx", "internal/document/fields", "internal/document/rewrite", "internal/document/vulnscan"},
}

func TestImportsRunOneWay(t *testing.T) {
	for pkg, imports := range projectImports(t) {
		if stageOf(pkg) < 0 {
			t.Errorf("%s is in no stage's folder", pkg)
		}
		for _, imported := range imports {
			if stageOf(imported) > stageOf(pkg) {
				t.Errorf("%s imports %s, of a later stage", pkg, imported)
			}
		}
	}
}

func TestPublicPackagesPullInLittle(t *testing.T) {
	imports := projectImports(t)
	for public, allowed := range reach {
		pulled := []string{public}
		for i := 0; i < len(pulled); i++ {
			for _, imported := range imports[pulled[i]] {
				switch {
				case !slices.ContainsFunc(allowed, func(folder string) bool { return liesIn(imported, folder) }):
					t.Errorf("%s pulls in %s, through %s", public, imported, pulled[i])
				case !slices.Contains(pulled, imported):
					pulled = append(pulled, imported)
				}
			}
		}
		if len(pulled) == 1 {
			t.Errorf("no import of %s was found", public)
		}
	}
}

// stageOf returns a package's place in stages, or -1.
func stageOf(pkg string) int {
	nearest := -1
	for i, folder := range stages {
		if liesIn(pkg, folder) && (nearest < 0 || len(folder) > len(stages[nearest])) {
			nearest = i
		}
	}
	return nearest
}

func liesIn(pkg, folder string) bool { return strings.HasPrefix(pkg+"/", folder+"/") }

// projectImports returns, for each of the project's packages, those of them that it imports outside its tests.
func projectImports(t *testing.T) map[string][]string {
	t.Helper()
	imports := map[string][]string{}
	err := fs.WalkDir(os.DirFS("."), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && holdsNoPackage(name):
			return fs.SkipDir
		case path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go"):
			return nil
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		own := imports[path.Dir(name)]
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			if liesIn(imported, module) {
				own = append(own, path.Join(".", strings.TrimPrefix(imported, module)))
			}
		}
		imports[path.Dir(name)] = own
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return imports
}

func holdsNoPackage(folder string) bool {
	isHidden := folder != "." && strings.HasPrefix(path.Base(folder), ".")
	return isHidden || folder == "fixtures" || folder == "docs" || path.Base(folder) == "testdata"
}
