// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import (
	"cmp"
	"path"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

// Locked describes a package as a lock file does.
func Locked(purlType string, locked *lock.Package) *Package {
	p := &Package{Type: purlType, Namespace: locked.Namespace, Qualifiers: locked.Qualifiers, Local: locked.Local}
	p.Name = locked.Name
	p.Version = locked.Version
	if locked.Local && locked.Folder != "" {
		value.Fill(&p.Name, path.Base(locked.Folder))
	}
	p.TakeDescription(locked)
	p.TakeOrigin(locked)
	return p
}

// TakeDescription fills the gaps in a package's own metadata from a lock file.
func (p *Package) TakeDescription(locked *lock.Package) {
	if !p.StatesLicense() && len(p.LicenseFiles) == 0 && locked.Licenses != nil {
		p.Declare(spdx.Or, locked.Licenses...)
	}
	value.Fill(&p.Summary, CleanValue(locked.Summary))
	value.Fill(&p.HomePage, CleanHomePage(locked.HomePage))
	if locked.AuthorName != "" {
		value.Fill(&p.Supplier, cleanAgent(NamedAgent(locked.AuthorName, locked.AuthorEmail)))
	}
}

// TakeOrigin takes where a package came from, which a lock file knows best.
func (p *Package) TakeOrigin(locked *lock.Package) {
	if locked.Repository != "" {
		location := CleanDownloadLocation(GitLocation("git+"+locked.Repository, locked.Commit, ""))
		p.DownloadLocation = cmp.Or(location, p.DownloadLocation)
		// A fork has the name and version of the registry's package, and other code.
		p.Qualifiers = map[string]string{"vcs_url": location}
	} else if locked.Download != "" {
		p.DownloadLocation = cmp.Or(CleanDownloadLocation(locked.Download), p.DownloadLocation)
	}
	if none := (spdx.Checksums{}); p.Checksums == none && locked.Checksums != none {
		p.Checksums = locked.Checksums
		p.OtherChecksums = locked.OtherChecksums
		if of := CleanValue(locked.ChecksumOf); of != "" {
			p.Comment = strings.TrimSpace(p.Comment + " Its checksum is that of " + of + ".")
		}
	}
}
