// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package ecosystem

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/internal/component/cache"
)

func TestCachesAreFoundAsTheirToolsFindThem(t *testing.T) {
	const nugetSettings = `<configuration><config><add key="globalPackagesFolder" value="%DISK%/n"/></config></configuration>`
	const mavenSettings = "<settings><localRepository>${user.home}/m</localRepository></settings>"
	// "@" stands for the home folder.
	for _, c := range []struct{ name, os, variables, file, text, want string }{
		{name: "go", want: "@/go/pkg/mod"},
		{name: "go", variables: "GOPATH=@/a" + string(filepath.ListSeparator) + "github.com/spdxgen/spdxgen/b", want: "@/a/pkg/mod"},
		{name: "go", variables: "GOPATH=@/a", file: ".config/go/env", text: "GOMODCACHE=@/m\n", want: "@/m"},
		{name: "go", variables: "GOMODCACHE=@/e", file: ".config/go/env", text: "GOMODCACHE=@/m\n", want: "@/e"},
		{name: "go", variables: "GOENV=off", file: ".config/go/env", text: "GOMODCACHE=@/m\n", want: "@/go/pkg/mod"},
		{name: "go", os: "darwin", file: "Library/Application Support/go/env", text: "GOPATH=@/p\n", want: "@/p/pkg/mod"},
		{name: "cargo", want: "@/.cargo"},
		{name: "cargo", variables: "CARGO_HOME=@/c", want: "@/c"},
		{name: "gradle", want: "@/.gradle"},
		{name: "gradle", variables: "GRADLE_USER_HOME=@/g", want: "@/g"},
		{name: "maven", want: "@/.m2/repository"},
		{name: "maven", file: ".m2/settings.xml", text: mavenSettings, want: "@/m"},
		{name: "maven", variables: "MAVEN_HOME=@/mvn", file: "mvn/conf/settings.xml", text: mavenSettings, want: "@/m"},
		{name: "maven", variables: "MAVEN_OPTS=-Dmaven.repo.local=@/o", file: ".m2/settings.xml", text: mavenSettings, want: "@/o"},
		{name: "npm", want: "@/.npm"},
		{name: "npm", os: "windows", variables: "LOCALAPPDATA=@/local", want: "@/local/npm-cache"},
		{name: "npm", file: ".npmrc", text: "; cache=@/no\ncache = \"~/n\"\n", want: "@/n"},
		{name: "npm", variables: "DISK=@/d", file: ".npmrc", text: "cache=${DISK}/n\n", want: "@/d/n"},
		{name: "npm", variables: "npm_config_cache=@/e", file: ".npmrc", text: "cache=@/n\n", want: "@/e"},
		{name: "nuget", want: "@/.nuget/packages"},
		{name: "nuget", variables: "DISK=@/d", file: ".nuget/NuGet/NuGet.Config", text: nugetSettings, want: "@/d/n"},
		{name: "nuget", variables: "NUGET_PACKAGES=@/e", file: ".nuget/NuGet/NuGet.Config", text: nugetSettings, want: "@/e"},
	} {
		home := t.TempDir()
		variables := map[string]string{"HOME": home, "USERPROFILE": home}
		for variable := range strings.FieldsSeq(c.variables) {
			name, value, _ := strings.Cut(variable, "=")
			variables[name] = strings.ReplaceAll(value, "@", home)
		}
		if c.file != "" {
			_ = os.MkdirAll(filepath.Dir(filepath.Join(home, c.file)), 0o750) // writing reports it
			if err := os.WriteFile(filepath.Join(home, c.file), []byte(strings.ReplaceAll(c.text, "@", home)), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		got := ""
		for _, place := range cachePlaces() {
			if place.Name == c.name {
				got = place.Locate(cache.User{OS: c.os, Getenv: func(name string) string { return variables[name] }})
			}
		}
		if filepath.Clean(got) != filepath.Join(home, c.want[1:]) {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestNoHomeIsNoCache(t *testing.T) {
	for _, place := range cachePlaces() {
		if got := place.Locate(cache.User{Getenv: func(string) string { return "" }}); got != "" {
			t.Errorf("%s: got %s, which is relative to the working folder", place.Name, got)
		}
	}
}
