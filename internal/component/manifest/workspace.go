// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"errors"
	"path"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"
	"golang.org/x/mod/modfile"

	"github.com/spdxgen/spdxgen/internal/input/ignore"
)

// workspace names the folders of one ecosystem's members.
type workspace struct {
	ecosystem string
	// patterns are relative to the project. A leading "!" takes folders out again.
	patterns []string
}

// workspaceFiles list members, and describe no package.
var workspaceFiles = []struct {
	name, ecosystem string
	parse           func(text []byte) ([]string, error)
}{
	{"pnpm-workspace.yaml", packageurl.TypeNPM, parsePNPMWorkspace},
	{"go.work", packageurl.TypeGolang, parseGoWork},
}

func (r *reader) workspaces(p *project) (all []workspace) {
	for _, m := range p.manifests {
		if m.members != nil {
			all = append(all, workspace{m.ecosystem, m.members()})
		}
	}
	for _, file := range workspaceFiles {
		if text, ok := r.text(p.dir + file.name); ok {
			patterns, err := file.parse(text)
			if err != nil {
				r.malformed(p.dir+file.name, err)
			}
			all = append(all, workspace{file.ecosystem, patterns})
		}
	}
	return all
}

func parsePNPMWorkspace(text []byte) ([]string, error) {
	document, err := parseYAML(text)
	return strs(document, "packages"), err
}

func parseGoWork(text []byte) (folders []string, err error) {
	// The lax parser of go.mod has the same syntax, and accepts any directive.
	file, err := modfile.ParseLax("go.work", text, nil)
	if err != nil {
		return nil, errors.New("line " + strings.TrimPrefix(err.Error(), "go.work:"))
	}
	for _, words := range goDirectives(file, "use") {
		folders = append(folders, strings.Trim(first(words), "\"`"))
	}
	return folders, nil
}

// maxPatterns bounds the patterns with a wildcard in one workspace, since each
// is compared with many folders.
const maxPatterns = 1000

// members returns the folders that have a manifest and that the workspace in dir names.
func (m *markedFolders) members(dir string, w workspace) (found []string) {
	all := m.withManifest[w.ecosystem]
	var globs, excluded []string
	for _, written := range w.patterns {
		pattern, negated := strings.CutPrefix(written, "!")
		switch anchored := "/" + path.Clean(pattern); {
		case negated:
			excluded = append(excluded, anchored)
		case strings.ContainsAny(pattern, "*?["):
			globs = append(globs, anchored)
		default:
			folder, inTree := folderAt(dir, pattern)
			if _, exists := slices.BinarySearch(all, folder); inTree && exists {
				found = append(found, folder)
			}
		}
	}
	if globs == nil {
		return found
	}
	compile := func(patterns []string) *ignore.List {
		return ignore.Parse([]byte(strings.Join(patterns[:min(len(patterns), maxPatterns)], "\n")))
	}
	wanted, unwanted := compile(globs), compile(excluded)
	start, _ := slices.BinarySearch(all, dir)
	for _, folder := range all[start:] {
		relative, below := strings.CutPrefix(folder, dir)
		if !below {
			break
		}
		_, verdict := wanted.Match(strings.TrimSuffix(relative, "/"), true)
		if _, out := unwanted.Covers(relative + "manifest"); relative != "" && verdict == ignore.Matched && !out {
			found = append(found, folder)
		}
	}
	return found
}

// negated returns patterns that take the given folders out of a workspace.
func negated(folders []string) (patterns []string) {
	for _, folder := range folders {
		patterns = append(patterns, "!"+folder)
	}
	return patterns
}
