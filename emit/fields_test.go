// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit_test

import (
	"bytes"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/emit"
	"github.com/spdxgen/spdxgen/spdx"
)

// fields collects, by a name such as "Package.Version", every field of the model
// in the first element that sets it.
func fields(v reflect.Value, found map[string]reflect.Value) {
	switch {
	case v.Kind() == reflect.Pointer && !v.IsNil():
		fields(v.Elem(), found)
	case v.Kind() == reflect.Slice:
		for i := range v.Len() {
			fields(v.Index(i), found)
		}
	case v.Kind() == reflect.Struct && strings.HasSuffix(v.Type().PkgPath(), "/spdx"):
		var fresh []reflect.Value
		for field, value := range v.Fields() {
			name := v.Type().Name() + "." + field.Name
			if known, has := found[name]; field.IsExported() && (!has || known.IsZero() && !value.IsZero()) {
				found[name], fresh = value, append(fresh, value)
			}
		}
		for _, value := range fresh {
			fields(value, found)
		}
	}
}

// A field is written if the output changes without it. So a field that is added
// to the model fails this test until every writer has it.
func TestEveryFieldIsWritten(t *testing.T) {
	// The first are for reports. The standards' and CycloneDX's have tests of their own.
	notSPDX := strings.Fields(`Document.Unread File.Package File.Findings File.StatesPackageLicense ExtractedLicense.Kind
		Package.LegalTexts Package.LicenseEvidence Package.Manifest Package.FirstParty
		Package.Folder Package.Inferred Package.DeclaredBySources Package.SearchedInHost Package.FormerNames Package.CachedFor Document.Absent Document.NotSearched
		Document.Type Document.Standards Agent.URL Package.Development Package.Completeness Package.FileProperties Package.Unknown`)
	since23 := []string{"Package.PrimaryPurpose", "Package.ReleaseDate", "Package.BuiltDate", "Package.ValidUntilDate"}
	lacking := map[spdx.Version][]string{
		spdx.V21: append([]string{"Package.AttributionTexts", "File.AttributionTexts", "Snippet.AttributionTexts"}, since23...),
		spdx.V22: since23,
		spdx.V30: {"Package.LicenseInfoFromFiles", "ExternalRef.Category"},
	}
	all := map[string]reflect.Value{}
	doc := fullDocument()
	doc.Annotations = doc.Annotations[1:] // The first has the default element.
	doc.Annotations[0].Type = "REVIEW"
	doc.Files = append(doc.Files, &spdx.File{Name: "./loose", ID: "SPDXRef-File-loose", Checksums: digests("loose")})
	fields(reflect.ValueOf(doc), all)
	for _, o := range everyPair {
		whole := write(t, doc, o)
		for name, field := range all {
			if slices.Contains(notSPDX, name) || name == "Package.FilesAnalyzed" && o.Version == spdx.V30 {
				continue
			}
			saved := reflect.ValueOf(field.Interface())
			field.SetZero()
			var out bytes.Buffer
			written := emit.Write(&out, doc, o) != nil || out.String() != whole
			field.Set(saved)
			if want := !slices.Contains(lacking[o.Version], name); written != want {
				t.Errorf("%s: %s is written: %v, want %v", pairName(o), name, written, want)
			}
		}
	}
}
