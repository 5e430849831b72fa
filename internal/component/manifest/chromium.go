// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/spdx"
)

// parseChromium reads README.chromium, with which Chromium and the projects
// that follow it describe a folder under third_party.
func parseChromium(_ *reader, dir string, text []byte) (*entry, error) {
	f := firstParagraph(string(text))
	known := func(key string) string {
		switch value := f.get(key); strings.ToLower(value) {
		case "0", "n/a", "none", "unknown":
			return ""
		default:
			return value
		}
	}
	e := &entry{}
	e.Name, e.Version = cmp.Or(known("short name"), known("name")), cmp.Or(known("version"), known("revision"))
	e.HomePage = known("url")
	if licenses := known("license"); licensefield.Resolve(licenses) != nil {
		e.declare(spdx.And, licenses)
	} else {
		e.declare(spdx.And, strings.Split(licenses, ",")...)
	}
	for name := range strings.SplitSeq(known("license file"), ",") {
		e.LicenseFiles = append(e.LicenseFiles, inside(dir, strings.TrimSpace(name)))
	}
	return e, nil
}
