// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	cdx "github.com/CycloneDX/cyclonedx-go"

	"github.com/spdxgen/spdxgen/spdx"
)

// bomWriter writes CycloneDX 1.6 as JSON, in the types of CycloneDX's own library.
//
// The library's encoder holds the whole BOM in memory, and then its text twice. So
// the lists that grow with the input are encoded one member at a time. The root
// package is the metadata's component. The other packages are listed side by side,
// each with its own files inside it, and the root's own files follow them.
type bomWriter struct {
	*jsonEncoder
	doc     *document
	values  *json.Encoder // writes to encoded
	encoded bytes.Buffer
}

func writeCycloneDX(e *jsonEncoder, d *document) {
	w := &bomWriter{jsonEncoder: e, doc: d}
	w.values = json.NewEncoder(&w.encoded)
	w.values.SetEscapeHTML(false)

	w.object("")
	w.str("$schema", "http://cyclonedx.org/schema/bom-1.6.schema.json")
	w.str("bomFormat", cdx.BOMFormat)
	w.str("specVersion", cdx.SpecVersion1_6.String())
	w.str("serialNumber", serialNumber(d.Namespace))
	w.literal("version", "1")
	w.value("metadata", w.metadata())
	w.components()
	graph := d.dependencyGraph()
	list(e, "dependencies", d.Packages, func(p *spdx.Package) {
		// An empty list says that there are none, and no list that they are not known.
		entry := cdx.Dependency{Ref: p.ID, Dependencies: orNil(graph[p.ID])}
		if entry.Dependencies == nil && p.Completeness == spdx.Complete {
			entry.Dependencies = &[]string{}
		}
		w.value("", entry)
	})
	list(e, "compositions", w.compositions(), func(c cdx.Composition) { w.value("", c) })
	list(e, "annotations", d.Annotations, func(a spdx.Annotation) { w.value("", w.annotation(a)) })
	// An expression can name a LicenseRef, and has no place for its text.
	list(e, "properties", d.ExtractedLicenses, func(l spdx.ExtractedLicense) {
		w.value("", cdx.Property{Name: "spdxgen:license-text:" + l.ID, Value: l.Text})
	})
	w.end()
}

// value writes one of the library's types as a member.
func (w *bomWriter) value(key string, v any) {
	if !w.compact {
		w.values.SetIndent(indentation[1:1+2*len(w.closers)], "  ")
	}
	w.encoded.Reset()
	if err := w.values.Encode(v); err != nil {
		w.out.fail(err)
	}
	w.next(key)
	w.out.b = append(w.out.b, bytes.TrimSuffix(w.encoded.Bytes(), []byte("\n"))...)
	w.out.spill()
}

// serialNumber is a UUID of version 8 from the hash of the namespace.
func serialNumber(namespace string) string {
	u := sha256.Sum256([]byte(namespace))
	u[6], u[8] = u[6]&0x0f|0x80, u[8]&0x3f|0x80
	return fmt.Sprintf("urn:uuid:%x-%x-%x-%x-%x", u[:4], u[4:6], u[6:8], u[8:10], u[10:16])
}

// lifecyclePhases has the phase in which each type of SBOM is made.
var lifecyclePhases = map[spdx.SBOMType]cdx.LifecyclePhase{
	spdx.DesignSBOM: cdx.LifecyclePhaseDesign, spdx.SourceSBOM: cdx.LifecyclePhasePreBuild,
	spdx.BuildSBOM: cdx.LifecyclePhaseBuild, spdx.AnalyzedSBOM: cdx.LifecyclePhasePostBuild,
	spdx.DeployedSBOM: cdx.LifecyclePhaseOperations, spdx.RuntimeSBOM: cdx.LifecyclePhaseOperations,
}

func (w *bomWriter) metadata() cdx.Metadata {
	d := w.doc
	m := cdx.Metadata{Timestamp: timestamp(d.Created)}
	if phase := lifecyclePhases[d.Type]; phase != "" {
		m.Lifecycles = &[]cdx.Lifecycle{{Phase: phase}}
	}
	var tools []cdx.Component
	var authors []cdx.OrganizationalContact
	for _, a := range d.Creators {
		if a.Kind == spdx.Tool {
			tools = append(tools, bomTool(a))
		} else {
			authors = append(authors, bomContact(a))
			m.Manufacturer = cmp.Or(m.Manufacturer, bomEntity(a))
		}
	}
	if m.Authors = orNil(authors); tools != nil {
		m.Tools = &cdx.ToolsChoice{Components: &tools}
	}
	if len(d.Packages) > 0 {
		root := w.pkg(d.Packages[0])
		m.Component, m.Supplier = &root, root.Supplier
	}
	m.Properties = orNil(properties(
		"spdxgen:document:namespace", line(d.Namespace),
		"spdxgen:document:comment", text(d.Comment),
		"spdxgen:document:creator-comment", text(d.CreatorComment)))
	return m
}

