// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package buildfile

import (
	"fmt"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

// Ecosystem names the root after its build files. No registry stands behind them,
// so they give no purl.
var Ecosystem = &component.Ecosystem{Manifests: manifests()}

func manifests() []component.Manifest {
	var all []component.Manifest
	for _, kind := range kinds {
		parse := func(r *component.Reader, dir string, _ []byte) (*component.Package, error) {
			return describeFolder(r, dir, kind.file), nil
		}
		all = append(all, component.Manifest{Name: kind.file, Parse: parse, OnlyForRoot: true})
	}
	return all
}

// IsIn reports whether a folder has a build file.
func IsIn(t *component.Tree, dir string) bool {
	for _, kind := range kinds {
		if t.File(dir+kind.file) != nil {
			return true
		}
	}
	return false
}

// describeFolder returns what all the build files in dir say, if file is the one that leads.
func describeFolder(r *component.Reader, dir, file string) *component.Package {
	p := read(func(name string) string {
		text, _ := r.Text(dir + name)
		return string(text)
	})
	if p.File != file {
		return nil
	}
	pkg := &component.Package{}
	pkg.Name = p.Name
	pkg.Version = p.Version
	pkg.HomePage = p.HomePage
	pkg.Summary = p.Summary
	pkg.Comment = fmt.Sprintf("Named in line %d of %s.", p.Line, p.File)
	if released := versionOfRelease(r.Tree, dir); isOutdated(p.Version, released) {
		pkg.Version = released
		pkg.Comment += fmt.Sprintf(" The version is that of its folder or archive; the build file has %s.", p.Version)
	}
	if p.Licenses != nil {
		declare(pkg, p.Licenses)
		pkg.LicenseSource = dir + p.LicenseFile
	}
	return pkg
}

// dottedVersion matches the version in a folder's or an archive's name.
var dottedVersion = value.Pattern(`(?:^|[-_ ])v?(\d+(?:\.\d+)+[a-z]?\d*(?:-(?:alpha|beta|rc)\.?\d*)?)(?:$|[-+~._ ])`)

// versionOfRelease returns the version in the name of the top folder or the input.
// It outweighs a build file's, which is often short ("3.11") or was not raised.
func versionOfRelease(t *component.Tree, dir string) string {
	for _, name := range []string{strings.TrimSuffix(dir, "/"), t.Name} {
		if found := dottedVersion().FindStringSubmatch(name); found != nil {
			return found[1]
		}
	}
	return ""
}

// isOutdated reports whether a build file's version is other than the release's, and no more exact.
func isOutdated(stated, released string) bool {
	return stated != "" && released != "" && !strings.HasPrefix(strings.TrimPrefix(stated, "v")+".", released+".")
}

// declare takes SPDX expressions as they are. A loose name such as "LGPLv2+" is only
// a guess, which the project's license files can make exact.
func declare(pkg *component.Package, licenses []string) {
	pkg.Declare(spdx.And, licenses...)
	_, isOneListed := spdx.LookupLicense(pkg.License)
	if _, err := spdx.ParseExpression(licenses[0]); err != nil && isOneListed {
		pkg.LicenseGuess = pkg.License
		pkg.LicenseText = licenses[0]
		pkg.License = ""
	}
}
