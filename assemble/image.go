// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/licensefield"
	"github.com/spdxgen/spdxgen/internal/conclude/draft"
	"github.com/spdxgen/spdxgen/internal/config"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// ociLabel starts the names of the labels that the OCI's image specification defines.
const ociLabel = "org.opencontainers.image."

// describeImage gives the root what an image says of itself, and each package its layer.
func (b *builder) describeImage() {
	v := b.draft.Trees[0]
	image := v.Scanned.Image
	if image == nil {
		return
	}
	v.Root.PrimaryPurpose = "CONTAINER"
	v.Root.Comment = joinLines(b.draft.Cut(imageComment(image)), v.Root.Comment)
	b.applyLabels(v.Root, image)
	b.noteLayers(image)
	for _, name := range image.Beside {
		b.draft.AddUnread(v, name, spdx.Unread{Reason: "it lies in the OCI layout, outside the image", Remedy: "scan it by itself, or --exclude it"})
	}
}

// identifyImage gives an image its purl, unless the config has. The purl names the
// content, so a name or version that a person gives the package does not change it.
func (b *builder) identifyImage() {
	root := b.draft.Root()
	isPURL := func(r spdx.ExternalRef) bool { return r.Type == "purl" }
	if root.Tree.Scanned.Image != nil && !slices.ContainsFunc(root.ExternalRefs, isPURL) {
		root.ExternalRefs = append(root.ExternalRefs, config.PURLRef(imagePURL(root.Tree.Scanned, root.Name)))
	}
}

// splitReference parts "example.org:5000/app:3.1@sha256:…" into its repository and
// its tag. An OCI layout may name an image by the tag alone.
func splitReference(reference string) (repository, tag string) {
	repository, _, _ = strings.Cut(reference, "@")
	if colon := strings.LastIndexByte(repository, ':'); colon > strings.LastIndexByte(repository, '/') {
		return repository[:colon], repository[colon+1:]
	}
	isNumbered := strings.IndexAny(strings.TrimPrefix(repository, "v"), "0123456789") == 0
	if repository == "latest" || (isNumbered && !strings.Contains(repository, "/")) {
		return "", repository
	}
	return repository, ""
}

// imagePURL returns a purl of the type oci. Where the input has no manifest, the
// image's ID stands for its digest. name serves where the image has none.
func imagePURL(tree *scan.Tree, name string) string {
	repository, tag := splitReference(tree.ImageTag)
	qualifiers := map[string]string{"arch": tree.Image.Architecture, "tag": tag}
	if strings.Contains(repository, "/") {
		qualifiers["repository_url"] = repository
	}
	maps.DeleteFunc(qualifiers, func(_, value string) bool { return value == "" })
	digest := cmp.Or(tree.Image.Digest, tree.Image.ID)
	name = strings.ToLower(path.Base(cmp.Or(repository, name)))
	return packageurl.NewPackageURL(packageurl.TypeOCI, "", name, digest, packageurl.QualifiersFromMap(qualifiers), "").ToString()
}

// imageComment lists an image's digests and OCI labels.
func imageComment(image *scan.ImageFacts) string {
	var lines []string
	add := func(what, value string) {
		if value != "" {
			lines = append(lines, display.Line(what+": "+value))
		}
	}
	add("Image ID", image.ID)
	add("Manifest digest", cmp.Or(image.Digest, "not in the input, so the purl has the image ID"))
	add("Index digest", image.IndexDigest)
	for i, layer := range image.Layers {
		add(fmt.Sprintf("Layer %d", i+1), layer.DiffID)
	}
	for _, name := range slices.Sorted(maps.Keys(image.Labels)) {
		if strings.HasPrefix(name, ociLabel) {
			add("Label "+name, image.Labels[name])
		}
	}
	return strings.Join(lines, "\n")
}

// applyLabels fills the fields that have a label. The title and the version stay
// in the comment: an image inherits labels, and those two are often its base's.
func (b *builder) applyLabels(root *draft.Package, image *scan.ImageFacts) {
	label := func(name string) string { return b.draft.Cut(display.Line(image.Labels[ociLabel+name])) }
	root.Summary = label("description")
	if page := label("url"); page != "" && config.CheckURL(page) == nil {
		root.HomePage = page
	}
	if vendor := label("vendor"); vendor != "" {
		root.Supplier = spdx.Agent{Kind: spdx.Organization, Name: vendor}
		root.Component.Supplier = root.Supplier
	}
	if source := label("source"); source != "" {
		root.SourceInfo = strings.TrimSpace("Built from " + source + " " + label("revision"))
	}
	if licenses := label("licenses"); licenses != "" && licenses != spdx.NoAssertion {
		declared := licensefield.Read(spdx.And, licenses)
		root.Component.License = declared.License.String()
		root.Component.LicenseGuess = declared.Guess.String()
		root.Component.LicenseText = declared.Text
		root.Component.ExtractedLicenses = declared.Refs
	}
}

// noteLayers says of each package which layer brought it.
func (b *builder) noteLayers(image *scan.ImageFacts) {
	top := b.draft.Trees[0]
	layerOf := make(map[string]int, len(top.Entries))
	for i, layer := range image.Layers {
		for _, name := range layer.Files {
			layerOf[name] = i
		}
	}
	for _, p := range b.draft.Packages[1:] {
		counts := map[int]int{}
		for _, name := range filesInImage(p, top) {
			if layer, known := layerOf[name]; known {
				counts[layer]++
			}
		}
		if len(counts) == 0 {
			continue
		}
		// A later layer may change a few of a package's files. Of equals, the lowest counts.
		layer := slices.MaxFunc(slices.Sorted(maps.Keys(counts)), func(a, b int) int { return counts[a] - counts[b] })
		note := fmt.Sprintf("Brought by layer %d of %d", layer+1, len(image.Layers))
		if digest := display.Line(image.Layers[layer].DiffID); digest != "" {
			note += ", " + b.draft.Cut(digest)
		}
		p.Comment = joinLines(p.Comment, note+".")
	}
}

// filesInImage returns the names, in the image's own tree, of the files that tell a package's layer.
func filesInImage(p *draft.Package, top *draft.Tree) []string {
	if p.Tree != top {
		outer := p.Tree
		for outer.Root.Parent.Tree != top {
			outer = outer.Root.Parent.Tree
		}
		return []string{strings.TrimSuffix(outer.Prefix, "/")}
	}
	var names []string
	for _, f := range membersOf(p, false) {
		names = append(names, f.Name)
	}
	// A system's database is written anew by each layer that installs anything.
	if len(names) == 0 && !isSystemPURL(p.Component.PURL) {
		return []string{p.Component.Source}
	}
	return names
}
