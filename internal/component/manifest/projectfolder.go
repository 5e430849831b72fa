// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"bytes"
	"maps"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
	"github.com/spdxgen/spdxgen/scan"
)

// markedFolders are the folders that may be projects.
type markedFolders struct {
	// standalone are those that lock their own dependencies, sorted.
	standalone []string
	// withManifest are those that can be members, sorted, by ecosystem.
	withManifest map[string][]string
}

func (r *reader) markedFolders() *markedFolders {
	marked := &markedFolders{withManifest: map[string][]string{}}
	owned := map[string]bool{}
	for _, e := range r.entries {
		for _, name := range e.Files {
			if _, base := split(name); projectFiles()[base] || isManifest(base) || base == "requirements.txt" {
				owned[name] = true
			}
		}
	}
	standalone := map[string]bool{}
	for _, name := range r.kept() {
		dir, base := split(name)
		kind, isMember := memberManifests[base]
		if strings.Contains(dir, "/node_modules/") || strings.HasPrefix(dir, "node_modules/") {
			continue
		}
		if isMember {
			marked.withManifest[kind.ecosystem] = append(marked.withManifest[kind.ecosystem], dir)
		}
		if !owned[name] && r.standsAlone(dir, base) {
			standalone[dir] = true
		}
	}
	for _, dirs := range marked.withManifest {
		slices.Sort(dirs)
	}
	marked.standalone = slices.Sorted(maps.Keys(standalone))
	return marked
}

// memberManifests are the files that a workspace looks for in its members.
var memberManifests = map[string]struct {
	ecosystem string
	// workspace is in the text of one that has members, and installed is the
	// folder beside it that holds its dependencies.
	workspace, installed string
}{
	"package.json":   {packageurl.TypeNPM, `"workspaces"`, "node_modules/"},
	"Cargo.toml":     {packageurl.TypeCargo, "[workspace]", ""},
	"pyproject.toml": {packageurl.TypePyPi, "[tool.uv.workspace]", ""},
	"go.mod":         {ecosystem: packageurl.TypeGolang},
	"pom.xml":        {ecosystem: packageurl.TypeMaven},
}

// locksDependencies reports whether a file makes a project wherever it lies,
// but for vendored code and the data of tests.
func locksDependencies(base string) bool {
	return lock.FormatOf(base) != nil || base == "go.mod" || base == "go.work"
}

// suggestsProject reports the files that make a project too, but that also lie
// about in samples, tools and build output.
func (r *reader) suggestsProject(dir, base string) bool {
	if base == "requirements.txt" || base == "pom.xml" || base == "pnpm-workspace.yaml" {
		return true
	}
	kind := memberManifests[base]
	if kind.installed != "" && len(r.under(dir+kind.installed)) > 0 {
		return true
	}
	if kind.workspace == "" {
		return false
	}
	return bytes.Contains(textenc.Decode(r.file(dir+base).Content), []byte(kind.workspace))
}

var (
	// installFolders hold installed packages, beside the folders of [IsVendorFolder].
	installFolders = setOf(`.cargo .gradle .m2 .pnpm-store .terraform .tox .venv .yarn dist-packages site-packages`)
	// fixtureFolders hold the input of tests, which is malformed on purpose as often as not.
	fixtureFolders = setOf(`__fixtures__ fixture fixtures test-data test-fixtures test_data test_fixtures testdata`)
	// sideProjectFolders are where only a lock file makes a project, as in hidden ones.
	sideProjectFolders = setOf(`bench benchmark benchmarks build ci contrib demo demos doc docs documentation
		example examples meta-inf requirements resources sample samples scripts target test testing tests tools utils`)
	// unpackedRelease is a folder of Go's module cache, or an installed gem.
	unpackedRelease = pattern(`@v\d+\.\d+\.\d+[^/]*/|(^|/)gems/[^/]+-\d[^/]*/`)
)

// standsAlone reports whether a file makes its folder a project.
func (r *reader) standsAlone(dir, base string) bool {
	locks := locksDependencies(base)
	if len(dir) <= len(r.rootDir) || !locks && !r.suggestsProject(dir, base) {
		return false
	}
	for folder := range strings.SplitSeq(strings.ToLower(dir[len(r.rootDir):]), "/") {
		isSide := sideProjectFolders()[folder] || strings.HasPrefix(folder, ".")
		if fixtureFolders()[folder] || isSide && !locks {
			return false
		}
	}
	return !r.isVendored(dir)
}

// isVendored reports whether a folder below the root is, or lies in, the code of others.
func (r *reader) isVendored(dir string) bool {
	for at := dir; len(at) > len(r.rootDir); {
		parent, base := splitDir(at)
		if e := r.byFolder[at]; e != nil && !e.FirstParty || holdsPackages(base) {
			return true
		}
		if r.file(at+".cargo_vcs_info.json") != nil { // a published crate
			return true
		}
		at = parent
	}
	return r.tree.Kind == scan.Directory && holdsPackages(r.tree.Name) || unpackedRelease().MatchString(dir[len(r.rootDir):])
}

func holdsPackages(base string) bool { return IsVendorFolder(base) || installFolders()[base] }
