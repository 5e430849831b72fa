// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package draft

import (
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// File is a file on its way into the document. Its Name is the one in its tree.
type File struct {
	*scan.File
	Out *spdx.File
	// Owner is the innermost package that contains it.
	Owner *Package
	// Stated is what the file says itself.
	Stated *Stated
	// Overridden says that the config or REUSE data gave the concluded license.
	Overridden bool
	// IsLicenseText marks a license text of its package. It states the package's
	// license, and is not under that license.
	IsLicenseText bool
	// InLicenses marks a file in LICENSES/, and IsREUSEData one that describes other files.
	InLicenses, IsREUSEData bool
}

// Stated is what the findings of a file amount to. A large tree has few distinct
// sets of findings, so files share the result.
type Stated struct {
	// Info is LicenseInfoInFile: one entry a license, or NONE.
	Info []string
	// Concluded is "" if no finding counts.
	Concluded string
	// Sure is Concluded without the guesses, which a license file can set right.
	Sure string
	// Notes are the findings' own comments. Comment adds why Concluded differs from Info.
	Notes, Comment string
	// Tagged says that a tag counts, and Listed that a listed license does that is no guess.
	Tagged, Listed bool
	// TooMany says that the licenses are too many for one field.
	TooMany bool
}

// Path returns the file's name from the root of the scan, as messages show it.
func (e *File) Path() string { return e.Owner.Tree.Prefix + e.Name }

// Copyrights returns the statements that the file makes.
func (e *File) Copyrights() []string {
	statements := make([]string, len(e.Detected.Copyrights))
	for i, c := range e.Detected.Copyrights {
		statements[i] = c.Text
	}
	return statements
}

// Failure says why the search of the file broke off, if it did.
func (e *File) Failure() string {
	if e.Detected.Extra == nil {
		return ""
	}
	return e.Detected.Extra.Failure
}
