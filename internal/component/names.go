// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/wildcard"
)

// SplitDir cuts a folder's name, "a/b/", into "a/" and "b".
func SplitDir(dir string) (parent, base string) {
	return path.Split(strings.TrimSuffix(dir, "/"))
}

// Inside joins a relative name from a manifest to dir. It returns "" if the
// name leads out of the tree.
func Inside(dir, relative string) string {
	relative = strings.ReplaceAll(relative, `\`, "/")
	name := path.Join(dir, relative)
	if relative == "" || relative[0] == '/' || name == "." || name == ".." || strings.HasPrefix(name, "../") {
		return ""
	}
	return name
}

// MatchTail reports whether the last elements of name are those of pattern,
// in each of which a "*" may stand for any text. A pattern that starts
// with "/" must match the whole name, and one that ends in "/**" matches all
// that is in a folder.
func MatchTail(pattern, name string) bool {
	if name == "" {
		return false
	}
	if folder, ok := strings.CutSuffix(pattern, "/**"); ok {
		return liesIn(folder, name)
	}
	if last := pattern[len(pattern)-1]; last != '*' && last != name[len(name)-1] {
		return false
	}
	for {
		patternDir, want := path.Split(pattern)
		dir, base := path.Split(name)
		if !wildcard.Match(want, base) {
			return false
		}
		if len(patternDir) <= 1 || dir == "" {
			return patternDir == "" || (patternDir == "/" && dir == "")
		}
		pattern = patternDir[:len(patternDir)-1]
		name = dir[:len(dir)-1]
	}
}

// FolderAt returns the folder that a relative path leads to from dir, or false
// if that is outside the tree.
func FolderAt(dir, relative string) (string, bool) {
	if relative != "" && !path.IsAbs(relative) && path.Join(dir, relative) == "." {
		return "", true
	}
	if name := Inside(dir, relative); name != "" {
		return name + "/", true
	}
	return "", false
}

// Negated returns patterns that take the given folders out of [Package.Members].
func Negated(folders []string) (patterns []string) {
	for _, folder := range folders {
		patterns = append(patterns, "!"+folder)
	}
	return patterns
}

// MatchAny reports whether [MatchTail] holds for one of the patterns.
func MatchAny(patterns []string, name string) bool {
	return slices.ContainsFunc(patterns, func(pattern string) bool { return MatchTail(pattern, name) })
}

// liesIn reports whether one of the folders around a file matches a pattern.
func liesIn(pattern, name string) bool {
	for i := range len(name) {
		if name[i] == '/' && MatchTail(pattern, name[:i]) {
			return true
		}
	}
	return false
}
