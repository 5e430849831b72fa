// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package maven

import "testing"

func TestProfilesThatAreActive(t *testing.T) {
	linux := hostOf("linux", "arm64")
	for _, c := range []struct {
		activation string
		on         *host
		want       bool
	}{
		{"", linux, false},
		{"<activeByDefault>true</activeByDefault>", nil, true},
		{"<jdk>[11,)</jdk>", nil, true},
		{"<jdk>1.8</jdk>", nil, false},
		{"<property><name>!skip</name></property>", nil, true},
		{"<property><name>release</name></property>", nil, false},
		{"<jdk>[11,)</jdk><file><exists>a</exists></file>", nil, false},
		{"<os><family>Linux</family><arch>aarch64</arch></os>", linux, true},
		{"<os><family>Linux</family><arch>amd64</arch></os>", linux, false},
		{"<os><family>!windows</family></os>", linux, true},
		{"<os><family>!windows</family></os>", nil, false},
		{"<os><family>mac</family><arch>x86_64</arch></os>", hostOf("darwin", "amd64"), true},
	} {
		p, err := decodePOM([]byte("<project><profiles><profile><activation>"+c.activation+
			"</activation><modules><module>a</module></modules></profile></profiles></project>"), c.on)
		if err != nil || (p.Modules != nil) != c.want {
			t.Errorf("%s on %v: got %+v, %v", c.activation, c.on, p, err)
		}
	}
}
