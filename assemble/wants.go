// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/manifest"
	"github.com/spdxgen/spdxgen/internal/conclude/reuse"
)

// Wants tells whether [Document] needs the content of a file. It is meant for
// [scan.Options.Keep], together with [Config.Wants].
func Wants(name string) bool {
	return manifest.Wants(name) || manifest.IsLicenseFile(name) || isNoticeFile(name) ||
		reuse.Wants(name) || reuse.LicenseID(name) != "" ||
		// Only the root's README goes to the second opinion; a tree may hold thousands.
		isReadme(name) && strings.Count(name, "/") <= 1
}

func isNoticeFile(name string) bool { return isProse(name, "NOTICE") || isProse(name, "NOTICES") }

// isReadme also takes a README that is a web page, or names its language.
func isReadme(name string) bool {
	for _, suffix := range []string{".html", ".htm"} {
		name = strings.TrimSuffix(name, suffix)
	}
	return isProse(name, "README") || isProse(name, "README.en")
}

var proseExtensions = []string{"", ".txt", ".md", ".markdown", ".rst", ".mdown", ".mkd", ".adoc", ".asciidoc", ".pod", ".rdoc", ".textile", ".org"}

// isProse tells whether a file's name is stem, in any letter case, with an
// extension that a text for people has.
func isProse(name, stem string) bool {
	_, base := path.Split(name)
	return len(base) >= len(stem) && strings.EqualFold(base[:len(stem)], stem) &&
		slices.Contains(proseExtensions, strings.ToLower(base[len(stem):]))
}
