// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package pypi reads what Python's build tools and installers write.
package pypi

import (
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/lock"
)

// Ecosystem is the row for the table of ecosystems.
var Ecosystem = &component.Ecosystem{
	Type: packageurl.TypePyPi,
	Manifests: []component.Manifest{
		{Name: "PKG-INFO", Parse: parsePythonMetadata},
		{Name: "pyproject.toml", Parse: parsePyproject, OfMember: true, SuggestsProject: component.Holds("[tool.uv.workspace]")},
		{Name: "setup.cfg", Parse: parseSetupConfig},
		{Name: "setup.py"},
	},
	ProjectFiles: append([]component.Manifest{{
		Name: "requirements.txt", Parse: parseRequirementsFile, SuggestsProject: component.Always,
		// These are the usual names. A scan keeps a file of another name for its content.
		Also: []string{"*requirements.txt", "requirements*.txt", "constraints*.txt", "requirements/*.txt"},
	}}, namedLists()...),
	Locks: []lock.Format{
		{Name: "uv.lock", Parse: parseUV},
		{Name: "poetry.lock", Parse: parsePoetry},
		{Name: "Pipfile.lock", Parse: parsePipenv, Beside: []string{"Pipfile"}},
		{Name: "pdm.lock", Parse: parsePDM, Beside: []string{"pyproject.toml"}},
		{Name: "pylock.toml", Parse: parsePylock, Beside: []string{"pyproject.toml"}},
	},
	Installed: []component.Extractor{
		{Match: []string{"*.dist-info/METADATA"}, Also: []string{"*.dist-info/RECORD", "*.dist-info/direct_url.json", "*.dist-info/licenses/**"}, Extract: readDistInfo},
		{Match: []string{"*.egg-info/PKG-INFO"}, Also: []string{"*.egg-info/installed-files.txt", "*.egg-info/requires.txt"}, Extract: readEggInfo},
		{Match: []string{"*.egg-info"}, Extract: readEggInfoFile},
		{Match: []string{"*.egg/EGG-INFO/PKG-INFO"}, Extract: readEggFolder},
		{Match: []string{"*.dist-info/sboms/*"}, ExtractAll: readShippedSBOMs, Indirect: true},
	},
	Archives: []component.Archive{
		{Read: readWheel},
		{Needs: []string{"EGG-INFO/requires.txt"}, Read: readEgg},
	},
	Key:               Key,
	OneVersion:        true,
	LocksOwnPlatforms: true,
}

// Key returns the normal form of a project's name (PEP 503).
func Key(name string) string {
	isSeparator := func(r rune) bool { return r == '-' || r == '_' || r == '.' }
	return strings.Join(strings.FieldsFunc(strings.ToLower(name), isSeparator), "-")
}
