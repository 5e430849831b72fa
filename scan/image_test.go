// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package scan

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-containerregistry/pkg/name"
	v1 "github.com/google/go-containerregistry/pkg/v1"
	"github.com/google/go-containerregistry/pkg/v1/empty"
	ocilayout "github.com/google/go-containerregistry/pkg/v1/layout"
	"github.com/google/go-containerregistry/pkg/v1/mutate"
	"github.com/google/go-containerregistry/pkg/v1/static"
	dockertar "github.com/google/go-containerregistry/pkg/v1/tarball"
)

const imageConfig = `{"os":"linux","architecture":"amd64","rootfs":{"type":"layers"}}`

// oldDockerSave writes layers as `docker save` did before version 25.
func oldDockerSave(t testing.TB, layers ...[]entry) string {
	var entries []entry
	var names []string
	for i, layer := range layers {
		id := strings.Repeat(string(rune('9'-i)), 64)
		names = append(names, `"`+id+`/layer.tar"`)
		content := file(id+"/layer.tar", tarOf(t, layer...))
		if first := slices.IndexFunc(entries, func(e entry) bool { return e.content == content.content }); first >= 0 {
			content = symlink(content.name, "../"+entries[first].name)
		}
		entries = append(entries, dir(id+"/"), file(id+"/VERSION", "1.0"), file(id+"/json", "{}"), content)
	}
	manifest := `[{"Config":"c.json","RepoTags":["example.test/app:1"],"Layers":[` + strings.Join(names, ",") + `]}]`
	return tarOf(t, append(entries, file("c.json", imageConfig), file("manifest.json", manifest), file("repositories", "{}"))...)
}

func imageOf(t *testing.T, platform string, layers ...[]entry) v1.Image {
	system, architecture, _ := strings.Cut(platform, "/")
	made, err := mutate.ConfigFile(empty.Image, &v1.ConfigFile{OS: system, Architecture: architecture, RootFS: v1.RootFS{Type: "layers"}})
	check(t, err)
	for _, entries := range layers {
		content := tarOf(t, entries...)
		layer, err := dockertar.LayerFromOpener(func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(content)), nil })
		check(t, err)
		made, err = mutate.AppendLayers(made, layer)
		check(t, err)
	}
	return made
}

// layoutOf writes an OCI layout whose index lists an index of the images.
func layoutOf(t *testing.T, images ...v1.Image) string {
	var index v1.ImageIndex = empty.Index
	for _, m := range images {
		index = mutate.AppendManifests(index, mutate.IndexAddendum{Add: m})
	}
	written, err := ocilayout.Write(t.TempDir(), empty.Index)
	check(t, err)
	check(t, written.AppendIndex(index, ocilayout.WithAnnotations(map[string]string{"io.containerd.image.name": "example.test/app:1"})))
	return string(written)
}

func blobName(digest v1.Hash) string { return "blobs/sha256/" + digest.Hex }

func tarOfFolder(t *testing.T, root string) string {
	var entries []entry
	for _, f := range walkFiles(t, root) {
		content, err := os.ReadFile(filepath.Join(root, f))
		check(t, err)
		entries = append(entries, file(f, string(content)))
	}
	return tarOf(t, entries...)
}

func walkFiles(t *testing.T, root string) (names []string) {
	check(t, filepath.WalkDir(root, func(path string, d os.DirEntry, err error) error {
		if err == nil && !d.IsDir() {
			names = append(names, filepath.ToSlash(path[len(root)+1:]))
		}
		return err
	}))
	return names
}

