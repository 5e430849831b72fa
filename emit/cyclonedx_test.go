// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	cdx "github.com/CycloneDX/cyclonedx-go"
	"github.com/google/go-cmp/cmp"

	"github.com/spdxgen/spdxgen/emit"
	"github.com/spdxgen/spdxgen/spdx"
)

var (
	cycloneDX        = emit.Options{Format: emit.CycloneDX}
	compactCycloneDX = emit.Options{Format: emit.CycloneDX, Compact: true}
)

func readBOM(t *testing.T, text string) (bom cdx.BOM) {
	t.Helper()
	if err := cdx.NewBOMDecoder(strings.NewReader(text), cdx.BOMFileFormatJSON).Decode(&bom); err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return bom
}

// spells checks that a text has each part, or after "!", that it lacks it.
func spells(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if part, lacks := strings.CutPrefix(part, "!"); strings.Contains(text, part) == lacks {
			t.Errorf("has %s: %v", part, lacks)
		}
	}
}

func TestCycloneDX(t *testing.T) {
	doc := fullDocument()
	doc.Type, doc.Packages[1].Completeness, doc.Packages[2].Development = spdx.SourceSBOM, spdx.Complete, true
	doc.Relationships = append(doc.Relationships, spdx.Relationship{From: "SPDXRef-File-main", Type: "STATIC_LINK", To: "SPDXRef-Package-libexample"})
	text := write(t, doc, compactCycloneDX)
	spells(t, text, `"specVersion":"1.6"`, `"lifecycles":[{"phase":"pre-build"}]`, `"name":"spdxgen","version":"1.0"`,
		`"type":"operating-system"`, `"purl":"pkg:generic/widget@1.0"`, `"cpe":"cpe:2.3:`, `"scope":"excluded"`, `"alg":"BLAKE3"`,
		`"copyright":"Copyright 2026 Pat Example <pat@example.com>\n`,
		`{"ref":"SPDXRef-Package-widget","dependsOn":["SPDXRef-Package-gear","SPDXRef-Package-libexample"]}`,
		`{"ref":"SPDXRef-Package-gear","dependsOn":[]},{"ref":"SPDXRef-Package-libexample"}`,
		`{"aggregate":"complete","dependencies":["SPDXRef-Package-gear"]},{"aggregate":"unknown"`,
		`"name":"spdxgen:license-text:LicenseRef-widget","value":"Use it for widgets.`, "!NOASSERTION", `!"NONE"`, "!bsi:", "!224\"")

	var names []string
	for _, c := range *readBOM(t, text).Components {
		if names = append(names, c.Name); c.Components != nil {
			names = append(names, "in it: "+(*c.Components)[0].Name)
		}
	}
	if diff := cmp.Diff([]string{"gear", "in it: ./vendor/gear/gear.h", "libexample", "Sprocket", "./main & co.c", "./zz/README"}, names); diff != "" {
		t.Error(diff)
	}

	var indented bytes.Buffer
	if err := json.Indent(&indented, []byte(text), "", "  "); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(indented.String(), write(t, doc, cycloneDX)); diff != "" {
		t.Error(diff)
	}
	spells(t, strings.Join(emit.Losses(doc, cycloneDX), "\n"), "CycloneDX 1.6 has no snippet", "no SHA224 checksum", "no relationship but")
	if losses := emit.Losses(largeDocument(3), cycloneDX); losses != nil {
		t.Errorf("a plain scan loses %q", losses)
	}
}

func TestCycloneDXLicenses(t *testing.T) {
	single := func(id, kind string) string {
		return fmt.Sprintf(`{"license":{"id":%q,"acknowledgement":%q}}`, id, kind)
	}
	compound := func(e, kind string) string { return fmt.Sprintf(`{"expression":%q,"acknowledgement":%q}`, e, kind) }
	for _, c := range []struct{ concluded, declared, licenses, evidence string }{
		{"MIT", "ISC", single("MIT", "concluded") + "," + single("ISC", "declared"), ""},
		{"NOASSERTION", "MIT OR ISC", compound("MIT OR ISC", "declared"), ""},
		{"MIT AND Zlib", "MIT", compound("MIT AND Zlib", "concluded"), single("MIT", "declared")},
		{"LicenseRef-a", "NONE", compound("LicenseRef-a", "concluded"), ""},
		{"MPL-1.1+", "", compound("MPL-1.1+", "concluded"), ""},
	} {
		doc := plainDocument()
		doc.Packages[0].LicenseConcluded, doc.Packages[0].LicenseDeclared = c.concluded, c.declared
		evidence := "!evidence"
		if c.evidence != "" {
			evidence = `"evidence":{"licenses":[` + c.evidence + "]}"
		}
		spells(t, write(t, doc, compactCycloneDX), `"name":"widget","licenses":[`+c.licenses+"]", evidence)
	}
}

