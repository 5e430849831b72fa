// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/scan"
)

func treeOf(files map[string]string) *scan.Tree {
	tree := &scan.Tree{Name: "scanned"}
	for name, content := range files {
		tree.Files = append(tree.Files, &scan.File{Name: name, Content: []byte(content)})
	}
	slices.SortFunc(tree.Files, func(a, b *scan.File) int { return strings.Compare(a.Name, b.Name) })
	return tree
}

func (c Coordinates) String() string {
	return strings.TrimRight(strings.Join([]string{c.Group, c.Artifact, c.Version, c.Classifier, c.Type}, ":"), ":")
}

func dependsOn(coordinates ...string) string {
	var b strings.Builder
	for _, c := range coordinates {
		parts := strings.Split(c, ":")
		fmt.Fprintf(&b, "<dependency><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></dependency>", parts[0], parts[1], parts[2])
	}
	return "<project><dependencies>" + b.String() + "</dependencies></project>"
}

func TestIdentify(t *testing.T) {
	const hash = "0123456789abcdef0123456789abcdef01234567"
	published := "<project><groupId>org.example</groupId><artifactId>pad</artifactId><version>1.0</version></project>"
	shaded := []Coordinates{{Group: "org.other", Artifact: "util", Version: "3"}}
	for _, c := range []struct {
		name, manifest string
		member         string
		embedded       []Coordinates
		around         map[string]string
		want           string
	}{
		{name: "pad-web-3.3.4.jar", manifest: "Implementation-Title: Starter for pads\nImplementation-Version: 3.3.4 12 - ann", want: ":pad-web:3.3.4"},
		{name: "log4j-1.2-api-2.23.1.jar", want: ":log4j-1.2-api:2.23.1"},
		{name: "pad-33.0.0-jre.jar", want: ":pad:33.0.0-jre"},
		{name: "pad-1.0-beta-2.1.jar", want: ":pad:1.0-beta-2.1"},
		{name: "javax.inject-1.jar", want: ":javax.inject:1"},
		{name: "pad-3d-2.0.jar", want: ":pad-3d:2.0"},
		{name: "pad-4.1.Final-linux-x86_64.jar", want: ":pad:4.1.Final:linux-x86_64"},
		{name: "pad-1.0.war", want: ":pad:1.0::war"},
		{name: "wrapper.jar", manifest: "Implementation-Title: Gradle\nImplementation-Version: 4.6", want: "::4.6"},

		{name: "renamed.jar", embedded: shaded, want: "org.other:util:3"},
		{name: "util-3-tests.jar", embedded: shaded, want: "org.other:util:3:tests"},
		{name: "pad-1.0.jar", embedded: shaded, want: ":pad:1.0"},

		{name: ".m2/repository/org/example/pad/1.0/pad-1.0-data.jar", embedded: shaded, want: "org.example:pad:1.0:data"},
		{name: "repository/org/example/pad/1.0-SNAPSHOT/pad-1.0-20300131.120000-4.jar", want: ":pad:1.0-SNAPSHOT"},
		{name: "libs/org/example/pad/1.0/pad-1.0.jar", want: ":pad:1.0"},
		{name: "libs/pad/1.0/pad-1.0.jar", around: map[string]string{"libs/pad/1.0/pad-1.0.pom": published}, want: "org.example:pad:1.0"},
		{name: "libs/pad-1.0.jar", around: map[string]string{"elsewhere/pad-1.0.pom": published}, want: ":pad:1.0"},
		{name: "files-2.1/org.example/pad/1.0/" + hash + "/pad-1.0.jar", want: "org.example:pad:1.0"},

		{name: "pad-1.0.jar", manifest: "Implementation-Title: org.example#pad;1.0", want: "org.example:pad:1.0"},
		{name: "pad-1.0.jar", member: "META-INF/native-image/org.example/pad/a.json", want: "org.example:pad:1.0"},
		{name: "pad-core-1.0.jar", manifest: "Bundle-SymbolicName: org.example.pad-core;singleton:=true", want: "org.example:pad-core:1.0"},
		{name: "pad-1.0.jar", manifest: "Bundle-SymbolicName: org.example.jdbc\nImplementation-Vendor-Id: org.example", want: "org.example:pad:1.0"},
		{name: "pad-1.0.jar", manifest: "Bundle-SymbolicName: org.example.pad", member: "org/example/pad/A.class", want: ":pad:1.0"},
		{name: "pad-1.0.jar", manifest: "Bundle-SymbolicName: org.example.orm.pad\nImplementation-Vendor-Id: org.example", want: ":pad:1.0"},
		{name: "pad-core-1.0.jar", manifest: "Bundle-SymbolicName: org.apache.pad-core", want: ":pad-core:1.0"},

		{name: "pad-1.0.jar", around: map[string]string{"pom.xml": dependsOn("org.example:pad:1.0")}, want: "org.example:pad:1.0"},
		{name: "pad-1.0.jar", member: "org/example/A.class", around: map[string]string{"pom.xml": dependsOn("org.example.a:pad:")}, want: "org.example.a:pad:1.0"},
		{name: "pad-1.0.jar", around: map[string]string{"pom.xml": dependsOn("org.example:pad:")}, want: ":pad:1.0"},
		{name: "pad-2.0.jar", member: "org/example/A.class", around: map[string]string{"pom.xml": dependsOn("org.example:pad:1.0")}, want: ":pad:2.0"},
		{name: "pad-1.0.jar", around: map[string]string{"pom.xml": dependsOn("org.example:pad:1.0", "org.other:pad:1.0")}, want: ":pad:1.0"},
	} {
		catalog := NewCatalog(treeOf(map[string]string{c.member: ""}), NewCatalog(treeOf(c.around), nil))
		got := catalog.Identify(Jar{Name: c.name, Manifest: ReadManifest([]byte(c.manifest)), Embedded: c.embedded})
		if got.String() != c.want {
			t.Errorf("%s with %q is %s, want %s", c.name, c.manifest, got.Coordinates, c.want)
		}
	}
}