func TestImageEqualsItsUnpackedRoot(t *testing.T) {
	large, jar := noise(3*chunkBytes), zipOf(t, file("x", "1"))
	again := []entry{file("again", "1")}
	layers := [][]entry{
		{
			dir("./"), file("./usr/lib/old", "1"), symlink("lib", "usr/lib"), symlink("bin", "/usr/lib"), file("etc/gone", "2"),
			file("etc/changed", "3"), file("opaque/old", "4"), file("opaque/sub/old", "5"), file("tree/a/b", "6"),
			file("becomes-folder", "7"), file("becomes-file/x", "8"), file("large", large), file("app.jar", jar),
		},
		again,
		{
			file("lib/through-link", "9"), file("etc/.wh.gone", ""), hardlink("was", "etc/changed"), file("etc/changed", "10"),
			file("opaque/sub/early", "11"), file("opaque/.wh..wh..opq", ""), file("opaque/late", "12"), file(".wh.tree", ""),
			file("becomes-folder/x", "13"), file("becomes-file", "14"), file(".wh.again", ""), file(".wh.never-was", ""),
			dir("bin/"), file("bin/.wh..wh..opq", ""), file("/same-layer", "15"), file(".wh.same-layer", ""),
		},
		{},
		again,
	}
	o := Options{Nested: 1, Keep: keepAll}
	want := scanPath(t, treeOf(t,
		file("usr/lib/old", "1"), symlink("lib", "usr/lib"), file("usr/lib/through-link", "9"), file("was", "3"), file("etc/changed", "10"),
		file("opaque/sub/early", "11"), file("opaque/late", "12"), file("becomes-folder/x", "13"), file("becomes-file", "14"),
		file("same-layer", "15"), file("large", large), file("app.jar", jar), file("again", "1")), o)

	made := imageOf(t, "linux/amd64", layers...)
	tag, err := name.NewTag("example.test/app:1")
	check(t, err)
	var crane bytes.Buffer
	check(t, dockertar.Write(tag, made, &crane))
	folder := layoutOf(t, made)
	trees := map[string]*Tree{"OCI folder": scanPath(t, folder, o)}
	for form, content := range map[string]string{
		"old docker save": oldDockerSave(t, layers...), "gzipped": compress(t, "gzip", oldDockerSave(t, layers...)),
		"crane": crane.String(), "OCI tar": tarOfFolder(t, folder),
	} {
		o.Jobs = 1
		trees[form] = scanPath(t, saved(t, "image", content), o)
		o.Jobs = 3
		trees[form+" as a stream"], err = scanStream(t, content, o)
		check(t, err)
		wantEqual(t, form+": own checksums", checksumsOf(content), trees[form].Checksums)
	}
	for form, got := range trees {
		if wantSameContent(t, form, want, got); got.Kind != Image || got.ImageTag != "example.test/app:1" {
			t.Errorf("%s: got kind %d and tag %q", form, got.Kind, got.ImageTag)
		}
	}
}

func TestSeveralImages(t *testing.T) {
	arm, amd := imageOf(t, "linux/arm64", []entry{file("arm", "")}), imageOf(t, "linux/amd64", []entry{file("amd", "")})
	attestation := imageOf(t, "unknown/unknown", []entry{file("statement", "")})
	root := layoutOf(t, attestation, arm, amd)
	tree := scanPath(t, root, Options{})
	wantFiles(t, tree, file("amd", ""))
	wantWarnings(t, tree, "holds 2 images; only example.test/app:1 for linux/amd64")

	// `docker save` keeps the whole index, and only the platform that was pulled.
	digest, err := amd.Digest()
	check(t, err)
	check(t, os.Remove(filepath.Join(root, blobName(digest))))
	tree = scanBytes(t, tarOfFolder(t, root), Options{})
	wantFiles(t, tree, file("arm", ""))
	wantWarnings(t, tree)
}

