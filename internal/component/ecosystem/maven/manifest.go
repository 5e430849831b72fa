// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

import (
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/control"
	"github.com/spdxgen/spdxgen/internal/text/textenc"
)

// ManifestFile is where a jar keeps its manifest.
const ManifestFile = "META-INF/MANIFEST.MF"

// Manifest is the main section of a jar's manifest.
type Manifest control.Fields

// ReadManifest reads a manifest. Its lines are cut at 72 bytes, even within a
// character, so they are joined before they are decoded.
func ReadManifest(raw []byte) Manifest {
	join := strings.NewReplacer("\r\n ", "", "\n ", "", "\r ", "").Replace
	// In UTF-16, the line ends show only after decoding.
	return Manifest(control.First(join(string(textenc.Decode([]byte(join(string(raw))))))))
}

// Text returns the whole value of the first of some keys that has one.
func (m Manifest) Text(keys ...string) string {
	for _, key := range keys {
		// %key stands for a translation, and ${key} was left by a build.
		if v := control.Fields(m).Get(key); v != "" && v[0] != '%' && !strings.Contains(v, "${") {
			return v
		}
	}
	return ""
}

// Value is like Text, but leaves out quotes, and the attributes after a semicolon.
func (m Manifest) Value(keys ...string) string {
	v, _, _ := strings.Cut(m.Text(keys...), ";")
	return strings.Trim(v, `" `)
}

// Version returns the version without what builds add, as in "3.3.4 1234 - builder".
func (m Manifest) Version() string {
	version, _, _ := strings.Cut(m.Value("implementation-version", "bundle-version"), " ")
	return version
}

// Licenses reads Bundle-License, a list of NAME;link=ADDRESS. A name may hold
// commas without quotes, so isName is asked whether some words are one license.
func (m Manifest) Licenses(isName func(string) bool) (all []License) {
	const maxItems = 100
	for _, item := range splitOutsideQuotes(m.Text("bundle-license"), ',', maxItems) {
		attributes := splitOutsideQuotes(item, ';', maxItems)
		l := License{Name: strings.Trim(attributes[0], `" `)}
		for _, attribute := range attributes[1:] {
			if key, value, _ := strings.Cut(attribute, "="); strings.TrimSpace(key) == "link" {
				l.URL = strings.Trim(value, `" `)
			}
		}
		if strings.Contains(l.Name, "://") {
			l = License{URL: l.Name}
		}
		last := len(all) - 1
		switch {
		case l.Name == "<<EXTERNAL>>": // the license is stated elsewhere
		case last >= 0 && continuesName(all[last], l, isName):
			all[last] = License{all[last].Name + ", " + l.Name, l.URL}
		default:
			all = append(all, l)
		}
	}
	return all
}

// continuesName reports whether an item is the rest of the name before it, such as "Version 2.0".
func continuesName(before, l License, isName func(string) bool) bool {
	if before.URL != "" || l.Name == "" || isName(l.Name) {
		return false
	}
	return isName(before.Name+", "+l.Name) || !isName(before.Name)
}

// splitOutsideQuotes returns at least one part, and at most limit.
func splitOutsideQuotes(s string, separator byte, limit int) (parts []string) {
	start := 0
	quoted := false
	for i := 0; i < len(s) && len(parts) < limit-1; i++ {
		if s[i] == '"' {
			quoted = !quoted
		} else if s[i] == separator && !quoted {
			parts = append(parts, s[start:i])
			start = i + 1
		}
	}
	return append(parts, s[start:])
}
