// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package publisher

import (
	"os"
	"strings"
	"testing"
)

func TestRealJars(t *testing.T) {
	data, err := os.ReadFile("testdata/jars.txt")
	if err != nil {
		t.Fatal(err)
	}
	selected := map[*row]bool{}
	for line := range strings.Lines(string(data)) {
		fields := strings.Fields(line)
		if len(fields) == 0 || fields[0] == "#" {
			continue
		}
		coordinates := strings.Split(fields[0], ":")
		jar := Jar{Artifact: coordinates[1], Version: coordinates[2]}
		switch kind, value, _ := strings.Cut(fields[1], "="); kind {
		case "module":
			jar.Module = value
		case "vendor":
			jar.Vendor = value
		default:
			jar.Files = []string{fields[1]}
		}
		want := coordinates[0]
		if len(fields) > 2 {
			want = ""
		}
		if got := Find(jar).Group; got != want {
			t.Errorf("%s: got the group %q", fields[0], got)
		}
		r, _ := selectRow(jar)
		selected[r] = true
	}
	for _, r := range rows() {
		if !selected[r] {
			t.Errorf("no jar selects the row %s:%s", r.group, r.artifacts[0])
		}
	}
}

func TestOneSignIsNotEnough(t *testing.T) {
	const launcher, own = "org/springframework/boot/loader/JarLauncher.class", "com/example/App.class"
	for name, jar := range map[string]Jar{
		"the name alone":       {Artifact: "spring-boot", Version: "3.0.0", Files: []string{own}, Module: "spring.boot"},
		"the classes alone":    {Artifact: "shop", Version: "3.0.0", Files: []string{launcher}},
		"a packed application": {Artifact: "spring-boot-demo", Version: "1.0", Files: []string{launcher, "BOOT-INF/lib/a.jar"}},
		"a copy of classes":    {Artifact: "spring-boot-demo", Version: "1.0", Files: []string{launcher, own}},
		"a longer package":     {Artifact: "h2", Version: "1.0", Files: []string{"org/h2gis/A.class"}},
		"no version":           {Artifact: "spring-boot", Files: []string{launcher}},
	} {
		if got := Find(jar); got != (Match{}) {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestRulesOut(t *testing.T) {
	jar := Jar{Artifact: "junit-jupiter", Version: "1.21.4", Files: []string{"org/testcontainers/junit/jupiter/Container.class"}}
	if !RulesOut("org.junit.jupiter", jar) || RulesOut("org.testcontainers", jar) {
		t.Error("only the group that has another jar of this name is ruled out")
	}
	jar.Files = nil
	if RulesOut("org.junit.jupiter", jar) {
		t.Error("a jar without classes contradicts nothing")
	}
}

func TestCPE(t *testing.T) {
	got := Find(Jar{Artifact: "hibernate-core", Version: "5.6.15.Final", Files: []string{"org/hibernate/Session.class"}})
	want := Match{Group: "org.hibernate", CPE: "cpe:2.3:a:hibernate:hibernate_orm:5.6.15:*:*:*:*:*:*:*", Sign: "its classes in org.hibernate"}
	if got != want {
		t.Errorf("got %+v", got)
	}
}
