// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"fmt"
	"strings"
	"testing"
)

func keepManifests(name string) bool { return base(name) == "package.json" }

func contentOf(t *testing.T, tree *Tree, name string) string {
	t.Helper()
	for _, f := range tree.Files {
		if f.Name == name {
			return string(f.Content)
		}
	}
	t.Fatalf("no file is named %s", name)
	return ""
}

func TestHardLinkedManifest(t *testing.T) {
	const manifest = `{"name":"left"}`
	stored, link := file("store/ab12", manifest), hardlink("left/package.json", "store/ab12")
	o := Options{Keep: keepManifests}
	trees := map[string]*Tree{"OCI folder": scanPath(t, layoutOf(t, imageOf(t, "linux/amd64", []entry{stored}, []entry{link})), o)}
	for form, content := range map[string]string{
		"tar": tarOf(t, stored, link), "one layer": oldDockerSave(t, []entry{stored, link}),
		"two layers": oldDockerSave(t, []entry{file("other", "1")}, []entry{stored}, []entry{link}),
	} {
		var err error
		trees[form] = scanBytes(t, content, o)
		trees[form+" as a stream"], err = scanStream(t, content, o)
		check(t, err)
	}
	for form, tree := range trees {
		if wantWarnings(t, tree); contentOf(t, tree, link.name) != manifest || contentOf(t, tree, stored.name) != "" {
			t.Errorf("%s: the wrong content is kept", form)
		}
	}
}

func TestHardLinksLateInALongStream(t *testing.T) {
	var entries []entry
	for i := range heldTextBytes / chunkBytes {
		entries = append(entries, file(fmt.Sprint("filler/", i), strings.Repeat("x", chunkBytes)))
	}
	const manifest, hashed = `{"name":"left"}`, "store/ab/0123456789abcdef0123456789abcdef"
	archive := tarOf(t, append(entries,
		file(hashed, manifest), hardlink("a/package.json", hashed), file("plain", manifest), hardlink("b/package.json", "plain"))...)
	o := Options{Keep: keepManifests, HashOnly: true}
	tree, err := scanStream(t, archive, o)
	check(t, err)
	wantEqual(t, "content", manifest, contentOf(t, tree, "a/package.json"))
	wantWarnings(t, tree, "b/package.json: hashed but not parsed")
	wantEqual(t, "content", manifest, contentOf(t, scanPath(t, saved(t, "p.tar", archive), o), "b/package.json"))
}
