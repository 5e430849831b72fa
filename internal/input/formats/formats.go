// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package formats tells what kind of archive a file is. A new kind is a package
// with an [archive.Format], and a row in the table here.
package formats

import (
	"bytes"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/input/deb"
	"github.com/spdxgen/spdxgen/internal/input/rpm"
	"github.com/spdxgen/spdxgen/internal/input/sevenzip"

	"github.com/spdxgen/spdxgen/internal/input/archive"
	"github.com/spdxgen/spdxgen/internal/input/decompress"
	"github.com/spdxgen/spdxgen/internal/input/tar"
	"github.com/spdxgen/spdxgen/internal/input/zip"
)

// A row is a format with the endings of its files' names. Content decides the
// format. An ending tells a package from a plain archive, an archive that is
// empty or has something in front, and one that is none after all.
type row struct {
	format                  *archive.Format
	endings, packageEndings []string
}

var (
	tarRow = row{&tar.Format,
		[]string{".tar", ".tar.gz", ".tgz", ".tar.bz2", ".tbz", ".tbz2", ".tar.xz", ".txz", ".tar.zst", ".tzst"},
		[]string{".crate", ".gem"}}
	zipRow = row{&zip.Format,
		[]string{".zip", ".jmod", ".pyz", ".vsix", ".xpi"},
		[]string{".jar", ".war", ".ear", ".aar", ".whl", ".egg", ".nupkg"}}
	// Tar comes first, since its first bytes are a name, which may look like any mark.
	table = []row{
		tarRow,
		zipRow,
		{&deb.Format, nil, []string{".deb", ".udeb", ".ddeb"}},
		{&rpm.Format, nil, []string{".rpm"}},
		{&sevenzip.Format, []string{".7z"}, nil},
	}
)

// documentEndings are those of zips that people know as documents, and not as archives.
var documentEndings = []string{
	".docx", ".docm", ".dotx", ".xlsx", ".xlsm", ".xltx", ".pptx", ".pptm", ".potx", ".vsdx",
	".odt", ".ott", ".ods", ".ots", ".odp", ".otp", ".odg", ".epub",
}

// jarEndings are those of jars for Jenkins, JBoss, NiFi and Java's connectors.
// Files of other formats have most of them too, so they count only for a zip.
var jarEndings = []string{".hpi", ".jpi", ".sar", ".nar", ".rar"}

// textEndings are those of archives that text files have too: a Panda3D model,
// the entry of an mruby gem, README.deb or Dockerfile.rpm.
var textEndings = []string{".egg", ".gem", ".deb", ".rpm", ".apk"}

func hasEnding(name string, endings ...string) bool {
	if name == "" {
		return false
	}
	last := name[len(name)-1] | ' ' // in lower case, which spares most comparisons
	for _, ending := range endings {
		if at := len(name) - len(ending); at >= 0 && last == ending[len(ending)-1] && strings.EqualFold(name[at:], ending) {
			return true
		}
	}
	return false
}

func (r row) names(name string) bool {
	return hasEnding(name, r.endings...) || hasEnding(name, r.packageEndings...)
}

// IsNamedAsTar reports whether a name ends as a tar's does.
func IsNamedAsTar(name string) bool { return tarRow.names(name) }

// IsPackage reports whether a name ends as that of a package archive does, such
// as a jar's. The ending .apk counts, though Android's is no package archive.
func IsPackage(name string) bool { return hasPackageEnding(name) || hasEnding(name, ".apk") }

func hasPackageEnding(name string) bool {
	return slices.ContainsFunc(table, func(r row) bool { return hasEnding(name, r.packageEndings...) })
}

// IsNamedAsArchive reports whether a name ends as that of a format in the table does.
func IsNamedAsArchive(name string) bool {
	return slices.ContainsFunc(table, func(r row) bool { return r.names(name) })
}

// byContent returns the format of content that is not compressed, or nil.
func byContent(head []byte) *archive.Format {
	for _, r := range table {
		if r.format.Starts(head) {
			return r.format
		}
	}
	return nil
}

// Class is what a file seems to be, by its name and its first bytes.
type Class uint8

// The classes.
const (
	Plain       Class = iota
	Compressed        // perhaps a tar; only [Detect] can tell
	Archive           // of a format that can be opened
	Package           // an archive that is a package, such as a jar
	Unsupported       // an archive or a compressed file that cannot be opened
)

// Classify is cheap enough for every file of a tree. head should hold 64 KiB,
// if the file does.
func Classify(name string, head []byte) Class {
	format, isCompressed := byContent(head), decompress.Sniff(head) != 0
	switch {
	case len(head) == 0 || format == &zip.Format && hasEnding(name, documentEndings...):
		return Plain
	case format == nil && !isCompressed && unsupportedFormat(name, head) != nil:
		return Unsupported
	case format == nil && !isCompressed && isOtherText(name, head):
		return Plain
	case hasPackageEnding(name):
		return Package
	case format == &zip.Format && hasEnding(name, jarEndings...):
		return Package
	case isCompressed && hasEnding(name, ".apk"): // Alpine's; Android's is a zip
		return Package
	case format != nil || IsNamedAsArchive(name):
		return Archive
	case hasEnding(name, ".apk") || zip.FollowsScript(head):
		return Package
	case isCompressed:
		return Compressed
	}
	return Plain
}

// isOtherText tells a text that only happens to be named like an archive. A
// pointer of Git LFS is none, and neither is an error page that was saved under
// the name of a release: they stand for an archive that is missing.
func isOtherText(name string, head []byte) bool {
	if !hasEnding(name, textEndings...) || bytes.IndexByte(head, 0) >= 0 {
		return false
	}
	return !bytes.HasPrefix(head, []byte("version https://git-lfs")) && !releaseName().MatchString(path.Base(name))
}

// releaseName matches a name with a version, such as rack-3.0.8.gem or zlib1g_1.2.13_amd64.deb.
var releaseName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[-_]\d+\.\d`) })

// LacksMark reports whether content starts neither as an archive nor as a compressed stream.
func LacksMark(head []byte) bool { return byContent(head) == nil && decompress.Sniff(head) == 0 }
