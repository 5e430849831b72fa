// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package pypi

import (
	"path"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
)

// isInstalled tells a distribution that setuptools installed from a project's
// own build output: it lies among installed packages, or has a version in its name.
func isInstalled(installation, base string) bool {
	_, folder := component.SplitDir(installation)
	_, version, _ := strings.Cut(base, "-")
	return folder == "site-packages" || folder == "dist-packages" || component.IsVersion(version)
}

// readEggInfo reads the folder NAME.egg-info, which owns what installed-files.txt lists.
func readEggInfo(r *component.Reader, name string) ([]*component.Package, error) {
	dir, _ := path.Split(name)
	installation, base := component.SplitDir(dir)
	if !isInstalled(installation, base) {
		return nil, nil
	}
	pkg := eggInfo(r, dir)
	if pkg == nil {
		return nil, nil
	}
	installed, _ := r.Text(dir + "installed-files.txt")
	for line := range strings.Lines(string(installed)) {
		pkg.Files = append(pkg.Files, component.Inside(dir, strings.TrimSpace(line)))
	}
	pkg.Installation = installation
	pkg.Dir = dir
	return component.One(pkg), nil
}

// readEggInfoFile reads the one file NAME.egg-info that distutils wrote. It lists no files.
func readEggInfoFile(r *component.Reader, name string) ([]*component.Package, error) {
	installation, base := path.Split(name)
	if !isInstalled(installation, base) {
		return nil, nil
	}
	if pkg := r.Parse(name, parsePythonMetadata); pkg != nil {
		// A License-File is not beside it: that folder holds other packages too.
		pkg.Files = []string{name}
		pkg.LicenseFiles = nil
		pkg.Installation = installation
		return component.One(pkg), nil
	}
	return nil, nil
}

// readEggFolder reads an unpacked egg, NAME.egg/, which owns all that is in it.
func readEggFolder(r *component.Reader, name string) ([]*component.Package, error) {
	info, _ := path.Split(name)
	dir, _ := component.SplitDir(info)
	if pkg := eggInfo(r, info); pkg != nil {
		pkg.Installation, _ = component.SplitDir(dir)
		pkg.Dir = dir
		return component.One(pkg), nil
	}
	return nil, nil
}

// readEgg reads an archive with EGG-INFO at its top.
func readEgg(r *component.Reader) []*component.Package { return component.One(eggInfo(r, "EGG-INFO/")) }

// eggInfo reads a folder with PKG-INFO. Older tools keep the requirements in a file beside it.
func eggInfo(r *component.Reader, dir string) *component.Package {
	pkg := r.Parse(dir+"PKG-INFO", parsePythonMetadata)
	if pkg == nil {
		return nil
	}
	pkg.LicenseFiles = append(pkg.LicenseFiles, r.LicenseFilesIn(dir)...)
	if text, ok := r.Text(dir + "requires.txt"); ok {
		pkg.Requires = parseRequirements(eggRequirements(string(text)))
	}
	return pkg
}

// eggRequirements writes requires.txt as Requires-Dist would. Each of its
// sections is [EXTRA], [:MARKER] or [EXTRA:MARKER].
func eggRequirements(text string) (lines []string) {
	condition := ""
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		section, isSection := strings.CutPrefix(line, "[")
		switch extra, marker, _ := strings.Cut(strings.TrimSuffix(section, "]"), ":"); {
		case line == "":
		case !isSection:
			lines = append(lines, line+condition)
		case extra == "":
			condition = "; " + marker
		default:
			condition = `; extra == "` + extra + `"`
		}
	}
	return lines
}
