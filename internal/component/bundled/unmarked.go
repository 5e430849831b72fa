// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// A folder under third_party is a package even with no license file or
// manifest. But projects also give names such as "external" and "vendor" to
// folders of their own code, and a package that is none fails the gate for
// having no license. So the less a container's name and place say, the more the
// folder's files must say.

package bundled

import (
	"iter"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/find/library"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/scan"
)

// readUnmarkedFolders adds the folders in containers that nothing has claimed.
func (r *Finder) readUnmarkedFolders() {
	if r.Kind == scan.Directory && pathrole.IsVendorFolder(r.Name) {
		r.readContainer("", r.Name)
	}
	for dir := range r.folders() {
		if _, base := component.SplitDir(dir); pathrole.IsVendorFolder(base) {
			r.readContainer(dir, base)
		}
	}
}

// folders yields each folder of the tree, before those in it.
func (r *Finder) folders() iter.Seq[string] {
	return func(yield func(string) bool) {
		previous := ""
		for _, f := range r.Files {
			dir, _ := path.Split(f.Name)
			// Files are sorted, so a folder that does not hold the file before is new.
			for at := strings.LastIndexByte(dir[:sharedLength(dir, previous)], '/') + 1; at < len(dir); {
				at += strings.IndexByte(dir[at:], '/') + 1
				if !yield(dir[:at]) {
					return
				}
			}
			previous = dir
		}
	}
}

func sharedLength(a, b string) (n int) {
	for n < min(len(a), len(b)) && a[n] == b[n] {
		n++
	}
	return n
}

func (r *Finder) readContainer(container, base string) {
	if pathrole.Folder(base).Is(pathrole.Managed) || r.isJavaPackage(container) {
		return
	}
	if container != "" && r.isOneLibrary(container) {
		r.addWholeContainer(container)
		return
	}
	r.containers = append(r.containers, container)
	counts := r.testForOthersCode(container, pathrole.Folder(base).Is(pathrole.ThirdParty))
	for _, dir := range r.candidatesIn(container) {
		if r.known.At(dir) == nil && r.holdsUnclaimedCode(dir, counts) {
			r.addVendored(container, dir, nil)
		}
	}
}

// isOneLibrary reports a container with no package in any of its folders, that is
// laid out as one library's release or holds many C files of one holder.
func (r *Finder) isOneLibrary(container string) bool {
	folders := r.FoldersIn(container)
	if slices.ContainsFunc(folders, func(dir string) bool { return r.known.At(dir) != nil }) {
		return false
	}
	const many = 20
	inC := slices.DeleteFunc(slices.Clone(r.filesIn(container)), func(f *scan.File) bool { return library.LanguageOf(f.Name) != library.Source })
	if c := r.censusOf(inC); len(inC) >= many && 2*c.counts[c.main.key()] > len(inC) {
		return true
	}
	hasSources := slices.ContainsFunc(folders, func(dir string) bool { return innerFolders()[path.Base(dir)] })
	return r.hasMainLicense(container) && (hasSources || r.claimsIn(container, library.Project, library.VersionFile) != nil)
}

func (r *Finder) addWholeContainer(container string) {
	pkg := r.known.Describe(container)
	if component.CleanValue(pkg.Name) == "" {
		pkg.Name = value.First(r.claimsIn(container, library.Project)).Name
		pkg.Type = ""
	}
	pkg.Dir = container
	for _, dir := range r.candidatesIn(container) {
		pkg.FormerNames = append(pkg.FormerNames, path.Base(dir))
	}
	note(pkg, "It fills its vendor folder, which is laid out as one library.")
	if h := r.hostOf(r.Under(container)[0].Name); !h.isSystem() {
		r.addInferred(h, pkg)
	}
}

// testForOthersCode returns what a file in a container must pass to count as the code of others.
func (r *Finder) testForOthersCode(container string, isPlain bool) func(*scan.File) bool {
	folder, around := r.packageAround(container)
	parent, _ := component.SplitDir(container)
	// The license of a package from a registry covers all in it that says nothing else.
	isPublished := around != r.Root && around.PURL != ""
	switch {
	case !isPublished && (isPlain || parent == folder):
		return func(*scan.File) bool { return true }
	case isPlain:
		return func(f *scan.File) bool { return len(f.Detected.Licenses) > 0 }
	}
	own := map[string]bool{"": true}
	for _, f := range slices.Concat(r.FilesIn(parent), r.FilesIn(container)) {
		own[headerOf(f)] = true
	}
	return func(f *scan.File) bool { return !own[headerOf(f)] && f.Detected.Licenses[0].License != around.License }
}

