// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import (
	"iter"
	"slices"

	"github.com/spdxgen/spdxgen/spdx"
)

// version is what one version of the specification has.
type version struct {
	name       spdx.Version
	formats    []Format // the default first
	algorithms []spdx.Algorithm
}

var (
	allFormats    = []Format{TagValue, JSON, YAML, RDF}
	allAlgorithms = []spdx.Algorithm{
		spdx.SHA1, spdx.SHA224, spdx.SHA256, spdx.SHA384, spdx.SHA512, spdx.SHA3x256, spdx.SHA3x384, spdx.SHA3x512,
		spdx.BLAKE2b256, spdx.BLAKE2b384, spdx.BLAKE2b512, spdx.BLAKE3, spdx.MD5,
	}
	versions = []*version{
		{spdx.V21, []Format{TagValue, RDF}, []spdx.Algorithm{spdx.SHA1, spdx.SHA256, spdx.MD5}},
		{spdx.V22, allFormats, []spdx.Algorithm{spdx.SHA1, spdx.SHA224, spdx.SHA256, spdx.SHA384, spdx.SHA512, spdx.MD5}},
		{spdx.V23, allFormats, allAlgorithms},
		{spdx.V30, []Format{JSON}, allAlgorithms},
	}
)

// cycloneDX16 starts from all that SPDX 2.3 has.
var cycloneDX16 = &version{spdx.V23, []Format{CycloneDX}, slices.DeleteFunc(slices.Clone(allAlgorithms), func(a spdx.Algorithm) bool { return a == spdx.SHA224 })}

func (v *version) title() string {
	if v == cycloneDX16 {
		return "CycloneDX 1.6"
	}
	return "SPDX " + string(v.name)
}

// findVersion returns nil if there is no such version. The empty name is 2.3.
func findVersion(name spdx.Version) *version {
	if name == "" {
		name = spdx.V23
	}
	for _, v := range versions {
		if v.name == name {
			return v
		}
	}
	return nil
}

// before reports whether v is older than another version. No version is before "".
func (v *version) before(other spdx.Version) bool { return v.name < other }

// newerRelationships has the relationship types that 2.1 lacks: the version
// that brought each, and the older type that stands in for it.
var newerRelationships = map[string]struct {
	since   spdx.Version
	standIn string
}{
	"DEPENDS_ON":                  {spdx.V22, "HAS_PREREQUISITE"},
	"DEPENDENCY_OF":               {spdx.V22, "PREREQUISITE_FOR"},
	"BUILD_DEPENDENCY_OF":         {spdx.V22, "PREREQUISITE_FOR"},
	"DEV_DEPENDENCY_OF":           {spdx.V22, "PREREQUISITE_FOR"},
	"PROVIDED_DEPENDENCY_OF":      {spdx.V22, "PREREQUISITE_FOR"},
	"RUNTIME_DEPENDENCY_OF":       {spdx.V22, "PREREQUISITE_FOR"},
	"TEST_DEPENDENCY_OF":          {spdx.V22, "PREREQUISITE_FOR"},
	"OPTIONAL_DEPENDENCY_OF":      {spdx.V22, "OPTIONAL_COMPONENT_OF"},
	"DEPENDENCY_MANIFEST_OF":      {spdx.V22, "METAFILE_OF"},
	"DEV_TOOL_OF":                 {spdx.V22, "OTHER"},
	"TEST_OF":                     {spdx.V22, "OTHER"},
	"TEST_TOOL_OF":                {spdx.V22, "OTHER"},
	"EXAMPLE_OF":                  {spdx.V22, "OTHER"},
	"REQUIREMENT_DESCRIPTION_FOR": {spdx.V23, "OTHER"},
	"SPECIFICATION_FOR":           {spdx.V23, "OTHER"},
}

// listedReferences has the external reference types that the specification
// lists, each with the version that brought it.
var listedReferences = map[string]spdx.Version{
	"cpe22Type": spdx.V21, "cpe23Type": spdx.V21,
	"maven-central": spdx.V21, "npm": spdx.V21, "nuget": spdx.V21, "bower": spdx.V21,
	"purl": spdx.V22, "swh": spdx.V22,
	"advisory": spdx.V23, "fix": spdx.V23, "url": spdx.V23, "swid": spdx.V23, "gitoid": spdx.V23,
}

// dataLicense is the license of every document's own data (6.2).
const dataLicense = "CC0-1.0"

// fileTypeNames has the name of each bit of [spdx.FileTypes].
var fileTypeNames = (^spdx.FileTypes(0)).Names()

// fileTypes yields the names of the types in a set, without allocating.
func fileTypes(set spdx.FileTypes) iter.Seq[string] {
	return func(yield func(string) bool) {
		for i, name := range fileTypeNames {
			if set&(1<<i) != 0 && !yield(name) {
				return
			}
		}
	}
}

// algorithmTerms has the names that RDF and SPDX 3 give the algorithms.
var algorithmTerms = [...]string{
	spdx.SHA1: "sha1", spdx.SHA224: "sha224", spdx.SHA256: "sha256", spdx.SHA384: "sha384", spdx.SHA512: "sha512",
	spdx.SHA3x256: "sha3_256", spdx.SHA3x384: "sha3_384", spdx.SHA3x512: "sha3_512",
	spdx.BLAKE2b256: "blake2b256", spdx.BLAKE2b384: "blake2b384", spdx.BLAKE2b512: "blake2b512",
	spdx.BLAKE3: "blake3", spdx.MD5: "md5",
}
