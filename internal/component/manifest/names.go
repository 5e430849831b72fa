// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"path"
	"strings"
	"sync"
)

// split cuts a name after its last slash.
func split(name string) (dir, base string) {
	i := strings.LastIndexByte(name, '/') + 1
	return name[:i], name[i:]
}

// splitDir cuts a folder's name, "a/b/", into "a/" and "b".
func splitDir(dir string) (parent, base string) {
	return split(strings.TrimSuffix(dir, "/"))
}

// inside joins a relative name from a manifest to dir. It returns "" if the
// name leads out of the tree.
func inside(dir, relative string) string {
	relative = strings.ReplaceAll(relative, `\`, "/")
	name := path.Join(dir, relative)
	if relative == "" || relative[0] == '/' || name == "." || name == ".." || strings.HasPrefix(name, "../") {
		return ""
	}
	return name
}

// matchTail reports whether the last elements of name are those of pattern,
// in each of which one "*" may stand for any text.
func matchTail(pattern, name string) bool {
	if name == "" {
		return false
	}
	if last := pattern[len(pattern)-1]; last != '*' && last != name[len(name)-1] {
		return false
	}
	for {
		patternDir, want := split(pattern)
		dir, base := split(name)
		if before, after, wild := strings.Cut(want, "*"); wild {
			if len(base) < len(want)-1 || !strings.HasPrefix(base, before) || !strings.HasSuffix(base, after) {
				return false
			}
		} else if base != want {
			return false
		}
		if patternDir == "" || dir == "" {
			return patternDir == ""
		}
		pattern, name = patternDir[:len(patternDir)-1], dir[:len(dir)-1]
	}
}

// setOf makes a set of the words in a text when it is first needed.
func setOf(words string) func() map[string]bool {
	return sync.OnceValue(func() map[string]bool {
		set := map[string]bool{}
		for word := range strings.FieldsSeq(words) {
			set[word] = true
		}
		return set
	})
}
