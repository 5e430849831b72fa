// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package ecosystem_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/spdxgen/spdxgen/internal/component/componenttest"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
)

// hostile are trees in which the part between « and » is repeated, with a
// running number for each №.
var hostile = map[string]string{
	"json-depth":    "-- package.json --\n{\"author\":«[»",
	"npm":           "-- package.json --\n{\"dependencies\":{«\"d№\":\"1.0.0\",»\"z\":\"1\"}}",
	"npm-licenses":  "-- package.json --\n{\"licenses\":[«\"terms №\",»\"MIT\"]}",
	"yarn":          "-- package.json --\n{}\n-- yarn.lock --\n«a@№,»:\n«  version 1\n»",
	"yaml-depth":    "-- package.json --\n{}\n-- pnpm-lock.yaml --\na: «[»",
	"yaml-keys":     "-- package.json --\n{}\n-- pnpm-lock.yaml --\n«k№: 1\n»",
	"toml-depth":    "-- Cargo.toml --\na = «[{b=»",
	"toml-dots":     "-- Cargo.toml --\n«a.»b = 1",
	"toml-keys":     "-- Cargo.toml --\n[dependencies]\n«d№ = \"1\"\n»",
	"toml-tables":   "-- Cargo.toml --\n«[dependencies.d№]\nversion = \"1\"\n»",
	"cargo-lock":    "-- Cargo.toml --\n[dependencies]\n«d№ = {package = \"a\"}\n»-- Cargo.lock --\n«[[package]]\nname = \"a\"\nversion = \"№\"\n»",
	"xml-depth":     "-- pom.xml --\n<project>«<a>»",
	"pom-group":     "-- pom.xml --\n<project><properties><a>${a}</a></properties><dependencies>«<dependency><artifactId>${a}</artifactId></dependency>»</dependencies></project>",
	"go-mod":        "-- go.mod --\n«require example.com/m№ v1.0.0\n»",
	"go-vendor":     "-- vendor/modules.txt --\n«# example.com/m№ v1.0.0\np\n»«-- vendor/example.com/m№/LICENSE --\n»",
	"requirements":  "-- requirements.txt --\n«d№==1\n-r requirements№.txt\n»",
	"folded-field":  "-- PKG-INFO --\nName: a\nLicense: a\n« permission is hereby granted №\n»",
	"submodules":    "-- .gitmodules --\n«[submodule \"№\"]\npath = a\n»«-- a/f№ --\n»",
	"folders":       "«-- third_party/p№/LICENSE --\n»",
	"one-list":      "-- var/lib/dpkg/status --\n«Package: a\nArchitecture: №\n\n»-- var/lib/dpkg/info/a.list --\n«/f№\n»",
	"one-copyright": "-- var/lib/dpkg/status --\n«Package: a\nVersion: №\n\n»-- usr/share/doc/a/copyright --\nFormat: 1\n«\nFiles: *\nLicense: MIT or x№\n»",
	"synopsis":      "-- var/lib/dpkg/status --\nPackage: a\n-- usr/share/doc/a/copyright --\nFormat: 1\n\nFiles: *\nLicense: «MIT or ISC, and »Zlib",
	"members":       "-- package.json --\n{\"workspaces\":[\"p/*\"]}\n«-- p/№/package.json --\n{\"name\":\"m№\",\"dependencies\":{\"m0\":\"1\",\"a\":\"1\"}}\n»",
	"projects":      "«-- p/№/yarn.lock --\na@1:\n  version 1\n-- p/№/node_modules/a/package.json --\n{\"name\":\"a\",\"version\":\"1\"}\n»",
	"links":         "-- l -> «x/../»l --\n-- lib/apk/db/installed --\nP:a\n«F:l/№\nR:f\n»",
}

func repeat(template string, n int) []byte {
	var b strings.Builder
	for template != "" {
		var before, part string
		before, template, _ = strings.Cut(template, "«")
		part, template, _ = strings.Cut(template, "»")
		b.WriteString(before)
		for i := range n {
			b.WriteString(strings.ReplaceAll(part, "№", fmt.Sprint(i)))
		}
	}
	return []byte(b.String())
}

// BenchmarkHostile reports how much longer ten times the input takes.
func BenchmarkHostile(b *testing.B) {
	for name, template := range hostile {
		b.Run(name, func(b *testing.B) {
			small, large := componenttest.TreeOf(txtar.Parse(repeat(template, 5_000)).Files), componenttest.TreeOf(txtar.Parse(repeat(template, 50_000)).Files)
			var baseline time.Duration
			for b.Loop() {
				start := time.Now()
				resolve.Read(small, resolve.Options{})
				baseline += time.Since(start)
				resolve.Read(large, resolve.Options{})
			}
			b.ReportMetric(float64(b.Elapsed()-baseline)/float64(baseline), "times")
		})
	}
}

// A parser that recursed without a bound would end the process here.
func TestDeepNestingIsAWarning(t *testing.T) {
	for name, template := range hostile {
		if !strings.HasSuffix(name, "-depth") {
			continue
		}
		n := 50_000
		if name == "toml-depth" {
			n = 2_000_000
		}
		if got := resolve.Read(componenttest.TreeOf(txtar.Parse(repeat(template, n)).Files), resolve.Options{}).Warnings; len(got) != 1 {
			t.Errorf("%s: the warnings are %q", name, got)
		}
	}
}

// BenchmarkPlainTree shows what a tree without packages costs for each file.
func BenchmarkPlainTree(b *testing.B) {
	tree := componenttest.TreeOf(txtar.Parse(repeat("«-- drivers/net/ethernet/№/controller_main.c --\ncode\n»", 80_000)).Files)
	for b.Loop() {
		for _, f := range tree.Files {
			resolve.Wants(f.Name)
		}
		resolve.Read(tree, resolve.Options{})
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(tree.Files)), "ns/file")
}
