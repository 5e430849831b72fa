// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"strings"

	"github.com/spdxgen/spdxgen/internal/input/ignore"
)

const gitIgnoreName = ".gitignore"

// ignoreRules are the .gitignore files that rule a folder, the nearest first.
type ignoreRules struct {
	folder string
	list   *ignore.List
	outer  *ignoreRules
}

// with returns the rules with those of a folder's .gitignore file added.
func (r *ignoreRules) with(folder string, content []byte) *ignoreRules {
	return &ignoreRules{folder, ignore.Parse(content), r}
}

func (r *ignoreRules) ignores(name string, isFolder bool) bool {
	for ; r != nil; r = r.outer {
		if _, verdict := r.list.Match(name[len(r.folder):], isFolder); verdict != ignore.Unmatched {
			return verdict == ignore.Matched
		}
	}
	return false
}

// leavesOut says whether the options leave out an entry whose folder they let in.
// A folder's name has its final slash.
func (b *builder) leavesOut(name string, rules *ignoreRules) (Omission, bool) {
	bare, isFolder := strings.CutSuffix(name, "/")
	switch base(bare) {
	case ".git", ".hg", ".svn":
		if !b.IncludeVCS {
			return Omission{Name: name, Reason: VersionControl}, true
		}
	}
	if b.exclude.Len() > 0 {
		if pattern, verdict := b.exclude.Match(b.prefix+bare, isFolder); verdict == ignore.Matched {
			return Omission{name, Excluded, pattern}, true
		}
	}
	return Omission{Name: name, Reason: GitIgnored}, rules.ignores(bare, isFolder)
}

// excludes reports whether a file or one of its folders is left out, whatever
// the .gitignore files say.
func (b *builder) excludes(name string) bool {
	for i := range len(name) {
		if name[i] == '/' || i == len(name)-1 {
			if _, out := b.leavesOut(name[:i+1], nil); out {
				return true
			}
		}
	}
	return false
}

func base(name string) string {
	return name[strings.LastIndexByte(name, '/')+1:]
}
