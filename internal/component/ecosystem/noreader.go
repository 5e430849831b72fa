// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package ecosystem

import (
	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/lock"
)

// withoutReader are the files that are known and have no reader. A project that
// has one does not pass as fully seen. A new reader's row takes the place of one here.
var withoutReader = []*component.Ecosystem{
	{Type: "carthage", Locks: locks("Cartfile.resolved")},
	{Type: packageurl.TypeHackage, Locks: locks("cabal.project.freeze", "stack.yaml.lock")},
	{Type: packageurl.TypeCran, Locks: locks("renv.lock", "packrat.lock")},
	{Type: "luarocks", Locks: locks("luarocks.lock")},
	{Type: "opam", Locks: locks("*.opam.locked")},
	{Type: "julia", ProjectFiles: []component.Manifest{listIf("Manifest.toml", "uuid = "), listIf("Manifest-v*.toml", "uuid = "), listIf("JuliaManifest.toml", "uuid = ")}},
	{Type: "deno", Locks: locks("deno.lock")},
	{Type: "crystal", Locks: locks("shard.lock")},
	{Type: "nimble", Locks: locks("nimble.lock")},
	{Type: "dub", Locks: locks("dub.selections.json")},
	{Type: "alpm", Installed: databases("var/lib/pacman/local/ALPM_DB_VERSION")},

	// These are further files of ecosystems that have a folder.
	{Type: packageurl.TypeNPM, Locks: locks("bun.lockb")},
	{Type: packageurl.TypePyPi, Locks: locks("pylock.*.toml")},
	{Type: packageurl.TypeConda, Locks: locks("conda-lock.yml", "pixi.lock")},
	{Type: packageurl.TypeHex, Locks: locks("rebar.lock")},
	{Type: packageurl.TypeCpan, Locks: locks("cpanfile.snapshot")},
	{Type: packageurl.TypeGem, Locks: locks("gems.locked")},
	{Type: packageurl.TypeGolang, Locks: locks("Gopkg.lock", "glide.lock")},
	{Type: packageurl.TypeNuget, Locks: locks("paket.lock"), ProjectFiles: lists("packages.config", "<package ")},
}

func locks(names ...string) (formats []lock.Format) {
	for _, name := range names {
		formats = append(formats, lock.Format{Name: name})
	}
	return formats
}

// listIf is a file that lists dependencies if it holds some text.
func listIf(name, text string) component.Manifest {
	return component.Manifest{Name: name, SuggestsProject: component.Holds(text)}
}

func lists(name, text string) []component.Manifest { return []component.Manifest{listIf(name, text)} }

func databases(pattern string) []component.Extractor {
	return []component.Extractor{{Match: []string{pattern}}}
}