func (w *bomWriter) components() {
	d := w.doc
	owner := func(f *spdx.File) *spdx.Package {
		if p := d.copyOf[f.Package]; p != nil && p != d.Packages[0] {
			return p
		}
		return nil
	}
	filesOf := groupBy(d.Files, owner)
	w.array("components")
	for _, p := range d.Packages[min(1, len(d.Packages)):] {
		c := w.pkg(p)
		files := make([]cdx.Component, len(filesOf[p]))
		for i, f := range filesOf[p] {
			files[i] = w.file(f)
		}
		c.Components = orNil(files)
		w.value("", c)
	}
	for _, f := range filesOf[nil] {
		w.value("", w.file(f))
	}
	w.end()
}

// noteCycloneDXLosses notes the parts of a document that have no place in a BOM.
func (d *document) noteCycloneDXLosses() {
	d.dependencyGraph()
	for _, s := range d.Snippets {
		d.losses.add("snippet", leftOut, s.File.Name)
	}
	for _, r := range d.ExternalDocumentRefs {
		d.losses.add("reference to an SPDX document", leftOut, r.ID)
	}
}

// dependencyGraph returns, for each package, the packages that it needs or contains.
// It notes the relationships that CycloneDX has no place for.
func (d *document) dependencyGraph() map[string][]string {
	packageOf := map[string]string{} // for the files that relationships name
	for _, r := range d.Relationships {
		packageOf[r.From], packageOf[r.To] = "", ""
	}
	for _, f := range d.Files {
		if _, named := packageOf[f.ID]; named && f.Package != nil {
			packageOf[f.ID] = f.Package.ID
		}
	}
	graph := map[string][]string{}
	for _, r := range d.Relationships {
		kind := graphRelationships[r.Type]
		if kind.reversed {
			r.From, r.To = r.To, r.From
		}
		// What a file needs, its package needs.
		from := cmp.Or(packageOf[r.From], r.From)
		switch isEdge := slices.Contains(edgeTypes, kind.name); {
		case isEdge && d.isPackage[from] && d.isPackage[r.To]:
			if from != r.To {
				graph[from] = append(graph[from], r.To)
			}
		case isEdge && isSpecial(r.To), kind.name == "describes", kind.name == "expandsTo":
			// The compositions, the metadata and the nesting say these.
		default:
			d.losses.add("relationship but a dependency on a package", leftOut, r.Type+" of "+r.From)
		}
	}
	for id, targets := range graph {
		slices.Sort(targets)
		graph[id] = slices.Compact(targets)
	}
	return graph
}

// edgeTypes are the relationship types of SPDX 3 that are a dependency in CycloneDX.
var edgeTypes = strings.Fields(`contains dependsOn hasDynamicLink hasOptionalComponent hasOptionalDependency
	hasPrerequisite hasProvidedDependency hasStaticLink`)

// compositions say whose lists of dependencies are complete.
func (w *bomWriter) compositions() []cdx.Composition {
	groups := groupBy(w.doc.Packages, func(p *spdx.Package) spdx.Completeness { return p.Completeness })
	var all []cdx.Composition
	for _, state := range []spdx.Completeness{spdx.Complete, spdx.Incomplete, ""} {
		var refs []cdx.BOMReference
		for _, p := range groups[state] {
			refs = append(refs, cdx.BOMReference(p.ID))
		}
		if refs != nil {
			aggregate := cmp.Or(cdx.CompositionAggregate(state), cdx.CompositionAggregateUnknown)
			all = append(all, cdx.Composition{Aggregate: aggregate, Dependencies: &refs})
		}
	}
	return all
}

// annotation puts a remark on a package there, and any other on the BOM.
func (w *bomWriter) annotation(a spdx.Annotation) cdx.Annotation {
	subject := a.Element
	if !w.doc.isPackage[subject] {
		subject = strings.Replace(serialNumber(w.doc.Namespace), "uuid", "cdx", 1) + "/1"
		if a.Element != spdx.DocumentID {
			a.Comment = "On " + line(a.Element) + ": " + a.Comment
		}
	}
	var by cdx.Annotator
	switch a.Annotator.Kind {
	case spdx.Tool:
		by.Component = new(bomTool(a.Annotator))
	case spdx.Person:
		by.Individual = new(bomContact(a.Annotator))
	default:
		by.Organization = cmp.Or(bomEntity(a.Annotator), &cdx.OrganizationalEntity{})
	}
	return cdx.Annotation{Subjects: &[]cdx.BOMReference{cdx.BOMReference(subject)}, Annotator: &by, Timestamp: timestamp(a.Date), Text: a.Comment}
}

// orNil returns a list as the library takes it, or nil if it is empty.
func orNil[S ~[]T, T any](items S) *S {
	if len(items) == 0 {
		return nil
	}
	return &items
}

// properties takes names and values in turn, and keeps the pairs that have a value.
func properties(pairs ...string) []cdx.Property {
	var all []cdx.Property
	for pair := range slices.Chunk(pairs, 2) {
		if pair[1] != "" {
			all = append(all, cdx.Property{Name: pair[0], Value: pair[1]})
		}
	}
	return all
}