// headerOf returns a file's first license and holder, or "" if it states no license.
func headerOf(f *scan.File) string {
	if len(f.Detected.Licenses) == 0 {
		return ""
	}
	// Without the digits, the years make no difference.
	holder := strings.FieldsFunc(value.First(f.Detected.Copyrights).Text, func(r rune) bool { return !unicode.IsLetter(r) })
	return f.Detected.Licenses[0].License + "\n" + strings.Join(holder, " ")
}

// isJavaPackage reports a folder such as src/main/java/com/example/vendor/, or one of compiled classes.
func (r *Finder) isJavaPackage(dir string) bool {
	isInSources := slices.ContainsFunc([]string{"/main/java/", "/test/java/", "/main/kotlin/", "/main/scala/"}, func(sources string) bool {
		return strings.Contains("/"+dir, sources)
	})
	return isInSources || (javaDomain().MatchString(dir) && slices.ContainsFunc(r.Under(dir), func(f *scan.File) bool {
		return strings.HasSuffix(f.Name, ".class") || strings.HasSuffix(f.Name, ".java")
	}))
}

var javaDomain = value.Pattern(`(?:^|/)(?:com|org|net|io|de|edu|dev|javax?|jakarta|jdk|sun|scala|kotlin)/`)

// packageAround returns the nearest package that holds dir, and its folder.
func (r *Finder) packageAround(dir string) (string, *component.Package) {
	for ; dir != "" && dir != r.Root.Dir; dir, _ = component.SplitDir(dir) {
		if pkg := r.known.At(dir); pkg != nil {
			return dir, pkg
		}
	}
	return dir, r.Root
}

// candidatesIn returns the folders in a container that may each be one package.
func (r *Finder) candidatesIn(container string) (dirs []string) {
	for _, dir := range r.FoldersIn(container) {
		_, base := component.SplitDir(dir)
		switch {
		case base[0] == '.' || pathrole.Folder(base).Is(pathrole.Part|pathrole.LicenseFolder|pathrole.Vendor):
		case pathrole.Folder(base).Is(pathrole.CodeHost):
			for _, owner := range r.FoldersIn(dir) {
				dirs = append(dirs, r.FoldersIn(owner)...)
			}
		default:
			dirs = append(dirs, dir)
		}
	}
	return dirs
}

// holdsUnclaimedCode reports whether a folder has a file that belongs to no
// package yet, is more than a build file, and counts. A folder that only leads
// to packages, as vendor/acme does to vendor/acme/a and vendor/acme/b, holds none.
func (r *Finder) holdsUnclaimedCode(dir string, counts func(*scan.File) bool) bool {
	var atTop, below, leadsToPackage bool
	for rest := r.Under(dir); len(rest) > 0; {
		f := rest[0]
		if inner, isPackage := r.claimedFolder(dir, f.Name); inner != "" {
			leadsToPackage = leadsToPackage || isPackage
			rest = rest[len(r.Under(inner)):]
			continue
		}
		rest = rest[1:]
		if f.Nested != nil || strings.HasSuffix(f.Name, ".pyc") || !counts(f) {
			continue
		}
		if !pathrole.File(f.Name).Is(pathrole.BuildFile) && r.known.Owner(f.Name) == nil {
			isDeeper := strings.Contains(f.Name[len(dir):], "/")
			atTop = atTop || !isDeeper
			below = below || isDeeper
		}
	}
	return atTop || (below && !leadsToPackage)
}

// claimedFolder returns the outermost package or container between dir and a file, or "".
func (r *Finder) claimedFolder(dir, name string) (folder string, isPackage bool) {
	for at := len(dir); ; {
		base, _, ok := strings.Cut(name[at:], "/")
		if !ok {
			return "", false
		}
		at += len(base) + 1
		if isPackage := r.known.At(name[:at]) != nil; isPackage || pathrole.IsVendorFolder(base) {
			return name[:at], isPackage
		}
	}
}
