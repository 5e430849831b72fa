// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package library

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/text/pathrole"
)

// macroBytes is how far into a header its version macros are looked for.
const macroBytes = 24 << 10

func mayDefineVersion(head []byte) bool {
	head = head[:min(len(head), macroBytes)]
	return bytes.Contains(head, []byte("JOR")) || hasDottedVersion(head)
}

// hasDottedVersion reports whether a dot follows "VERSION" on some line.
func hasDottedVersion(text []byte) bool {
	for {
		_, rest, ok := bytes.Cut(text, []byte("VERSION"))
		if !ok {
			return false
		}
		var line []byte
		line, text, _ = bytes.Cut(rest, []byte{'\n'})
		if bytes.IndexByte(line, '.') >= 0 {
			return true
		}
	}
}

// versionName splits a macro's name into the library and the part of the version.
var versionName = pattern(`^_*(\w+?)_(?:(?:VERSION|VER|RELEASE)_?(STR|STRING|` + partNames + `)|VERSION|VER|(` + partNames + `)(?:_VERSION)?)_*$`)

// thirdParts are the names of what follows the minor version, the likeliest first.
var thirdParts = []string{"PATCH", "PATCHLEVEL", "MICRO", "TEENY", "TINY", "BUGFIX", "SUBMINOR", "RELEASE", "REVISION", "BUILD"}

var partNames = "MAJOR|MINOR|" + strings.Join(thirdParts, "|")

// macroClaims returns the versions that a header's macros give to a library
// after which the header or one of its folders is named.
func macroClaims(file string, head []byte) (claims []Claim) {
	parts := map[string]map[string]string{}
	number := 0
	text := head[:min(len(head), macroBytes+reach)]
	// The other parts of a version follow its first within a few lines.
	last := max(bytes.LastIndex(text, []byte("VERSION")), bytes.LastIndex(text, []byte("JOR")))
	text = text[:min(len(text), last+reach)]
	for line := range bytes.Lines(text) {
		number++
		if !bytes.HasSuffix(line, []byte{'\n'}) && len(head) > len(text) {
			break
		}
		library, part, value := versionPart(line)
		if library == "" {
			continue
		}
		if parts[library] == nil {
			parts[library] = map[string]string{}
			claims = append(claims, Claim{Form: Macros, Name: library, Line: number})
		}
		parts[library][part] = cmp.Or(parts[library][part], value)
	}
	for i := range claims {
		claims[i].Version = versionOfParts(parts[claims[i].Name])
	}
	return slices.DeleteFunc(claims, func(c Claim) bool { return c.Version == "" || !namesPath(c.Name, file) })
}

// lastWords are those in which the name of a version's macro may end.
var lastWords = sync.OnceValue(func() map[string]bool {
	words := map[string]bool{}
	for word := range strings.SplitSeq("VERSION|VER|STR|STRING|"+partNames, "|") {
		words[word] = true
	}
	return words
})

func versionPart(line []byte) (library, part, value string) {
	// This spares nearly all lines the regular expressions.
	_, rest, _ := bytes.Cut(line, []byte("define"))
	rest = bytes.TrimLeft(rest, " \t")
	end := 0
	for end < len(rest) && isWordByte(rest[end]) {
		end++
	}
	name := bytes.TrimRight(rest[:end], "_")
	if !lastWords()[string(name[bytes.LastIndexByte(name, '_')+1:])] {
		return "", "", ""
	}
	macro, value := definition(line)
	if m := versionName().FindStringSubmatch(macro); m != nil {
		return m[1], m[2] + m[3], value
	}
	return "", "", ""
}

func versionOfParts(parts map[string]string) string {
	if whole := cmp.Or(versionAt(parts["STRING"]), versionAt(parts["STR"]), versionAt(parts[""])); whole != "" {
		return whole
	}
	numbers := []string{parts["MAJOR"], parts["MINOR"]}
	if at := slices.IndexFunc(thirdParts, func(name string) bool { return parts[name] != "" }); at >= 0 {
		numbers = append(numbers, parts[thirdParts[at]])
	}
	return joinParts(numbers)
}

func namesPath(prefix, file string) bool {
	folders := strings.Split(file, "/")
	folders[len(folders)-1] = Stem(file)
	return slices.ContainsFunc(folders, func(name string) bool { return Abbreviates(prefix, name) })
}

// statements are the files that give a project's name or version, by their base names.
var statements = map[string]func(text []byte) []Claim{
	"CMakeLists.txt":     readCMake,
	"configure.ac":       readAutoconf,
	"configure.in":       readAutoconf,
	"configure":          readFirst(Project, `(?m)^PACKAGE_TARNAME='(?P<name>[\w.+-]+)'\nPACKAGE_VERSION='(?P<version>.*)'`),
	"meson.build":        readFirst(Project, `(?m)^project\s*\(\s*'(?P<name>[^']+)'(?:[^)]*?\sversion\s*:\s*'(?P<version>[^']+)')?`),
	"library.properties": readFirst(Project, `(?m)^name=(?P<name>.+?)\r?\nversion=(?P<version>.*)`),
	"bower.json":         readBower,
	".bower.json":        readBower,
	"VERSION":            readVersionFile,
	"VERSION.txt":        readVersionFile,
	"version.txt":        readVersionFile,
	"version":            readVersionFile,
	".version":           readVersionFile,
	".tarball-version":   readVersionFile,
}

