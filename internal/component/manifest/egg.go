// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"strings"
)

// isInstalled tells a distribution that setuptools installed from a project's
// own build output: it lies among installed packages, or has a version in its name.
func isInstalled(site, base string) bool {
	_, folder := splitDir(site)
	_, version, _ := strings.Cut(base, "-")
	return folder == "site-packages" || folder == "dist-packages" || IsVersion(version)
}

// readEggInfo reads the folder NAME.egg-info, which owns what installed-files.txt lists.
func readEggInfo(r *reader, name string) {
	dir, _ := split(name)
	site, base := splitDir(dir)
	if !isInstalled(site, base) {
		return
	}
	e := r.eggInfo(dir)
	if e == nil {
		return
	}
	installed, _ := r.text(dir + "installed-files.txt")
	for line := range strings.Lines(string(installed)) {
		e.Files = append(e.Files, inside(dir, strings.TrimSpace(line)))
	}
	e.site = site
	r.addFolder(dir, e)
}

// readEggInfoFile reads the one file NAME.egg-info that distutils wrote. It lists no files.
func readEggInfoFile(r *reader, name string) {
	site, base := split(name)
	if !isInstalled(site, base) {
		return
	}
	if e := r.parse(name, parsePythonMetadata); e != nil {
		// A License-File is not beside it: that folder holds other packages too.
		e.Files, e.LicenseFiles, e.site = []string{name}, nil, site
		r.add(e)
	}
}

// readEggFolder reads an unpacked egg, NAME.egg/, which owns all that is in it.
func readEggFolder(r *reader, name string) {
	info, _ := split(name)
	dir, _ := splitDir(info)
	if e := r.eggInfo(info); e != nil {
		e.site, _ = splitDir(dir)
		r.addFolder(dir, e)
	}
}

// readEgg reads an archive with EGG-INFO at its top.
func readEgg(r *reader) *entry { return r.eggInfo("EGG-INFO/") }

// eggInfo reads a folder with PKG-INFO. Older tools keep the requirements in a file beside it.
func (r *reader) eggInfo(dir string) *entry {
	e := r.parse(dir+"PKG-INFO", parsePythonMetadata)
	if e == nil {
		return nil
	}
	e.LicenseFiles = append(e.LicenseFiles, r.licenseFilesIn(dir)...)
	if text, ok := r.text(dir + "requires.txt"); ok {
		e.requires = func() []requirement { return pythonRequirements(eggRequirements(string(text))) }
	}
	return e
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
