// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package standard

import (
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/document/fields"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// Types are the generation contexts, in the order of the software's life.
var Types = []spdx.SBOMType{spdx.DesignSBOM, spdx.SourceSBOM, spdx.BuildSBOM, spdx.AnalyzedSBOM, spdx.DeployedSBOM, spdx.RuntimeSBOM}

// CheckType returns an error unless t is a generation context, or "".
func CheckType(t spdx.SBOMType) error {
	if t == "" || slices.Contains(Types, t) {
		return nil
	}
	return fmt.Errorf("%q is not one of %s", t, strings.Join(Words(Types), ", "))
}

// Words returns names as plain strings.
func Words[T ~string](names []T) []string {
	words := make([]string, len(names))
	for i, name := range names {
		words[i] = string(name)
	}
	return words
}

// builtPackages are the suffixes of archives that only a build makes.
var builtPackages = strings.Fields(`.whl .egg .jar .war .ear .aar .deb .rpm .apk .nupkg .vsix`)

// TypeOf returns the generation context that fits a scanned tree. Only its user can
// know that a scan is a part of a design, a build or a running system.
func TypeOf(tree *draft.Tree) spdx.SBOMType {
	scanned := tree.Scanned
	isCheckout := slices.ContainsFunc(scanned.Omitted, func(o scan.Omission) bool {
		return o.Reason == scan.VersionControl && !strings.Contains(strings.TrimSuffix(o.Name, "/"), "/")
	})
	switch {
	case scanned.Kind == scan.Directory && isInstallation(tree):
		return spdx.DeployedSBOM
	case scanned.Kind == scan.Directory && isCheckout:
		return spdx.SourceSBOM
	case scanned.Kind == scan.Image || isInstallation(tree) || isBuiltPackage(tree) || isMostlyCompiled(tree):
		return spdx.AnalyzedSBOM
	}
	return spdx.SourceSBOM
}

func hasBuiltSuffix(name string) bool {
	return slices.Contains(builtPackages, strings.ToLower(path.Ext(name)))
}

// isBuiltPackage also knows a wheel that has no name, as on standard input.
func isBuiltPackage(tree *draft.Tree) bool {
	return tree.Scanned.Kind != scan.Directory && hasBuiltSuffix(tree.Scanned.Name) ||
		slices.ContainsFunc(tree.Scanned.Files, func(f *scan.File) bool {
			folder, isWheel := strings.CutSuffix(f.Name, ".dist-info/WHEEL")
			return isWheel && !strings.Contains(folder, "/")
		})
}

// isMostlyCompiled weighs compiled code against source code, by their bytes. The
// root's own files decide, so that a project stays source whatever tools it has
// installed. If they hold no code, all files do.
func isMostlyCompiled(tree *draft.Tree) bool {
	type sizes struct{ compiled, source int64 }
	var own, all sizes
	for i := range tree.Entries {
		var add sizes
		switch e := &tree.Entries[i]; {
		case e.Out.Types&spdx.TypeSource != 0:
			add.source = e.Size
		case e.Out.Types&(spdx.TypeBinary|spdx.TypeArchive) != 0 && (hasBuiltSuffix(e.Name) || fields.PropertiesOf(e.Name, e.Out.Types).Executable):
			add.compiled = e.Size
		}
		all = sizes{all.compiled + add.compiled, all.source + add.source}
		if tree.Entries[i].Out.Package == tree.Root.Package {
			own = sizes{own.compiled + add.compiled, own.source + add.source}
		}
	}
	// A project may have nothing of its own yet but its manifest.
	if own == (sizes{}) && tree.Root.Component.Source == "" {
		own = all
	}
	return own.compiled > own.source
}

// isInstallation tells whether a tree is a system or an environment with software
// installed in it, and does not merely hold one, as a project holds its .venv.
func isInstallation(tree *draft.Tree) bool {
	top := tree.Root.Component.Dir
	return slices.ContainsFunc(tree.Under(top), func(f draft.File) bool { return pathrole.AtRoot(f.Name[len(top):]) != 0 })
}
