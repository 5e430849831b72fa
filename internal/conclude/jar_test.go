// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package conclude_test

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"
	"testing/fstest"
)

func TestManifestThatPointsWhereThePOMDoes(t *testing.T) {
	const pom = `<project><groupId>g</groupId><artifactId>widget</artifactId><version>1</version>
<licenses><license><name>MIT</name><url>https://example.org/jo/things/blob/master/LICENSE</url></license></licenses></project>`
	// The long line is folded, so that both addresses start alike.
	const manifest = "Manifest-Version: 1.0\r\nBundle-License: https://example.org/jo/things/blob/master/LICEN\r\n "
	for end, want := range map[string]string{"SE": "MIT", "SE-OTHER": "REF"} {
		var jar bytes.Buffer
		w := zip.NewWriter(&jar)
		err := w.AddFS(fstest.MapFS{
			"META-INF/MANIFEST.MF":                   {Data: []byte(manifest + end + "\r\n")},
			"META-INF/maven/g/widget/pom.xml":        {Data: []byte(pom)},
			"META-INF/maven/g/widget/pom.properties": {Data: []byte("groupId=g\nartifactId=widget\nversion=1\n")},
		})
		if err != nil || w.Close() != nil {
			t.Fatal("the jar was not written", err)
		}
		c := testCase{
			files: map[string]string{"widget-1.jar": jar.String()},
			lines: []line{{"file", "widget-1.jar/META-INF/MANIFEST.MF"}, {"concluded", want}},
		}
		t.Run(strings.ToLower(end), c.run)
	}
}
