// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/assemble"
	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

func unreadOf(r result) string {
	var lines []string
	for _, u := range r.Unread {
		lines = append(lines, fmt.Sprintf("%s in %s, archive %v", u.Name, u.Package.Name, u.Archive))
	}
	return strings.Join(lines, "\n")
}

func TestUnreadIsListed(t *testing.T) {
	tree := scanFolder(t, files{
		"a.c": "x", "kit.7z": "x", "package.json": npm("app", "1.0.0", ""), "package-lock.json": "{",
		"node_modules/p/package.json": npm("p", "1.0.0", ""),
	}, nil)
	*facts(t, tree, "a.c") = detect.Result{Extra: &detect.Extra{Failure: "out of bounds"}}
	tree.Files[1].Closed = &scan.Closed{Reason: "it is encrypted"}
	tree.Omitted = []scan.Omission{{Name: "node_modules/p/secret/", Reason: scan.Unreadable, Detail: "permission denied"}}
	for _, omitFiles := range []bool{false, true} {
		r := assembleTree(t, tree, assemble.Options{OmitFiles: omitFiles})
		equal(t, "unread", unreadOf(r), `./a.c in app, archive false
./kit.7z in app, archive true
./package-lock.json in app, archive false
./node_modules/p/secret/ in p, archive false`)
		mentions(t, "warnings", r.warnings, "a.c: the search for licenses and copyrights failed", "out of bounds")
	}
	f := assembleTree(t, tree, assemble.Options{}).file("a.c")
	equal(t, "fields", fmt.Sprint(f.LicenseInfoInFile, f.LicenseConcluded, f.CopyrightText), "[NOASSERTION]NOASSERTIONNOASSERTION")
	equal(t, "checksum", len(f.Checksums.Hex(spdx.SHA1)), 40)
	mentions(t, "comment", f.LicenseComments, "failed")
}

func TestLimitInAnArchiveThatNobodyAskedFor(t *testing.T) {
	tree := scanFolder(t, files{"a.tar": tarOf(t, files{"package.json": npm("p", "1.0.0", "")})}, nil)
	inner := tree.Files[0].Nested
	inner.Optional, inner.Files[0].Content = true, nil
	r := assembleTree(t, tree, assemble.Options{MaxParseBytes: 4})
	equal(t, "unread", unreadOf(r), "./a.tar in a, archive true")
	mentions(t, "warnings", r.warnings, "max-parse-bytes")
}
