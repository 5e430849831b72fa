// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"bytes"
	"cmp"
	"strings"
)

// lookup returns the locked version of a direct dependency, given its name and
// range as package.json has them, or "".
type lookup func(name, versions string) string

// npmLocks are the lock files of npm, Yarn and pnpm. The first that exists counts.
var npmLocks = []struct {
	file  string
	parse func(text []byte) (lookup, error)
}{
	{"npm-shrinkwrap.json", parsePackageLock},
	{"package-lock.json", parsePackageLock},
	{"yarn.lock", parseYarnLock},
	{"pnpm-lock.yaml", parsePNPMLock},
}

func npmLock(r *reader, dir string) lookup {
	for _, lock := range npmLocks {
		text, ok := r.text(dir + lock.file)
		if !ok {
			continue
		}
		find, err := lock.parse(text)
		if err != nil {
			r.malformed(dir+lock.file, err)
			continue
		}
		// Where a version belongs, a lock may have an alias or an address with a token.
		return func(name, versions string) string {
			version := find(name, versions)
			return cmp.Or(pinned(version), pinned(version[strings.LastIndexAny(version, "@/")+1:]))
		}
	}
	return func(string, string) string { return "" }
}

func parsePackageLock(text []byte) (lookup, error) {
	var lock struct {
		Packages     map[string]struct{ Version string } // formats 2 and 3
		Dependencies map[string]struct{ Version string } // format 1
	}
	err := unmarshalJSON(text, &lock)
	return func(name, _ string) string {
		return cmp.Or(lock.Packages["node_modules/"+name].Version, lock.Dependencies[name].Version)
	}, err
}

// readInstalledLock reads where npm got each package in a node_modules from.
func readInstalledLock(r *reader, name string) {
	project := strings.TrimSuffix(name, "node_modules/.package-lock.json")
	installed := get(r.decode(name, parseJSON), "packages")
	for _, folder := range keysOf(installed) {
		e := r.byFolder[project+folder+"/"]
		if e == nil || e.Version != str(installed, folder, "version") {
			continue
		}
		address := str(installed, folder, "resolved")
		if strings.HasPrefix(address, "git+") {
			repository, commit, _ := strings.Cut(address, "#")
			address = gitLocation(repository, commit, "")
		}
		e.DownloadLocation = cmp.Or(cleanDownloadLocation(address), e.DownloadLocation)
	}
}

// parseYarnLock reads both of Yarn's formats, in which a line of
// "name@range, name@range:" is followed by an indented version.
func parseYarnLock(text []byte) (lookup, error) {
	versions := map[string]string{}
	var heading string
	for line := range strings.Lines(string(text)) {
		if line[0] != ' ' {
			heading = strings.TrimSuffix(strings.TrimSpace(line), ":")
		} else if version, ok := strings.CutPrefix(line, "  version"); ok && heading != "" {
			for key := range strings.SplitSeq(heading, ",") {
				versions[strings.Trim(key, `" `)] = strings.Trim(version, ":\" \n")
			}
			heading = ""
		}
	}
	return func(name, written string) string {
		return cmp.Or(versions[name+"@"+written], versions[name+"@npm:"+written])
	}, nil
}

func parsePNPMLock(text []byte) (lookup, error) {
	// An earlier document locks pnpm itself, and "packages" is the long part.
	if i := bytes.LastIndex(text, []byte("\n---\n")); i >= 0 {
		text = text[i:]
	}
	text, _, _ = bytes.Cut(text, []byte("\npackages:"))
	project, err := parseYAML(text)
	if importer := get(project, "importers", "."); importer != nil {
		project = importer
	}
	return func(name, _ string) string {
		var version string
		for _, section := range []string{"dependencies", "optionalDependencies", "devDependencies"} {
			version = cmp.Or(version, str(project, section, name), str(project, section, name, "version"))
		}
		// The peers that it was resolved with follow, as "(a@1)" or "_a@1".
		version, _, _ = strings.Cut(version, "(")
		if before, _, _ := strings.Cut(version, "_"); pinned(before) != "" {
			return before
		}
		return version
	}, err
}
