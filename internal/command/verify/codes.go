// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package verify

import (
	"fmt"
	"slices"

	"github.com/spdxgen/spdxgen/hash"
	"github.com/spdxgen/spdxgen/internal/document/compare"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

func (r *run) checkCodes() {
	for _, pkg := range r.doc.Packages {
		files := pkg.Files
		if pkg == r.root && len(files) == 0 {
			files = r.files
		}
		switch {
		case pkg.VerificationCode == "":
		case len(files) == 0 && pkg != r.root:
			r.unchecked("the verification code of "+pkg.Name, "the document does not say which files it covers")
		case len(files) > 0 && r.nested[files[0]]: // told with their files
		default:
			r.checkCode(pkg, files)
		}
	}
}

// checkCode computes a package's code from the delivery. The root's covers added files too.
func (r *run) checkCode(pkg *spdx.Package, files []*spdx.File) {
	excluded := map[string]bool{}
	for _, name := range pkg.VerificationExcludes {
		excluded[r.local(name)] = true
	}
	var actual []spdx.Checksums
	hasDifference := false
	for _, file := range files {
		sums, isThere := r.actual[file]
		switch {
		case len(excluded) > 0 && excluded[r.local(compare.Path(file))]:
		case r.absent[file]:
			hasDifference = true
		case isThere:
			listed := file.Checksums.Raw(spdx.SHA1)
			hasDifference = hasDifference || listed != sums.Raw(spdx.SHA1)
			actual = append(actual, sums)
		case file.Checksums.Raw(spdx.SHA1) != "": // it could not be checked, which is told
			actual = append(actual, file.Checksums)
		}
	}
	if pkg == r.root && len(files) >= len(r.files) {
		actual, hasDifference = append(actual, r.added...), hasDifference || len(r.added) > 0
	}
	code := hash.VerificationCode(slices.Values(actual))
	if code == pkg.VerificationCode {
		r.Codes++
		return
	}
	detail := fmt.Sprintf("its verification code is %s, not %s", code, pkg.VerificationCode)
	if !hasDifference {
		detail += "; the files that the document lists do not give that code either"
	}
	r.Problems = append(r.Problems, Item{"code", pkg.Name, detail})
}

func (r *run) checkArchive() {
	listed, name := r.root.Checksums, "the checksum of "+r.root.Name
	a := compare.Strongest(listed, r.tree.Checksums)
	switch {
	case listed == spdx.Checksums{}:
	case a == 0 && r.tree.Kind == scan.Directory:
		r.unchecked(name, "it is that of an archive, and this is a folder")
	case a == 0:
		r.unchecked(name, "the input has no checksum of its own")
	case listed.Raw(a) == r.tree.Checksums.Raw(a):
		r.Archive = true
	default:
		r.Problems = append(r.Problems, Item{"archive", r.tree.Name, mismatch(listed, r.tree.Checksums)})
	}
}