func statementOf(base string) func([]byte) []Claim {
	// The first letter spares nearly all names the look-up, which allocates.
	if base != "" && strings.IndexByte("CHNR", base[0]) >= 0 && pathrole.File(base).Is(pathrole.ChangeLog) {
		return readHistory
	}
	return statements[base]
}

var (
	readVersionFile = readFirst(VersionFile, `^\s*(?P<version>v?\d\S*)\s*$`)
	readBower       = readFirst(Project, `^\s*\{\s*"name": ?"(?P<name>[^"]+)",[^{}]*?"version": ?"(?P<version>[^"]+)"`)
	readAutoconf    = readFirst(Project, `(?m)^(?:AC_INIT|AM_INIT_AUTOMAKE)\(\s*\[?(?P<name>[\w .+-]+)\]?\s*,\s*\[?(?P<version>[^\],)]*)`)
	readProject     = readFirst(Project, `(?im)^[ \t]*project\s*\(\s*"?(?P<name>[\w.+-]+)(?:[^)]*?\sVERSION\s+"?(?P<version>[^\s")]+))?`)
)

// statementBytes is how far into a build file its project is looked for.
const statementBytes = 32 << 10

// readFirst returns a reader for the first match of an expression with the groups "name" and "version".
func readFirst(form Form, expr string) func([]byte) []Claim {
	re := pattern(expr)
	// Package regexp looks for a plain start quickly, but not after "^".
	start := sync.OnceValue(func() []byte {
		plain, _ := regexp.MustCompile(strings.TrimPrefix(expr, "(?m)^")).LiteralPrefix()
		return []byte(plain)
	})
	return func(text []byte) []Claim {
		text = text[:min(len(text), statementBytes)]
		if !bytes.Contains(text, start()) {
			return nil
		}
		m := re().FindSubmatchIndex(text)
		if m == nil {
			return nil
		}
		group := func(name string) string { return string(re().Expand(nil, []byte("$"+name), text, m)) }
		return []Claim{{Form: form, Name: group("name"), Version: versionAt(group("version")), Line: window{text: text}.lineAt(m[0])}}
	}
}

var cmakeVariable = pattern(`(?i)^\s*set\s*\(\s*(\w+)\s+"?([^\s")]+)"?\s*\)`)

// readCMake also reads a version that is set in variables, as older projects have it.
func readCMake(text []byte) []Claim {
	text = text[:min(len(text), statementBytes)]
	if !bytes.Contains(text, []byte("project")) && !bytes.Contains(text, []byte("PROJECT")) {
		return nil
	}
	claims := readProject(text)
	if claims == nil || claims[0].Version != "" {
		return claims
	}
	parts := map[string]string{}
	for line := range bytes.Lines(text) {
		if !bytes.Contains(line, []byte("VERSION")) {
			continue
		}
		set := cmakeVariable().FindSubmatch(line)
		if set == nil {
			continue
		}
		variable := string(set[1])
		if strings.HasPrefix(variable, "VERSION") {
			variable = "PROJECT_" + variable
		}
		m := versionName().FindStringSubmatch(variable)
		if m != nil && (m[1] == "PROJECT" || m[1] == "PACKAGE" || Abbreviates(m[1], claims[0].Name)) {
			parts[m[2]+m[3]] = cmp.Or(parts[m[2]+m[3]], string(set[2]))
		}
	}
	claims[0].Version = versionOfParts(parts)
	return claims
}

var (
	releaseHeading = pattern(`(?m)^(?:#+ |=+ |\* )?(?:(?i:changes (?:in|for) |news for )?(?:[A-Za-z][\w-]* )??(?i:version |release )?)\[?v?(` +
		versionPattern + `)\]?(?:\s*$|[:,(]| +[-(:–]| +\d| +(?i:released))`)
	year        = pattern(`\b(?:19|20)\d\d\b`)
	notReleased = pattern(`(?i)unreleased|not (?:yet )?released|upcoming|in development|next (?:release|version)|\bTB[AD]\b|\?\?|xx`)
)

// readHistory reads the version of a change log's first entry. That is in doubt
// if it has no date, if something is not yet released, or if the entries do not run backwards.
func readHistory(text []byte) []Claim {
	const firstLines = 12
	text = text[:min(len(text), statementBytes)]
	top := 0
	for range firstLines {
		top += bytes.IndexByte(text[top:], '\n') + 1
	}
	if !releaseHeading().Match(text[:top]) {
		return nil
	}
	headings := releaseHeading().FindAllSubmatchIndex(text, 2)
	if headings == nil {
		return nil
	}
	first := headings[0]
	version := string(text[first[2]:first[3]])
	rest, _, _ := bytes.Cut(text[first[3]:], []byte{'\n'})
	const dateBytes = 100
	if notReleased().Match(text[:first[3]+len(rest)]) || !year().Match(text[first[0]:min(len(text), first[3]+dateBytes)]) {
		return nil
	}
	if len(headings) > 1 && compareVersions(string(text[headings[1][2]:headings[1][3]]), version) > 0 {
		return nil
	}
	return []Claim{{Form: History, Version: unlessZero(version), Line: window{text: text}.lineAt(first[0])}}
}
