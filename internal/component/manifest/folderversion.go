// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"unicode"
)

// SplitVersion cuts "zlib-1.3.1" into its name and version.
func SplitVersion(s string) (name, version string) {
	for i := 1; i < len(s); i++ {
		if rest := s[i+1:]; strings.ContainsRune("-_@ ", rune(s[i])) && IsVersion(strings.TrimPrefix(rest, "v")) {
			return s[:i], rest
		}
	}
	return s, ""
}

// IsVersion tells whether s starts with two numbers and a dot between them, or is a
// date. A single number, as in "utf-8", is more often a part of the name.
func IsVersion(s string) bool {
	rest := strings.TrimLeft(s, "0123456789")
	if digits := len(s) - len(rest); digits == 0 || rest == "" {
		return digits == len("20300131")
	}
	return len(rest) > 1 && rest[0] == '.' && rest[1] >= '0' && rest[1] <= '9'
}

// libraryKey returns a name in the form in which a folder, its header and its
// macros agree: "libFoo-2" and "FOO" both give "foo".
func libraryKey(name string) string {
	name, _ = SplitVersion(name)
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
	short, long := libraryKey(word), libraryKey(library)
	return short == long || len(short) >= shortest && (strings.HasPrefix(long, short) || strings.HasSuffix(long, short))
}

// mayDefineVersion reports a header of a vendored library that is named after
// that library or after its version.
func mayDefineVersion(name string) bool {
	extension := path.Ext(name)
	if extension != ".h" && extension != ".hpp" {
		return false
	}
	dir, base := split(name)
	stem, library := strings.TrimSuffix(base, extension), ""
	for dir != "" {
		var folder string
		if dir, folder = splitDir(dir); IsVendorFolder(folder) {
			return library != "" && (strings.Contains(strings.ToLower(stem), "version") || abbreviates(stem, library))
		}
		library = folder
	}
	return false
}

var (
	// versionMacro matches a macro whose value is a number or a quoted version.
	versionMacro = pattern(`(?m)^[ \t]*#[ \t]*define[ \t]+(\w+)[ \t]+\(?(?:"v?(\d+(?:\.\w+)*(?:[-+][\w.-]+)?)"|(\d+))\)?[ \t]*(?:/[/*].*)?$`)
	// versionName splits such a macro's name into the library and the part of the version.
	versionName = pattern(`^(\w+?)_(?:(?:VERSION|VER)(?:_(STR|STRING|MAJOR|MINOR|PATCH|PATCHLEVEL|MICRO|RELEASE))?|(MAJOR|MINOR|PATCH|MICRO)(?:_VERSION)?)$`)
)

// versionInHeaders returns the version that the macros of the library in a
// folder give. It returns "" if they give none, or several.
func (r *reader) versionInHeaders(dir string) string {
	_, library := splitDir(dir)
	var versions []string
	for _, f := range r.under(dir) {
		if f.Content == nil || !mayDefineVersion(f.Name) || slices.ContainsFunc(strings.Split(f.Name[len(dir):], "/"), IsVendorFolder) {
			continue
		}
		text, _ := r.text(f.Name)
		if version := versionInHeader(string(text), library); version != "" {
			versions = append(versions, version)
		}
	}
	if versions = slices.Compact(versions); len(versions) == 1 {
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
		part, value := name[2]+name[3], macro[2]+macro[3]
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
