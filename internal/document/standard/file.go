// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package standard

import (
	"cmp"
	"net/url"
	"path"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/prose"
	"github.com/spdxgen/spdxgen/internal/document/fields"
	"github.com/spdxgen/spdxgen/spdx"
)

// The file in which a package is distributed, and BSI's properties of files.

// clearUnknownFiles takes NOASSERTION for no file name, as SPDX gives it no meaning there.
func (j *job) clearUnknownFiles() {
	for _, p := range j.doc.Packages {
		if p.FileName == spdx.NoAssertion {
			p.FileName = ""
		}
	}
}

// dropOtherChecksums takes away a hash that is not the distributed file's (5.2.2), so that the right one is asked for.
func (j *job) dropOtherChecksums() {
	for _, p := range j.doc.Packages {
		if other := j.origins[p].OtherChecksums; other != (spdx.Checksums{}) && other.Raw(spdx.SHA512) == p.Checksums.Raw(spdx.SHA512) {
			p.Checksums = spdx.Checksums{}
			p.Comment = prose.JoinLines(p.Comment, "That checksum is left out, as it is not the distributed file's.")
		}
	}
}

// describeFiles gives each package that comes as one file that file's name and
// properties. A package that comes unpacked has none, and its files have their own.
func (j *job) describeFiles() {
	for _, p := range j.doc.Packages {
		if p.FileName == "" && p.Checksums.Raw(spdx.SHA512) != "" {
			p.FileName = cmp.Or(fields.FileAt(p.DownloadLocation), npmTarball(p))
		}
		isInput := !ifAbsent(p) && p.Checksums.Raw(spdx.SHA1) != "" && p.FileName != ""
		if p.FileName == "" || !isInput && p.Checksums.Raw(spdx.SHA512) == "" {
			continue
		}
		properties := fields.PropertiesOf(p.FileName, 0)
		switch {
		case len(p.Files) == 1 && p.Files[0].Checksums == p.Checksums:
			properties = fields.PropertiesOf(p.FileName, p.Files[0].Types)
		case p.FilesAnalyzed:
			properties.Archive, properties.Structured = true, true
		}
		p.FileProperties = &properties
	}
}

// npmTarball returns the name that every npm registry gives a release, or "". A lock
// file may have the hash of that file without its address.
func npmTarball(p *spdx.Package) string {
	if purlType(p) != "npm" || !isAsserted(p.Version) {
		return ""
	}
	return path.Base(p.Name) + "-" + p.Version + ".tgz"
}

func isWebAddress(s string) bool {
	return strings.HasPrefix(s, "https://") || strings.HasPrefix(s, "http://")
}

// repositoryPage returns "https://host/path" for "git+https://host/path@revision", else "".
func repositoryPage(location string) string {
	_, address, _ := strings.Cut(location, "+")
	u, err := url.Parse(address)
	if err != nil || !isWebAddress(address) {
		return ""
	}
	repository, _, _ := strings.Cut(u.EscapedPath(), "@")
	return u.Scheme + "://" + u.Host + repository
}
