// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package compare

import (
	"cmp"
	"path"
	"slices"

	"github.com/spdxgen/spdxgen/spdx"
)

// byStrength has the algorithms, the one hardest to forge first.
var byStrength = []spdx.Algorithm{
	spdx.SHA3x512, spdx.SHA512, spdx.BLAKE2b512, spdx.SHA3x384, spdx.SHA384, spdx.BLAKE2b384,
	spdx.SHA3x256, spdx.SHA256, spdx.BLAKE3, spdx.BLAKE2b256, spdx.SHA224, spdx.SHA1, spdx.MD5,
}

// Strongest returns the strongest algorithm that both sets have, or 0.
func Strongest(a, b spdx.Checksums) spdx.Algorithm {
	var inA, inBoth uint32
	for algorithm := range a.All() {
		inA |= 1 << algorithm
	}
	for algorithm := range b.All() {
		inBoth |= inA & (1 << algorithm)
	}
	for _, algorithm := range byStrength {
		if inBoth&(1<<algorithm) != 0 {
			return algorithm
		}
	}
	return 0
}

// Entry is a file under the name by which it is compared.
type Entry struct {
	Name      string
	Checksums spdx.Checksums
	// File is nil for a file of a tree.
	File *spdx.File
}

// Pair is one file as it was and as it is.
type Pair struct {
	Old, New Entry
}

// Files is how two lists of files differ. Each list is sorted by name.
type Files struct {
	Same, Changed, Moved []Pair
	// Unknown have the same name, and no algorithm in common.
	Unknown        []Pair
	Removed, Added []Entry
}

// Match pairs files by name, and the rest by content.
func Match(old, current []Entry) Files {
	byName := func(a, b Entry) int { return cmp.Compare(a.Name, b.Name) }
	slices.SortStableFunc(old, byName)
	slices.SortStableFunc(current, byName)
	f := Files{Same: make([]Pair, 0, min(len(old), len(current)))}
	for len(old) > 0 || len(current) > 0 {
		switch {
		case len(current) == 0 || len(old) > 0 && old[0].Name < current[0].Name:
			f.Removed, old = append(f.Removed, old[0]), old[1:]
		case len(old) == 0 || current[0].Name < old[0].Name:
			f.Added, current = append(f.Added, current[0]), current[1:]
		default:
			pair := Pair{old[0], current[0]}
			f.sort(pair)
			// A document may list a name twice; then each entry has to hold.
			if old = old[1:]; len(old) == 0 || old[0].Name != pair.Old.Name {
				for len(current) > 0 && current[0].Name == pair.New.Name {
					current = current[1:]
				}
			}
		}
	}
	f.findMoves(path.Base)
	f.findMoves(func(string) string { return "" })
	slices.SortStableFunc(f.Moved, func(a, b Pair) int { return byName(a.Old, b.Old) })
	return f
}

func (f *Files) sort(p Pair) {
	switch a := Strongest(p.Old.Checksums, p.New.Checksums); {
	case a == 0:
		f.Unknown = append(f.Unknown, p)
	case p.Old.Checksums.Raw(a) == p.New.Checksums.Raw(a):
		f.Same = append(f.Same, p)
	default:
		f.Changed = append(f.Changed, p)
	}
}

// findMoves pairs removed and added files that have equal content, and names
// that are equal after part. All empty files are equal, so those never move.
func (f *Files) findMoves(part func(name string) string) {
	if len(f.Removed) == 0 {
		return
	}
	type key struct{ digest, name string }
	candidates := map[key][]int{}
	for i, added := range f.Added {
		for _, digest := range added.Checksums.All() {
			k := key{digest, part(added.Name)}
			candidates[k] = append(candidates[k], i)
		}
	}
	taken := make([]bool, len(f.Added))
	f.Removed = slices.DeleteFunc(f.Removed, func(removed Entry) bool {
		if len(f.Added) == 0 {
			return false
		}
		k := key{removed.Checksums.Raw(Strongest(removed.Checksums, f.Added[0].Checksums)), part(removed.Name)}
		for len(candidates[k]) > 0 {
			i := candidates[k][0]
			candidates[k] = candidates[k][1:]
			if !taken[i] && !IsEmpty(f.Added[i].Checksums) {
				taken[i] = true
				f.Moved = append(f.Moved, Pair{removed, f.Added[i]})
				return true
			}
		}
		return false
	})
	var added []Entry
	for i, entry := range f.Added {
		if !taken[i] {
			added = append(added, entry)
		}
	}
	f.Added = added
}

// IsEmpty says whether the checksums are those of no bytes.
func IsEmpty(sums spdx.Checksums) bool {
	return sums.Hex(spdx.SHA1) == "da39a3ee5e6b4b0d3255bfef95601890afd80709"
}

// MatchDocuments compares the files of two documents, below their top folders.
func MatchDocuments(old, current *spdx.Document) Files {
	oldNames, newNames := paths(old.Files), paths(current.Files)
	oldTop, newTop := Align(oldNames, newNames)
	return Match(entries(old.Files, oldNames, oldTop), entries(current.Files, newNames, newTop))
}

func paths(files []*spdx.File) []string {
	names := make([]string, len(files))
	for i, file := range files {
		names[i] = Path(file)
	}
	return names
}

func entries(files []*spdx.File, names []string, top string) []Entry {
	list := make([]Entry, len(files))
	for i, file := range files {
		list[i] = Entry{names[i][len(top):], file.Checksums, file}
	}
	return list
}