func TestCycloneDXToolVersions(t *testing.T) {
	for name, want := range map[string]string{
		"spdxgen-1.0.0-rc-1": "spdxgen 1.0.0-rc-1", "my-tool-v2": "my-tool v2", "spdxgen-devel": "spdxgen devel", "spdxgen": "spdxgen ",
	} {
		doc := plainDocument()
		doc.Creators[0].Name = name
		if tool := (*readBOM(t, write(t, doc, cycloneDX)).Metadata.Tools.Components)[0]; tool.Name+" "+tool.Version != want {
			t.Errorf("%s: got %q and %q", name, tool.Name, tool.Version)
		}
	}
}

func TestCycloneDXIsStreamed(t *testing.T) {
	doc, whole := largeDocument(3500), &failingWriter{}
	if err := emit.Write(whole, doc, cycloneDX); err != nil || whole.largest > 256<<10 {
		t.Errorf("%v, and %d bytes in one write", err, whole.largest)
	}
	if err := emit.Write(&failingWriter{failAt: 2}, doc, cycloneDX); !errors.Is(err, errFull) {
		t.Errorf("a failed write gives %v", err)
	}
}

// heldDocument has a package for each state of its dependencies.
func heldDocument(standards ...spdx.Standard) *spdx.Document {
	doc := plainDocument(&spdx.File{Name: "./bin/run.sh", ID: "SPDXRef-File-run", Types: spdx.TypeSource, Checksums: digests("run")})
	doc.Standards, doc.Type, doc.Packages[0].Completeness = standards, spdx.BuildSBOM, spdx.Incomplete
	doc.Packages = append(doc.Packages,
		&spdx.Package{
			Name: "leaf", ID: "SPDXRef-leaf", Completeness: spdx.Complete, FileName: "./lib/leaf 1.jar", Checksums: digests("leaf", spdx.SHA512),
			FileProperties: &spdx.FileProperties{Executable: true, Archive: true, Structured: true},
			Originator:     spdx.Agent{Kind: spdx.Person, Name: "Pat Example", URL: "https://example.com/pat"},
		},
		&spdx.Package{Name: "dark", ID: "SPDXRef-dark", Unknown: []string{"Component Producer"}})
	for _, to := range []string{"SPDXRef-leaf", "SPDXRef-dark"} {
		doc.Relationships = append(doc.Relationships, spdx.Relationship{From: doc.Packages[0].ID, Type: "DEPENDS_ON", To: to})
	}
	return doc
}

func TestStandardsInEachFormat(t *testing.T) {
	doc := heldDocument(spdx.CISA, spdx.BSI)
	spells(t, write(t, doc, emit.Options{}), "CreatorComment: <text>SBOM generation context: Build\n", "not withheld",
		"Unknown to the author of this SBOM: Component Producer.", "SPDXRef-leaf DEPENDS_ON NONE", "SPDXRef-dark DEPENDS_ON NOASSERTION",
		"SPDXRef-Package-widget DEPENDS_ON NOASSERTION\nRelationshipComment: <text>The list of its dependencies is incomplete.")

	graph := strings.ReplaceAll(write(t, doc, emit.Options{Version: spdx.V30, Compact: true}), doc.Namespace+"#", "")
	spells(t, graph, `"software_sbomType":["build"]`, "!generation context",
		`"dependsOn","to":["SPDXRef-dark","SPDXRef-leaf"],"completeness":"incomplete"`,
		`"dependsOn","to":["NoneElement"],"completeness":"complete"`, `"dependsOn","to":["NoAssertionElement"],"completeness":"noAssertion"`,
		`"name":"leaf 1.jar","software_additionalPurpose":["executable","archive","container"]`,
		`"hasDistributionArtifact","to":["SPDXRef-File-run"]`, `"software_additionalPurpose":["executable","firmware"]`,
		`"externalIdentifierType":"urlScheme","identifier":"https://example.com/pat"`)

	spells(t, write(t, doc, compactCycloneDX), `"manufacturer":{"name":"unknown"}`, `"url":["https://example.com/pat"]`,
		`{"name":"cdx:cisa:unknown-information","value":"Component Producer"}`, `{"url":"./leaf%201.jar","hashes":[{"alg":"SHA-512"`,
		`{"name":"bsi:component:filename","value":"run.sh"},{"name":"bsi:component:executable","value":"executable"}`,
		`{"aggregate":"incomplete","dependencies":["SPDXRef-Package-widget"]}`)
	if !reflect.DeepEqual(doc, heldDocument(spdx.CISA, spdx.BSI)) {
		t.Error("writing changes the document")
	}

	for _, o := range slices.Concat(everyPair, []emit.Options{cycloneDX}) {
		spells(t, write(t, heldDocument(), o), "!DEPENDS_ON NO", "!NoneElement", `!"executable","firmware"`, "!completeness", `!"run.sh"`)
	}
}
