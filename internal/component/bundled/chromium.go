// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package bundled

import (
	"cmp"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/control"
	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/spdx"
)

// parseChromium reads README.chromium, with which Chromium and the projects
// that follow it describe a folder under third_party.
func parseChromium(_ *component.Reader, dir string, text []byte) (*component.Package, error) {
	f := control.First(string(text))
	known := func(key string) string {
		switch value := f.Get(key); strings.ToLower(value) {
		case "0", "n/a", "none", "unknown":
			return ""
		default:
			return value
		}
	}
	pkg := &component.Package{}
	pkg.Name = cmp.Or(known("short name"), known("name"))
	pkg.Version = cmp.Or(known("version"), known("revision"))
	pkg.HomePage = known("url")
	if licenses := known("license"); licensefield.Resolve(licenses) != nil {
		pkg.Declare(spdx.And, licenses)
	} else {
		pkg.Declare(spdx.And, strings.Split(licenses, ",")...)
	}
	for name := range strings.SplitSeq(known("license file"), ",") {
		pkg.LicenseFiles = append(pkg.LicenseFiles, component.Inside(dir, strings.TrimSpace(name)))
	}
	return pkg, nil
}
