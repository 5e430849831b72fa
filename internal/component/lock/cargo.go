// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package lock

import (
	"cmp"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/value"
)

// parseCargo reads Cargo.lock, formats 1 to 4. It names the workspace's members
// but not their folders, and does not tell development dependencies apart.
func parseCargo(f *File, text []byte, _ Beside) error {
	document, entries, err := tomlPackages(text)
	if err != nil {
		return err
	}
	f.Closed, f.bareOperator = true, "^"
	entries = append(entries, value.List(document, "root")...)
	// An edge has as much of "name version (source)" as tells the crate from others.
	byReference := map[string]*Package{}
	for _, entry := range entries {
		p := f.add(&Package{Name: value.Str(entry, "name"), Version: value.Str(entry, "version")})
		source := value.Str(entry, "source")
		if p.Local = source == ""; strings.HasPrefix(source, "git+") {
			p.fromGit(source)
		}
		short := p.Name + " " + p.Version
		withoutCommit, _, _ := strings.Cut(source, "#")
		p.addChecksum("sha256", cmp.Or(value.Str(entry, "checksum"), value.Str(document, "metadata", "checksum "+short+" ("+source+")")))
		byReference[short+" ("+source+")"], byReference[short+" ("+withoutCommit+")"] = p, p
		if p.Local || byReference[short] == nil {
			byReference[p.Name], byReference[short] = p, p
		}
	}
	for i, entry := range entries {
		for _, reference := range value.Strs(entry, "dependencies") {
			name, _, _ := strings.Cut(reference, " ")
			f.Packages[i].need(name, byReference[reference], false)
		}
	}
	return nil
}
