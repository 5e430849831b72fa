// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package standard

import (
	"fmt"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// element is a field that a standard asks of every package.
type element struct {
	// title names it in the error.
	title string
	// key is its key in a config, and example a value to replace.
	key, example string
	// companion is a further line of the config that must come with it.
	companion string
	// flag gives it for the root package, if there is one.
	flag string
	// shared says that one value may well be true of many packages.
	shared bool
	// identifies says that it is asked even of a package of which nothing is delivered.
	identifies bool
	has        func(*spdx.Package) bool
	// blank tells whether a table with a "*" would fill it in. It defaults to the
	// opposite of has.
	blank func(*spdx.Package) bool
	// mayBeUnknown, if set, tells whether the user's NOASSERTION will do for a package.
	mayBeUnknown func(*spdx.Package) bool
}

const anyAgent = "Organization: NAME (EMAIL)"

var (
	supplier = element{
		title: "Supplier", key: "supplier", example: "Organization: NAME", flag: "--supplier", shared: true,
		has: func(p *spdx.Package) bool { return isNamed(p.Supplier) },
	}
	producer = element{
		title: "Producer", key: "originator", example: anyAgent, flag: "--originator",
		has: func(p *spdx.Package) bool { return isNamed(p.Originator) },
	}
	creator = element{
		title: "Creator, with an email address or a home page", key: "originator", example: anyAgent, flag: "--originator",
		has:   func(p *spdx.Package) bool { return isReachable(p.Originator) },
		blank: func(p *spdx.Package) bool { return !isNamed(p.Originator) },
	}
	version = element{
		title: "Version", key: "version", example: "VERSION", flag: "--package-version",
		has: func(p *spdx.Package) bool { return isAsserted(p.Version) },
	}
	license = element{
		title: "License", key: "license-concluded", example: "EXPRESSION",
		has: func(p *spdx.Package) bool { return isAsserted(p.LicenseConcluded) },
	}
	distributionLicense = element{
		title: "License", key: "license-concluded", example: "EXPRESSION",
		has:   func(p *spdx.Package) bool { return isAsserted(p.LicenseConcluded) && p.LicenseConcluded != spdx.None },
		blank: func(p *spdx.Package) bool { return !isAsserted(p.LicenseConcluded) },
	}
	copyright = element{
		title: "Copyright notice", key: "copyright-text", example: "Copyright YEAR HOLDER",
		has: func(p *spdx.Package) bool { return isAsserted(p.CopyrightText) },
	}
	distributedFile = element{
		title: "Name and SHA-512 of the file, which is not in the tree", key: "file-name", example: "FILE",
		companion: `checksum = "SHA512: DIGITS"`,
		has:       func(p *spdx.Package) bool { return !ifAbsent(p) || p.FileProperties != nil },
	}
	deployableHash = element{
		title: "SHA-512 of the distributed file", key: "checksum", example: "SHA512: DIGITS",
		has: func(p *spdx.Package) bool { return p.FileProperties == nil || p.Checksums.Raw(spdx.SHA512) != "" },
	}
)

// orUnknown returns the element for a standard that lets the user say, of some
// packages, that they do not know it.
func (e element) orUnknown(where func(*spdx.Package) bool) element {
	e.mayBeUnknown = where
	return e
}

func identifying(e element) element {
	e.identifies = true
	return e
}

// sample returns the lines of a config that give it.
func (e element) sample() string {
	return strings.TrimSpace(fmt.Sprintf("%s = %q\n%s", e.key, e.example, e.companion))
}

func always(*spdx.Package) bool { return true }

// ifAbsent serves BSI, which asks only for the identity of a component that is not delivered.
func ifAbsent(p *spdx.Package) bool { return !p.FilesAnalyzed || p.CachedFor != "" }

func isAsserted(value string) bool { return value != "" && value != spdx.NoAssertion }

func isNamed(a spdx.Agent) bool { return a.Kind != spdx.Tool && isAsserted(a.Name) }

func isReachable(a spdx.Agent) bool { return isNamed(a) && (a.Email != "" || a.URL != "") }
