// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
	"github.com/spdxgen/spdxgen/internal/conclude"
	"github.com/spdxgen/spdxgen/internal/conclude/reuse"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/scan"
)

// Wants tells whether [Document] needs the content of a file. It is meant for
// [scan.Options.Keep], together with [Config.Wants].
func Wants(name string) bool {
	return resolve.Wants(name) || pathrole.MayHoldLicense(name) || pathrole.File(name).Is(pathrole.DependencyList) ||
		reuse.Wants(name) || reuse.LicenseID(name) != "" ||
		// Only the root's README goes to the second opinion; a tree may hold thousands.
		(strings.Count(name, "/") <= 1 && pathrole.IsReadme(name))
}

// WantsSecondOpinion tells whether [Options.SecondOpinion] is about to be asked:
// f is the root's main license file, and matches nothing. A caller can load what
// it needs while the scan runs. Other files may be asked about without this sign.
func WantsSecondOpinion(f *scan.File) bool {
	// An archive's top folder is known only later, and has a version in its name.
	if top, rest, nested := strings.Cut(f.Name, "/"); nested {
		if _, version := component.SplitVersion(top); version == "" || strings.Contains(rest, "/") {
			return false
		}
	}
	return conclude.NeedsSecondOpinion(f)
}
