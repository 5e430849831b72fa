// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package library

import (
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"
)

const digits = "0123456789"

// versionPattern is a version with at least one dot. It leaves off what only
// names a build, such as "-DEV" or "+git".
const versionPattern = `\d+(?:\.\d+)+(?:[-.]?(?:alpha|beta|rc|pre)(?:[.-]?\d+)?|[a-z]\b)?`

var (
	leadingVersion = pattern(`^[vV]?(` + versionPattern + `)`)
	// trailingVersion is what follows the name in "lua-5.4.6", "d3.v3" and "snappy-fef67ac".
	trailingVersion = pattern(`(?i)(?:[-_@ .]v?\d+(?:[-_.+].*)?|[-_][0-9a-f]{7,40})$`)
)

func pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}

// versionAt returns the version that a text starts with, or "".
func versionAt(text string) string {
	if m := leadingVersion().FindStringSubmatch(text); m != nil {
		return unlessZero(m[1])
	}
	return ""
}

// unlessZero returns "" for a version of zeros alone, which is a placeholder.
func unlessZero(version string) string {
	if strings.Trim(version, "0.") == "" {
		return ""
	}
	return version
}

// Key returns a name in the form in which a folder, a file and a macro agree:
// "libFoo-1.2", "foo.js" and "FOO" all give "foo".
func Key(name string) string {
	if at := trailingVersion().FindStringIndex(name); at != nil && at[0] > 0 {
		name = name[:at[0]]
	}
	key := letters(name)
	for _, shorter := range []func(string) string{
		func(s string) string { return strings.TrimPrefix(s, "lib") },
		func(s string) string { return strings.TrimSuffix(s, "js") },
		func(s string) string { return strings.TrimRight(s, digits) },
	} {
		if rest := shorter(key); len(rest) > 2 {
			key = rest
		}
	}
	return key
}

// letters returns the letters and digits of a name, in lower case.
func letters(name string) string {
	kept := make([]byte, 0, len(name))
	for _, c := range []byte(name) {
		if isWordByte(c) && c != '_' {
			kept = append(kept, toLower(c))
		}
	}
	return string(kept)
}

// Mentions reports whether a folder's name holds a library's. A short name must
// be a word of it, or all but a prefix of two letters, as in "cmlua".
func Mentions(folder, library string) bool {
	const long, prefix = 4, 2
	whole, key := Key(folder), Key(library)
	if len(key) >= long {
		return strings.Contains(letters(folder), key)
	}
	if rest, ok := strings.CutSuffix(whole, key); ok && (rest == "" || strings.HasSuffix(rest, "lib") || len(rest) == prefix && len(key) > prefix) {
		return true
	}
	return slices.ContainsFunc(words(folder), func(word string) bool { return Key(word) == key })
}

func words(name string) []string {
	return strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune("-_. @", r) })
}

// Abbreviates reports whether a word stands for a library, as XXH does for
// xxhash and ares for c-ares. Each word of "PNG_LIBPNG" does, but not of "PNG_ABI".
func Abbreviates(word, library string) bool {
	const shortest = 3
	long := Key(library)
	stands := func(word string) bool {
		short := Key(word)
		return short == long || (len(short) >= shortest && (strings.HasPrefix(long, short) || strings.HasSuffix(long, short)))
	}
	return stands(word) || !slices.ContainsFunc(strings.Split(word, "_"), func(part string) bool { return part != "LIB" && !stands(part) })
}

// builds are the words by which a file's name tells one build of a script from another.
var builds = []string{"min", "minified", "pack", "packed", "slim", "bundle", "pkgd", "umd", "esm", "cjs", "dev", "debug", "prod", "src", "custom", "all", "full"}

// Stem returns a file's name without its folder, extension, build and version:
// "js/grid-1.2.min.js" gives "grid".
func Stem(name string) string {
	stem := withoutTemplateSuffix(path.Base(name))
	stem = strings.TrimSuffix(strings.TrimSuffix(stem, ".LICENSE.txt"), ".map")
	stem = strings.TrimSuffix(stem, path.Ext(stem))
	for {
		cut := strings.LastIndexAny(stem, ".-_")
		if cut <= 0 || !slices.Contains(builds, strings.ToLower(stem[cut+1:])) {
			break
		}
		stem = stem[:cut]
	}
	if at := trailingVersion().FindStringIndex(stem); at != nil && at[0] > 0 && strings.Contains(stem[at[0]:], ".") {
		return stem[:at[0]]
	}
	return stem
}

// withoutTemplateSuffix returns the name of the header that a build makes of a template.
func withoutTemplateSuffix(base string) string {
	for _, suffix := range [...]string{".in", ".cmake", ".cmakein", ".generic"} {
		if rest, ok := strings.CutSuffix(base, suffix); ok && strings.Contains(rest, ".") {
			base = rest
		}
	}
	return base
}

// Language is a kind of file in which marks are looked for.
type Language uint8

// The languages.
const (
	Other Language = iota
	Header
	Source
	Script
	Font
)

// LanguageOf returns the kind of a file, by its name. Style sheets are scripts here.
func LanguageOf(name string) Language {
	switch path.Ext(withoutTemplateSuffix(name[strings.LastIndexByte(name, '/')+1:])) {
	case ".h", ".hh", ".hpp", ".hxx":
		return Header
	case ".c", ".cc", ".cpp", ".cxx":
		return Source
	case ".js", ".mjs", ".cjs", ".css":
		return Script
	case ".ttf", ".otf":
		return Font
	}
	if strings.HasSuffix(name, ".js.LICENSE.txt") { // where webpack moves the banners of a bundle
		return Script
	}
	return Other
}

func toLower(c byte) byte {
	if 'A' <= c && c <= 'Z' {
		return c + 'a' - 'A'
	}
	return c
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isWordByte(c byte) bool {
	return c == '_' || isDigit(c) || ('a' <= toLower(c) && toLower(c) <= 'z')
}
