// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import "testing"

func TestZipBehindAStartScript(t *testing.T) {
	member := file("app/main.py", noise(3*chunkBytes))
	for _, script := range []string{"#!/usr/bin/env python3\n", "@echo off\r\njava -jar %0\r\n"} {
		program := script + zipOf(t, member)
		wantFiles(t, scanPath(t, saved(t, "tool", program), Options{}), member)

		entries := []entry{file("run.sh", script+"echo PK\x03\x04 is a mark\n"), file("tool", program)}
		o := Options{Open: PackageArchives}
		for _, tree := range []*Tree{scanPath(t, treeOf(t, entries...), o), scanBytes(t, tarOf(t, entries...), o)} {
			if plain := tree.Files[0]; plain.Nested != nil || plain.Closed != nil {
				t.Errorf("%s is taken for an archive", plain.Name)
			}
			if tree.Files[1].Nested == nil {
				t.Fatalf("tool is not opened: %+v", tree.Files[1].Closed)
			}
			wantFiles(t, tree.Files[1].Nested, member)
		}
	}
}

func TestAnSBOMAsTheInputGetsAWarning(t *testing.T) {
	for _, document := range []string{
		"SPDXVersion: SPDX-2.3\n",
		`{"spdxVersion":"SPDX-2.3"}`,
		`{"bomFormat":"CycloneDX","specVersion":"1.6"}`,
		`<?xml version="1.0"?><bom xmlns="http://cyclonedx.org/schema/bom/1.5"/>`,
	} {
		wantWarnings(t, scanBytes(t, document, Options{}), "this is an SBOM")
		wantWarnings(t, scanPath(t, treeOf(t, file("sbom", document)), Options{}))
	}
	wantWarnings(t, scanBytes(t, `Its "bomFormat" is CycloneDX.`, Options{}))
}
