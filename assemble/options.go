// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/spdx"
)

// Conclude says how far the concluded license of a file goes.
type Conclude string

// The ways to conclude.
const (
	// ConcludeNone concludes only what the config does.
	ConcludeNone Conclude = "none"
	// ConcludeFile concludes from a file's own tags and notices, its REUSE data,
	// or the license file that its header points to.
	ConcludeFile Conclude = "file"
	// ConcludePackage also gives a file with none of these the declared license
	// of its package.
	ConcludePackage Conclude = "package"
)

// Dependencies says how far the list of dependencies goes.
type Dependencies string

// The extents of that list.
const (
	// AllDependencies lists all that the lock files have.
	AllDependencies Dependencies = "all"
	// DirectDependencies lists those that the root or a member of its workspace asks for.
	DirectDependencies Dependencies = "direct"
)

// Options are what the user knows and wants of a document. The zero value is
// usable. A field that is set wins over Config.
type Options struct {
	// Name and Version are the root package's. They default to what its manifest
	// says, else to the name of the archive or folder.
	Name, Version string
	// Supplier and Originator are "Organization: Name (email)" or "Person: …".
	Supplier, Originator string
	DownloadLocation     string
	// Namespace defaults to one that is derived from the document's content.
	Namespace string
	// Creators are written like Supplier, or as "Tool: name-version".
	// spdxgen itself is always one.
	Creators []string
	// Created defaults to the present time.
	Created time.Time
	// ToolVersion is the version that the document gives spdxgen.
	ToolVersion string

	// Conclude defaults to [ConcludeFile].
	Conclude Conclude
	// Flat makes no packages of vendored code and dependencies.
	Flat bool
	// Production leaves out the packages that only development needs, with their files.
	Production bool
	// Dependencies says which of the dependencies that are not in the tree are listed.
	// It defaults to [AllDependencies].
	Dependencies Dependencies
	// Caches, if set, lets it read the package managers' caches, outside the input.
	Caches *Caches
	// OmitFiles keeps the packages and drops the list of files.
	OmitFiles bool
	// RequireNTIA fails if one of the NTIA minimum elements is missing at the top
	// level, and leaves out the deeper packages that lack one.
	RequireNTIA bool
	// Require adds what each of these standards asks for and a scan can know, and
	// fails if something is missing that only a person can supply. [spdx.BSI] needs
	// a scan with SHA512, and [spdx.NTIA] is the same as RequireNTIA.
	Require []spdx.Standard
	// SBOMType defaults to the generation context that fits the input.
	SBOMType spdx.SBOMType
	// CustomLicenses define the LicenseRefs that they hold. They default to those of the scan.
	CustomLicenses *detect.CustomLicenses
	// Config comes from [ParseConfig].
	Config *Config

	// PreviousDocument, from [ParsePrevious], is the document of an earlier release, from
	// which this one descends. Amends says that this document corrects it.
	PreviousDocument *Previous
	Amends           bool

	// MaxParseBytes bounds a manifest that is parsed, and MaxFieldBytes the
	// scanned text kept for one field. Zero takes a default well above real use.
	MaxParseBytes, MaxFieldBytes int64
	// SecondOpinion, if set, is asked for the license of a package's license file
	// that matches nothing, or of its README when nothing else declares one. It
	// returns "" or a listed license with a confidence from 0 to 1.
	SecondOpinion func(fileName string, text []byte) (license string, confidence float64)
	// SecondOpinionOnRootOnly asks about no other package than the root.
	SecondOpinionOnRootOnly bool
}

// Validate reports the first value that no document could hold. The error names
// the command's flag for it.
func (o Options) Validate() error {
	supplier := func(s string) error { _, err := config.ParseSupplier(s); return err }
	for _, field := range []struct {
		flag, value string
		check       func(string) error
	}{
		{"name", o.Name, config.CheckLine},
		{"package-version", o.Version, config.CheckLine},
		{"supplier", o.Supplier, supplier},
		{"originator", o.Originator, supplier},
		{"download-location", o.DownloadLocation, config.CheckDownloadLocation},
		{"namespace", o.Namespace, config.CheckNamespace},
		{"conclude", string(o.Conclude), checkConclude},
	} {
		if field.value == "" {
			continue
		}
		if err := field.check(field.value); err != nil {
			return fmt.Errorf("--%s: %w", field.flag, err)
		}
	}
	for _, creator := range o.Creators {
		if _, err := config.ParseCreator(creator); err != nil {
			return fmt.Errorf("--creator: %w", err)
		}
	}
	if d := o.Dependencies; d != "" && d != AllDependencies && d != DirectDependencies {
		return fmt.Errorf("--direct-only: %q is not one of all and direct", d)
	}
	if o.MaxFieldBytes < 0 || o.MaxParseBytes < 0 {
		return errors.New("--max-field-bytes, --max-parse-bytes: a limit cannot be negative")
	}
	if o.Amends && o.PreviousDocument == nil {
		return errors.New("--amends: name the document that is corrected with --previous")
	}
	return cmp.Or(o.Caches.validate(), o.validateStandards())
}

func checkConclude(s string) error {
	switch Conclude(s) {
	case ConcludeNone, ConcludeFile, ConcludePackage:
		return nil
	}
	return fmt.Errorf("%q is not one of none, file and package", s)
}
