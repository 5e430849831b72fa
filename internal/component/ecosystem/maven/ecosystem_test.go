// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven_test

import (
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/spdxgen/spdxgen/internal/component/componenttest"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
	"github.com/spdxgen/spdxgen/scan"
)

func TestCases(t *testing.T) { componenttest.Run(t) }

func TestPOMInItsDeclaredEncoding(t *testing.T) {
	pom := "<?xml version='1.0' encoding='GBK'?><project><artifactId>\xca\xbe\xc0\xfd</artifactId></project>"
	if got := resolve.Read(componenttest.TreeOf([]txtar.File{{Name: "pom.xml", Data: []byte(pom)}}), resolve.Options{}).Root.Name; got != "示例" {
		t.Errorf("the name is %q", got)
	}
}

func TestJarInARepository(t *testing.T) {
	tree := componenttest.TreeOf(txtar.Parse([]byte(`-- repo/pad/1.0/pad-1.0.jar --
-- repo/pad/1.0/pad-1.0.pom --
<project><parent><groupId>org.example</groupId><artifactId>parent</artifactId><version>1.0</version></parent><artifactId>pad</artifactId></project>
-- repo/parent/1.0/parent-1.0.pom --
<project><groupId>org.example</groupId><artifactId>parent</artifactId><version>1.0</version>
<licenses><license><name>AGPL-3.0-only</name></license></licenses></project>
`)).Files)
	jar := &scan.Tree{Kind: scan.Archive, Name: "pad-1.0.jar", Files: []*scan.File{{Name: "A.class"}}}
	tree.Files[0].Nested = jar
	root := resolve.Read(tree, resolve.Options{}).Nested[jar].Root
	const comment = "Its license is stated in the POM repo/parent/1.0/parent-1.0.pom, outside the archive."
	if root.PURL != "pkg:maven/org.example/pad@1.0" || root.License != "AGPL-3.0-only" || root.Comment != comment {
		t.Errorf("got %+v", root)
	}
	tree.Files[1].Content = []byte("<project>")
	if warnings := resolve.Read(tree, resolve.Options{}).Warnings; len(warnings) != 1 || !strings.HasPrefix(warnings[0], "repo/pad/1.0/pad-1.0.pom: malformed") {
		t.Errorf("a malformed POM gives the warnings %q", warnings)
	}
}
