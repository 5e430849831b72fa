// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package compare

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/filename"
	"github.com/spdxgen/spdxgen/spdx"
)

// maxTopFolders bounds how many leading folders one side may have more.
const maxTopFolders = 16

// Path returns a document's file name as a tree has it: decoded, and without
// the "./" or "/" that tools put before it.
func Path(file *spdx.File) string {
	return Clean(filename.Decode(file.Name, file.Comment))
}

// Clean is [Path] for a bare name. A ".." stays, so that it matches nothing.
func Clean(name string) string {
	if strings.HasPrefix(name, `.\`) { // written on Windows
		name = strings.ReplaceAll(name, `\`, "/")
	}
	return strings.TrimLeft(path.Clean(name), "/")
}

// Shown returns a name in a form that any output can carry.
func Shown(name string) string {
	encoded, _ := filename.Encode(name)
	return strings.TrimPrefix(encoded, "./")
}

// Align returns the top folders, each "" or ending in "/", without which most
// names of a and b are equal. So foo-1.0/ lines up with foo-1.1/, or with no
// top folder at all. Of equally good answers it takes the shortest.
func Align(a, b []string) (topA, topB string) {
	topsA, topsB := topFolders(a), topFolders(b)
	if len(topsA) == 1 && len(topsB) == 1 {
		return "", ""
	}
	best := 0
	for _, candidateB := range topsB {
		names := make(map[string]bool, len(b))
		for _, name := range b {
			names[name[len(candidateB):]] = true
		}
		for _, candidateA := range topsA {
			equal := 0
			for _, name := range a {
				if names[name[len(candidateA):]] {
					equal++
				}
			}
			if equal > best {
				best, topA, topB = equal, candidateA, candidateB
			}
			if best >= min(len(a), len(b)) {
				return topA, topB
			}
		}
	}
	return topA, topB
}

// topFolders returns "" and each folder that holds all the names, outermost first.
func topFolders(names []string) []string {
	tops := []string{""}
	for len(names) > 0 && len(tops) <= maxTopFolders {
		last := tops[len(tops)-1]
		folder, _, found := strings.Cut(names[0][len(last):], "/")
		top := last + folder + "/"
		if !found || folder == ".." || slices.ContainsFunc(names, func(name string) bool { return !strings.HasPrefix(name, top) }) {
			break
		}
		tops = append(tops, top)
	}
	return tops
}
