// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package cargo

import (
	"cmp"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// parseLock reads Cargo.lock, formats 1 to 4. It names the workspace's members
// but not their folders, and does not tell development dependencies apart.
func parseLock(f *lock.File, text []byte, _ lock.Beside) error {
	document, entries, err := lock.TOMLPackages(text)
	if err != nil {
		return err
	}
	f.Closed = true
	f.BareOperator = "^"
	entries = append(entries, value.List(document, "root")...)
	// An edge has as much of "name version (source)" as tells the crate from others.
	byReference := map[string]*lock.Package{}
	for _, entry := range entries {
		p := f.Add(&lock.Package{Name: value.Str(entry, "name"), Version: value.Str(entry, "version")})
		source := value.Str(entry, "source")
		p.Local = source == ""
		if strings.HasPrefix(source, "git+") {
			p.FromGit(source)
		}
		short := p.Name + " " + p.Version
		withoutCommit, _, _ := strings.Cut(source, "#")
		p.AddChecksum("sha256", cmp.Or(value.Str(entry, "checksum"), value.Str(document, "metadata", "checksum "+short+" ("+source+")")))
		byReference[short+" ("+source+")"] = p
		byReference[short+" ("+withoutCommit+")"] = p
		if p.Local || byReference[short] == nil {
			byReference[p.Name] = p
			byReference[short] = p
		}
	}
	for i, entry := range entries {
		for _, reference := range value.Strs(entry, "dependencies") {
			name, _, _ := strings.Cut(reference, " ")
			f.Packages[i].Need(name, byReference[reference], false)
		}
	}
	return nil
}
