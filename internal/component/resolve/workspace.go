// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package resolve

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/input/ignore"
)

// maxPatterns bounds the patterns with a wildcard in one workspace, since each
// is compared with many folders.
const maxPatterns = 1000

// members returns the folders that have a manifest and that the workspace in dir names.
func (m *markedFolders) members(dir string, w *component.Package) (found []string) {
	all := m.withManifest[w.Type]
	var globs, excluded []string
	for _, written := range w.Members {
		pattern, negated := strings.CutPrefix(written, "!")
		switch anchored := "/" + path.Clean(pattern); {
		case negated:
			excluded = append(excluded, anchored)
		case strings.ContainsAny(pattern, "*?["):
			globs = append(globs, anchored)
		default:
			folder, inTree := component.FolderAt(dir, pattern)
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
	wanted := compile(globs)
	unwanted := compile(excluded)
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