func TestDamagedImage(t *testing.T) {
	made := imageOf(t, "linux/amd64", []entry{file("a", "1")})
	manifest, err := made.Manifest()
	check(t, err)
	layer, config := blobName(manifest.Layers[0].Digest), blobName(manifest.Config.Digest)
	for _, c := range []struct{ blob, content, cause string }{
		{layer, "", "nothing is fetched"}, {layer, tarOf(t, file("a", "2")), "digest"}, {layer, "\x1f\x8b\x08\x00", "cut short"},
		{config, "", "exist"}, {config, imageConfig, "digest"}, {"index.json", "{", "EOF"},
	} {
		root := layoutOf(t, made)
		check(t, os.Remove(filepath.Join(root, c.blob)))
		if c.content != "" {
			check(t, os.WriteFile(filepath.Join(root, c.blob), []byte(c.content), 0o644))
		}
		for _, path := range []string{root, saved(t, "image.tar", tarOfFolder(t, root))} {
			_, err := Path(t.Context(), path, Options{})
			wantError(t, err, path, c.blob, c.cause)
			if tree := scanPath(t, path, Options{KeepGoing: true}); len(tree.Files) > 0 || len(tree.Omitted) != 1 {
				t.Errorf("got %+v", tree)
			}
		}
	}
}

func TestWhatIsNoImage(t *testing.T) {
	layer := file("l.tar", tarOf(t, file("inner", "1")))
	for _, entries := range [][]entry{
		{layer, file("manifest.json", `{"name":"an extension"}`)},
		{layer, file("manifest.json", `[{"Config":"missing.json","Layers":["l.tar"]}]`)},
		{file("index.json", "{}"), file("oci-layout", "{}")},
	} {
		for _, path := range containers(t, entries...) {
			tree := scanPath(t, path, Options{})
			wantFiles(t, tree, entries...)
			wantWarnings(t, tree)
		}
	}
}

func TestExtraFilesInALayout(t *testing.T) {
	root := layoutOf(t, imageOf(t, "linux/amd64", []entry{file("a", "1")}))
	// In a tarball, one of these comes before the blobs, and two after them.
	for _, name := range []string{"README", "main.c", "notes.txt"} {
		check(t, os.WriteFile(filepath.Join(root, name), nil, 0o644))
	}
	o := Options{Exclude: []string{"notes.txt"}}
	for _, tree := range []*Tree{scanPath(t, root, o), scanBytes(t, tarOfFolder(t, root), o)} {
		wantFiles(t, tree, file("a", "1"))
		wantWarnings(t, tree, "README: not scanned", "main.c: not scanned")
		wantEqual(t, "beside", []string{"README", "main.c"}, tree.Image.Beside)
	}
}

func TestImageFacts(t *testing.T) {
	made := imageOf(t, "linux/arm64", []entry{file("kept", "1"), file("replaced", "2")}, []entry{file("replaced", "3")})
	made, err := mutate.Config(made, v1.Config{Labels: map[string]string{"team": "storage"}})
	check(t, err)
	digest, err := made.Digest()
	check(t, err)
	manifest, err := made.Manifest()
	check(t, err)
	config, err := made.ConfigFile()
	check(t, err)
	root := layoutOf(t, made)
	plain := scanPath(t, root, Options{}).Image
	want := &ImageFacts{
		ID: manifest.Config.Digest.String(), Digest: digest.String(), IndexDigest: plain.IndexDigest, Architecture: "arm64",
		Labels: map[string]string{"team": "storage"},
		Layers: []Layer{{config.RootFS.DiffIDs[0].String(), []string{"kept"}}, {config.RootFS.DiffIDs[1].String(), []string{"replaced"}}},
	}
	wantEqual(t, "a layout", want, plain)
	index, err := os.ReadFile(filepath.Join(root, "index.json"))
	check(t, err)
	if !bytes.Contains(index, []byte(`"`+plain.IndexDigest+`"`)) {
		t.Errorf("index.json does not list %q", plain.IndexDigest)
	}

	// Docker saves a list of its own beside the index.
	list := `[{"Config":"` + blobName(manifest.Config.Digest) + `","Layers":["` +
		blobName(manifest.Layers[0].Digest) + `","` + blobName(manifest.Layers[1].Digest) + `"]}]`
	check(t, os.WriteFile(filepath.Join(root, "manifest.json"), []byte(list), 0o644))
	wantEqual(t, "docker save", want, scanBytes(t, tarOfFolder(t, root), Options{}).Image)
}

