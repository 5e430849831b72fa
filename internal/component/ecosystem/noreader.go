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
	{Type: packageurl.TypeConan, Locks: locks("conan.lock"), Manifests: manifests("conanfile.py"), ProjectFiles: []component.Manifest{
		listIf("conanfile.txt", "[requires]"), listIf("conanfile.py", "requires"),
	}},
	{Type: "vcpkg", Manifests: manifests("vcpkg.json"), ProjectFiles: lists("vcpkg.json", `"dependencies"`), Installed: databases("vcpkg/status")},
	{Type: packageurl.TypeSwift, Locks: locks("Package.resolved", "Cartfile.resolved"), Manifests: manifests("Package.swift"), ProjectFiles: lists("Package.swift", ".package(")},
	{Type: packageurl.TypeCocoapods, Locks: locks("Podfile.lock"), Manifests: manifests("*.podspec")},
	{Type: "pub", Locks: locks("pubspec.lock"), Manifests: manifests("pubspec.yaml"), ProjectFiles: lists("pubspec.yaml", "\ndependencies:")},
	{Type: packageurl.TypeHex, Locks: locks("mix.lock", "rebar.lock"), Manifests: manifests("mix.exs")},
	{Type: packageurl.TypeHackage, Locks: locks("cabal.project.freeze", "stack.yaml.lock")},
	{Type: packageurl.TypeCran, Locks: locks("renv.lock", "packrat.lock")},
	{Type: "cpan", Locks: locks("cpanfile.snapshot")},
	{Type: "luarocks", Locks: locks("luarocks.lock")},
	{Type: "opam", Locks: locks("*.opam.locked")},
	{Type: "julia", ProjectFiles: []component.Manifest{listIf("Manifest.toml", "uuid = "), listIf("Manifest-v*.toml", "uuid = "), listIf("JuliaManifest.toml", "uuid = ")}},
	{Type: "deno", Locks: locks("deno.lock")},
	{Type: "crystal", Locks: locks("shard.lock")},
	{Type: "nimble", Locks: locks("nimble.lock")},
	{Type: "dub", Locks: locks("dub.selections.json")},
	{Type: "alpm", Installed: databases("var/lib/pacman/local/ALPM_DB_VERSION")},

	// These are further files of ecosystems that have a folder.
	{Type: packageurl.TypeNPM, Locks: locks("bun.lock", "bun.lockb")},
	{Type: packageurl.TypePyPi, Locks: locks("pdm.lock", "pylock.toml")},
	{Type: packageurl.TypeConda, Locks: locks("conda-lock.yml", "pixi.lock")},
	{Type: packageurl.TypeGem, Locks: locks("gems.locked")},
	{Type: packageurl.TypeGolang, Locks: locks("Gopkg.lock", "glide.lock")},
	{Type: packageurl.TypeNuget, Locks: locks("paket.lock"), ProjectFiles: lists("*.csproj", "<PackageReference")},
}

func locks(names ...string) (formats []lock.Format) {
	for _, name := range names {
		formats = append(formats, lock.Format{Name: name})
	}
	return formats
}

func manifests(name string) []component.Manifest { return []component.Manifest{{Name: name}} }

// listIf is a file that lists dependencies if it holds some text.
func listIf(name, text string) component.Manifest {
	return component.Manifest{Name: name, SuggestsProject: component.Holds(text)}
}

func lists(name, text string) []component.Manifest { return []component.Manifest{listIf(name, text)} }

func databases(pattern string) []component.Extractor {
	return []component.Extractor{{Match: []string{pattern}}}
}
