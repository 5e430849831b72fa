// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package bundled

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
)

// libraryKey returns a name in the form in which a folder, its header and its
// macros agree: "libFoo-2" and "FOO" both give "foo".
func libraryKey(name string) string {
	name, _ = component.SplitVersion(name)
	key := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
	return cmp.Or(strings.TrimRight(strings.TrimPrefix(key, "lib"), "0123456789"), key)
}

// abbreviates reports whether a word stands for a library, as XXH does for xxhash and ares for c-ares.
func abbreviates(word, library string) bool {
	const shortest = 3
	short := libraryKey(word)
	long := libraryKey(library)
	return short == long || (len(short) >= shortest && (strings.HasPrefix(long, short) || strings.HasSuffix(long, short)))
}

// mayDefineVersion reports a header of a vendored library that is named after
// that library or after its version.
func mayDefineVersion(name string) bool {
	extension := path.Ext(name)
	if extension != ".h" && extension != ".hpp" {
		return false
	}
	dir, base := path.Split(name)
	stem := strings.TrimSuffix(base, extension)
	library := ""
	for dir != "" {
		var folder string
		dir, folder = component.SplitDir(dir)
		if pathrole.IsVendorFolder(folder) {
			return library != "" && (strings.Contains(strings.ToLower(stem), "version") || abbreviates(stem, library))
		}
		library = folder
	}
	return false
}

var (
	// versionMacro matches a macro whose value is a number or a quoted version.
	versionMacro = value.Pattern(`(?m)^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]+\(?(?:"v?(\d+(?:\.\w+)*(?:[-+][\w.-]+)?)"|(\d+))\)?[ \t]*(?:/[/*].*)?$`)
	// versionName splits such a macro's name into the library and the part of the version.
	versionName = value.Pattern(`^(\w+?)_(?:(?:VERSION|VER)(?:_(STR|STRING|MAJOR|MINOR|PATCH|PATCHLEVEL|MICRO|RELEASE))?|(MAJOR|MINOR|PATCH|MICRO)(?:_VERSION)?)$`)
)

// versionInHeaders returns the version that the macros of the library in a
// folder give. It returns "" if they give none, or several.
func (r *finder) versionInHeaders(dir string) string {
	_, library := component.SplitDir(dir)
	var versions []string
	for _, f := range r.Under(dir) {
		if f.Content == nil || !mayDefineVersion(f.Name) || slices.ContainsFunc(strings.Split(f.Name[len(dir):], "/"), pathrole.IsVendorFolder) {
			continue
		}
		text, _ := r.Text(f.Name)
		if version := versionInHeader(string(text), library); version != "" {
			versions = append(versions, version)
		}
	}
	versions = slices.Compact(versions)
	if len(versions) == 1 {
		return versions[0]
	}
	return ""
}

func versionInHeader(text, library string) string {
	parts := map[string]string{}
	for line := range strings.Lines(text) {
		if !strings.Contains(line, "define") {
			continue
		}
		macro := versionMacro().FindStringSubmatch(line)
		if macro == nil {
			continue
		}
		name := versionName().FindStringSubmatch(macro[1])
		if name == nil || !namesLibrary(name[1], library) {
			continue
		}
		part := name[2] + name[3]
		value := macro[2] + macro[3]
		if strings.Contains(value, ".") && (part == "" || strings.HasPrefix(part, "STR")) {
			return value
		}
		parts[part] = cmp.Or(parts[part], value)
	}
	if parts["MAJOR"] == "" || parts["MINOR"] == "" {
		return ""
	}
	patch := cmp.Or(parts["PATCH"], parts["PATCHLEVEL"], parts["MICRO"], parts["RELEASE"])
	return strings.TrimSuffix(parts["MAJOR"]+"."+parts["MINOR"]+"."+patch, ".")
}

// namesLibrary reports whether the start of a macro's name is that of a library
// and no more: PNG_LIBPNG is, and PNG_ABI is not.
func namesLibrary(prefix, library string) bool {
	return abbreviates(prefix, library) || !slices.ContainsFunc(strings.Split(prefix, "_"), func(word string) bool {
		return word != "LIB" && !abbreviates(word, library)
	})
}