func TestHostileLayers(t *testing.T) {
	tree := scanBytes(t, oldDockerSave(t, []entry{file("../../x", "1"), symlink("up", "../.."), file("up/y", "2")}), Options{})
	wantFiles(t, tree, file("x", "1"), file("y", "2"))
	wantWarnings(t, tree, "../../x: ")

	_, err := Reader(t.Context(), strings.NewReader(oldDockerSave(t, []entry{symlink("a", "a"), file("a/x", "")})), Options{})
	wantError(t, err, "a/x", "loop")

	var many []entry
	for c := 'a'; c <= 'z'; c++ {
		many = append(many, file(string(c), ""))
	}
	_, err = Reader(t.Context(), strings.NewReader(oldDockerSave(t, many, many)), Options{Limits: Limits{Entries: 40}})
	wantLimit(t, err, "max-entries")
}

func TestSignatureInTheIndex(t *testing.T) {
	signature, err := mutate.AppendLayers(imageOf(t, "/"),
		static.NewLayer([]byte(`{"critical":{}}`), "application/vnd.dev.cosign.simplesigning.v1+json"))
	check(t, err)
	root := layoutOf(t, signature, imageOf(t, "linux/arm64", []entry{file("arm", "")}))
	for _, tree := range []*Tree{scanPath(t, root, Options{}), scanBytes(t, tarOfFolder(t, root), Options{})} {
		wantFiles(t, tree, file("arm", ""))
		wantWarnings(t, tree)
	}
}

func TestIndexThatLacksTheLayersOfAPlatform(t *testing.T) {
	arm, amd := imageOf(t, "linux/arm64", []entry{file("arm", "")}), imageOf(t, "linux/amd64", []entry{file("amd", "")})
	for _, c := range []struct {
		lacks    v1.Image
		want     string
		warnings []string
	}{{arm, "amd", nil}, {amd, "arm", []string{"lacks layers of the image for linux/amd64"}}} {
		root := layoutOf(t, arm, amd)
		manifest, err := c.lacks.Manifest()
		check(t, err)
		check(t, os.Remove(filepath.Join(root, blobName(manifest.Layers[0].Digest))))
		for _, tree := range []*Tree{scanPath(t, root, Options{}), scanBytes(t, tarOfFolder(t, root), Options{})} {
			wantFiles(t, tree, file(c.want, ""))
			wantWarnings(t, tree, c.warnings...)
		}
	}
}

func TestWhiteoutBesideALinkOfItsLayer(t *testing.T) {
	kept := file("real/x", "1")
	lower := []entry{file("folder/x", "2"), symlink("link", "real"), kept}
	for name, c := range map[string]struct{ layer, want []entry }{
		"a link replaces the folder": {[]entry{symlink("folder", "real"), file("folder/.wh.x", "")}, []entry{kept}},
		"and it is opaque":           {[]entry{symlink("folder", "real"), file("folder/.wh..wh..opq", "")}, []entry{kept}},
		"a folder replaces the link": {[]entry{dir("link/"), file("link/.wh.x", ""), file(".wh.folder", "")}, []entry{kept}},
		"the link is deleted":        {[]entry{file("link/y", "3"), file(".wh.link", ""), file(".wh.folder", "")}, []entry{file("link/y", "3"), kept}},
		"a hard link to the deleted": {[]entry{file("folder/.wh.x", ""), hardlink("moved", "folder/x")}, []entry{file("moved", "2"), kept}},
		"through an older link":      {[]entry{file("link/.wh.x", "")}, []entry{file("folder/x", "2")}},
	} {
		t.Run(name, func(t *testing.T) {
			wantFiles(t, scanBytes(t, oldDockerSave(t, lower, c.layer), Options{}), c.want...)
			slices.Reverse(c.layer)
			wantFiles(t, scanBytes(t, oldDockerSave(t, lower, c.layer), Options{}), c.want...)
		})
	}
}