func TestManifestLineCutWithinACharacter(t *testing.T) {
	m := ReadManifest([]byte("Bundle-Vendor: Jos\xc3\r\n \xa9 Ejemplo\r\n\r\nName: a\r\nBundle-Version: 2\r\n"))
	if got := m.Value("bundle-vendor"); got != "José Ejemplo" || m.Version() != "" {
		t.Errorf("the vendor is %q, and the version %q", got, m.Version())
	}
}

func TestBundleLicense(t *testing.T) {
	isName := func(name string) bool { return slices.Contains([]string{"MIT", "Apache License, Version 2.0"}, name) }
	for field, want := range map[string]string{
		`"MIT";link="https://example.com/a,b";description="x", https://example.com/c`: "[{MIT https://example.com/a,b} { https://example.com/c}]",
		`Apache License, Version 2.0, MIT`:                                            "[{Apache License, Version 2.0 } {MIT }]",
		`MIT, Pad License, Version 1`:                                                 "[{MIT } {Pad License, Version 1 }]",
		`<<EXTERNAL>>`:                                                                "[]",
	} {
		if got := fmt.Sprint(ReadManifest([]byte("Bundle-License: " + field)).Licenses(isName)); got != want {
			t.Errorf("%s gives %s, want %s", field, got, want)
		}
	}
}

func TestParentsInALoop(t *testing.T) {
	child := func(own, parent string) string {
		return fmt.Sprintf(`<project><artifactId>%s</artifactId><url>${none}</url>
			<parent><groupId>g</groupId><artifactId>%s</artifactId><version>1</version></parent></project>`, own, parent)
	}
	p := NewCatalog(treeOf(map[string]string{"a/pom.xml": child("a", "b"), "b/pom.xml": child("b", "a")}), nil).at("a/pom.xml")
	if p.URL() != "" || len(p.withAncestors()) != 2 {
		t.Errorf("the URL is %q, among %d POMs", p.URL(), len(p.withAncestors()))
	}
}
