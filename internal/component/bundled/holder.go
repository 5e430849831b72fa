// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package bundled

import (
	"slices"
	"strings"
	"unicode"

	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/find/library"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// holder is the telling words of a copyright holder's name, in lower case. It is nil for none.
type holder []string

// commonWords tell no holder from another.
var commonWords = value.Set(`copyright copyrighted copr portions all rights right reserved present the and by of for its or
	inc ltd llc gmbh corp corporation co company limited foundation project projects authors author contributors contributor
	developers development team others other affiliates software group university original http https www com org net`)

// holderIn returns the holder in a copyright statement, or in a name.
func holderIn(statement string) holder {
	var h holder
	for field := range strings.FieldsSeq(strings.ToLower(statement)) {
		if (h != nil && strings.ContainsAny(field, "@<")) || strings.Contains(field, "://") {
			continue
		}
		for word := range strings.FieldsFuncSeq(field, func(r rune) bool { return !unicode.IsLetter(r) }) {
			if len(word) > 1 && !commonWords()[word] {
				h = append(h, word)
			}
		}
	}
	return h
}

// is reports whether two holders share two words, or the one that is all of either.
func (h holder) is(other holder) bool {
	shared := 0
	for _, word := range h {
		if slices.Contains(other, word) {
			shared++
		}
	}
	return shared > 0 && shared >= min(2, len(h), len(other))
}

func (h holder) key() string { return strings.Join(h[:min(len(h), 2)], " ") }

// holderOf returns a file's first holder. In a license file, the Free Software
// Foundation only wrote the text.
func (r *Finder) holderOf(f *scan.File) holder {
	for _, statement := range f.Detected.Copyrights {
		h, ok := r.holders[statement.Text]
		if !ok {
			h = holderIn(statement.Text)
			r.holders[statement.Text] = h
		}
		if h != nil && (h[0] != "free" || !pathrole.IsLicenseFile(f.Name)) {
			return h
		}
	}
	return nil
}

// isCode reports a file of source code, in any language, that does more than build other code.
func isCode(f *scan.File) bool {
	isSource := f.Detected.Types&spdx.TypeSource != 0 || library.LanguageOf(f.Name) != library.Other
	return isSource && !pathrole.File(f.Name).Is(pathrole.BuildFile|pathrole.BuildHelper|pathrole.Manifest)
}

// sampleSize bounds the files that are asked who holds a folder.
const sampleSize = 600

// sample returns files of code that are spread evenly over some files.
func sample(files []*scan.File) (code []*scan.File) {
	for i := 0; i < len(files); i += 1 + len(files)/sampleSize {
		if isCode(files[i]) {
			code = append(code, files[i])
		}
	}
	return code
}

// census is who holds some files.
type census struct {
	// main holds the most of them.
	main holder
	// counts has the number of files by the key of their holder, and stating is its sum.
	counts  map[string]int
	stating int
	// files counts those without a holder too.
	files int
}

func (r *Finder) censusOf(files []*scan.File) census {
	c := census{counts: map[string]int{}, files: len(files)}
	for _, f := range files {
		if h := r.holderOf(f); h != nil {
			c.counts[h.key()]++
			c.stating++
			if c.main == nil || c.counts[h.key()] > c.counts[c.main.key()] {
				c.main = h
			}
		}
	}
	return c
}

// profile is what marks the work of a host's own authors.
type profile struct {
	// named are the holders in its manifest and at the top of its license files.
	named []holder
	// authors is the text of its list of authors, in lower case.
	authors string
	// licenses are those of its manifest and license files.
	licenses []string
	// code is a sample of its files outside of other packages and vendor folders.
	code []*scan.File
}

func (r *Finder) profileOf(h host) *profile {
	if p := r.profiles[h]; p != nil {
		return p
	}
	p := &profile{named: []holder{holderIn(h.Supplier.Name), holderIn(h.Originator.Name)}, licenses: leavesOf(h.License)}
	for _, name := range slices.Concat(r.LicenseFilesIn(h.dir), h.LicenseFiles) {
		// A file such as LICENSE.zlib is that of a copy.
		if f := r.File(name); f != nil && (pathrole.File(name).Is(pathrole.MainLicense) || len(r.LicenseFilesIn(h.dir)) == 1 || !r.hasMainLicense(h.dir)) {
			p.named = append(p.named, r.holderOf(f))
			p.licenses = append(p.licenses, licensesOf(f)[:min(len(licensesOf(f)), 2)]...)
		}
	}
	for _, f := range r.filesIn(h.dir) {
		if isListOfAuthors(f.Name) {
			p.authors += strings.ToLower(string(f.Content))
		}
	}
	p.named = slices.DeleteFunc(p.named, func(h holder) bool { return h == nil })
	p.code = slices.DeleteFunc(sample(r.Under(h.dir)), func(f *scan.File) bool {
		return h.isInVendorFolder(f.Name) || r.hostOf(f.Name).Package != h.Package
	})
	r.profiles[h] = p
	return p
}

// isListOfAuthors reports a file such as AUTHORS at the top of the input. CREDITS
// is none, since it often thanks the authors of what was copied.
func isListOfAuthors(name string) bool {
	base := name[strings.LastIndexByte(name, '/')+1:]
	isList := strings.HasPrefix(base, "AUTHORS") || strings.HasPrefix(base, "CONTRIBUTORS")
	return isList && strings.Count(name, "/") <= 1 && pathrole.File(base).Is(pathrole.Credits)
}

// isByAnAuthor reports whether a file names, as any of its holders, one of its host's people.
func (r *Finder) isByAnAuthor(h host, f *scan.File) bool {
	const mostHolders = 4
	own := r.profileOf(h)
	for _, statement := range f.Detected.Copyrights[:min(len(f.Detected.Copyrights), mostHolders)] {
		who := holderIn(statement.Text)
		if len(who) > 1 && (strings.Contains(own.authors, who.key()) || slices.ContainsFunc(own.named, who.is)) {
			return true
		}
	}
	return false
}

func (r *Finder) hasMainLicense(dir string) bool {
	return slices.ContainsFunc(r.filesIn(dir), func(f *scan.File) bool { return pathrole.File(f.Name).Is(pathrole.MainLicense) })
}

// censusBeside counts the holders of a host's code, without the files whose names have a prefix.
func (r *Finder) censusBeside(h host, prefix string) census {
	return r.censusOf(slices.DeleteFunc(slices.Clone(r.profileOf(h).code), func(f *scan.File) bool { return strings.HasPrefix(f.Name, prefix) }))
}

// isOwnHolder reports whether a holder is one of a host's: named by it, named
// after it, or that of a fifth of its code that names any, and of more than a stray
// few files. Those whose names have the prefix do not count.
func (r *Finder) isOwnHolder(h host, who holder, prefix string) bool {
	const share, fewest = 5, 40
	if r.isNamedHolder(h, who) {
		return true
	}
	c := r.censusBeside(h, prefix)
	n := c.counts[who.key()]
	return n > 1 && share*n >= c.stating && fewest*n >= c.files
}

// isUniform reports whether a host has holders, and few enough that another one
// stands out. Where each file has its own author, as in a kernel, none does.
func (r *Finder) isUniform(h host, prefix string) bool {
	const manyHolders = 25
	c := r.censusBeside(h, prefix)
	if c.stating == 0 {
		return len(r.profileOf(h).named) > 0
	}
	return len(c.counts) <= manyHolders || 2*c.counts[c.main.key()] >= c.stating
}

func (r *Finder) isNamedHolder(h host, who holder) bool {
	isNamedAfter := func(name string) bool { return library.Key(name) == library.Key(strings.Join(who, "")) }
	return slices.ContainsFunc(r.profileOf(h).named, who.is) || slices.ContainsFunc(r.namesOf(h), isNamedAfter)
}

// licensesOf returns the single licenses that a file grants.
func licensesOf(f *scan.File) (all []string) {
	for _, finding := range f.Detected.Licenses {
		if finding.Role == spdx.RoleGrant && !finding.Quoted {
			all = append(all, leavesOf(finding.License)...)
		}
	}
	return all
}

func leavesOf(license string) (leaves []string) {
	if e, err := spdx.ParseExpression(license); err == nil {
		for _, leaf := range e.Leaves() {
			leaves = append(leaves, leaf.String())
		}
	}
	return leaves
}

func sharesAny(a, b []string) bool {
	return slices.ContainsFunc(a, func(s string) bool { return slices.Contains(b, s) })
}
