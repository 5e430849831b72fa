// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package golang

import (
	"archive/zip"
	"bytes"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"golang.org/x/mod/module"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/cache"
)

// withoutTests returns a module's copy less what no program gets from it, and so no
// vendor folder has: its tests, their data, the internal packages that only they import,
// and its CI.
func withoutTests(entry *cache.Entry, m module.Version) *component.Copy {
	found := &component.Copy{Entry: entry, Excluded: "its tests"}
	top := "/"
	var helpers []string
	if entry.IsDir {
		helpers = testHelpers(entry.Files(), m.Path)
	} else if archive, err := zip.OpenReader(entry.Path()); err == nil {
		top += component.LiteralPattern(m.String()) + "/"
		if files, err := fs.Sub(archive, m.String()); err == nil {
			helpers = testHelpers(files, m.Path)
		}
		_ = archive.Close()
	}
	found.Exclude = []string{"*_test.go", top + "**/testdata/", top + ".github/"}
	for _, folder := range helpers {
		found.Exclude = append(found.Exclude, top+component.LiteralPattern(folder)+"/*.go")
	}
	return found
}

// testHelpers returns the folders of the internal packages that a module's tests
// import and nothing else in it does. If a file cannot be read, it returns none.
func testHelpers(files fs.FS, modulePath string) []string {
	var sources []string
	hasInternal := false
	err := fs.WalkDir(files, ".", func(name string, file fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case file.IsDir() && file.Name() == "testdata":
			return fs.SkipDir
		case file.Type().IsRegular() && strings.HasSuffix(name, ".go"):
			sources = append(sources, name)
			hasInternal = hasInternal || isInternal(path.Dir(name))
		}
		return nil
	})
	if err != nil || !hasInternal {
		return nil
	}
	onlyByTests := map[string]bool{}
	for _, name := range sources {
		text, err := fs.ReadFile(files, name)
		if err != nil {
			return nil
		}
		isTest := strings.HasSuffix(name, "_test.go")
		for _, imported := range importsOf(text) {
			if folder, isOwn := strings.CutPrefix(imported, modulePath+"/"); isOwn && isInternal(folder) {
				soFar, isKnown := onlyByTests[folder]
				onlyByTests[folder] = isTest && (soFar || !isKnown)
			}
		}
	}
	maps.DeleteFunc(onlyByTests, func(_ string, isHelper bool) bool { return !isHelper })
	return slices.Sorted(maps.Keys(onlyByTests))
}

func isInternal(folder string) bool { return strings.Contains("/"+folder+"/", "/internal/") }

// importsOf returns what a file imports, unless it is in no build.
func importsOf(text []byte) (paths []string) {
	// A file that does not parse is in no build either.
	file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.ImportsOnly|parser.SkipObjectResolution)
	if err != nil || bytes.Contains(text[:file.Package-file.FileStart], []byte("//go:build ignore\n")) {
		return nil
	}
	for _, spec := range file.Imports {
		paths = append(paths, strings.Trim(spec.Path.Value, "\"`"))
	}
	return paths
}
