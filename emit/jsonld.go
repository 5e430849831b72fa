// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

// graphWriter writes SPDX 3.0.1 as JSON-LD: one flat graph of elements.
//
// What are fields in SPDX 2 are elements here: agents, license expressions, and
// the relationships that tie them to their owners. The writer numbers each when
// it is first used and writes the agents and expressions after their users, so
// one pass is enough and only the distinct ones are kept. The Sbom and the
// SpdxDocument come last, when all that they list is known.
type graphWriter struct {
	*jsonEncoder
	doc  *document
	base string // the namespace and "#"

	agents        numbering[spdx.Agent]
	expressions   numbering[string]
	relationships int
	archives      []string        // the identifiers of the packages' own files
	imports       map[string]bool // the addresses of other documents' elements
}

// numbering gives each distinct key an identifier, in the order of first use.
type numbering[K comparable] struct {
	kind string
	keys []K
	ids  map[K]string
}

func (n *numbering[K]) id(key K) string {
	id, known := n.ids[key]
	if !known {
		n.keys = append(n.keys, key)
		id = numbered(n.kind, len(n.keys))
		n.ids[key] = id
	}
	return id
}

// numbered makes an identifier that no element of the model has,
// as those begin with "SPDXRef-" or "LicenseRef-".
func numbered(kind string, n int) string { return kind + "-" + strconv.Itoa(n) }

const (
	creationInfoID = "_:creationinfo"
	sbomID         = "Sbom"
	dataLicenseID  = "DataLicense"
)

func writeJSONLD(e *jsonEncoder, d *document) {
	w := &graphWriter{
		jsonEncoder: e, doc: d, base: address(d.Namespace) + "#", imports: map[string]bool{},
		agents:      numbering[spdx.Agent]{kind: "Agent", ids: map[spdx.Agent]string{}},
		expressions: numbering[string]{kind: "LicenseExpression", ids: map[string]string{}},
	}
	w.object("")
	w.str("@context", "https://spdx.org/rdf/3.0.1/spdx-context.jsonld")
	w.array("@graph")
	w.creationInfo()
	for _, p := range d.Packages {
		w.pkg(p)
	}
	for _, f := range d.Files {
		w.file(f)
	}
	for _, s := range d.Snippets {
		w.snippet(s)
	}
	roots := w.modelRelationships()
	for i, a := range d.Annotations {
		w.element("Annotation", numbered("Annotation", i+1), func() { w.annotationInfo(a) })
		w.str("annotationType", camelCase(a.Type))
		w.link("subject", a.Element)
		w.str("statement", a.Comment)
		w.end()
	}
	for _, l := range d.ExtractedLicenses {
		w.extractedLicense(l)
	}
	for _, s := range w.expressions.keys {
		w.expression(w.expressions.id(s), s)
	}
	w.expression(dataLicenseID, dataLicense)
	for _, a := range w.agents.keys {
		w.agent(a)
	}
	w.sbom(roots)
	w.spdxDocument()
	w.end()
	w.end()
}

// link writes the address of an element.
func (w *graphWriter) link(key, id string) {
	switch id {
	case spdx.None:
		w.str(key, "NoneElement")
	case spdx.NoAssertion:
		w.str(key, "NoAssertionElement")
	default:
		base := w.base
		namespace, name := w.doc.locate(id)
		if name = address(name); namespace != w.doc.Namespace {
			base = address(namespace) + "#"
			w.imports[base+name] = true
		}
		w.next(key)
		w.out.put(`"`, base, name, `"`)
		w.out.spill()
	}
}

func (w *graphWriter) links(key string, ids ...string) {
	list(w.jsonEncoder, key, ids, func(id string) { w.link("", id) })
}

// begin opens an element that has the document's creation information.
func (w *graphWriter) begin(class, id string) {
	w.element(class, id, func() { w.literal("creationInfo", `"`+creationInfoID+`"`) })
}

func (w *graphWriter) element(class, id string, creationInfo func()) {
	w.object("")
	w.str("type", class)
	w.link("spdxId", id)
	creationInfo()
}

func (w *graphWriter) creationInfo() {
	w.object("")
	w.str("@id", creationInfoID)
	w.created(timestamp(w.doc.Created), w.doc.Creators)
	w.str("comment", text(w.doc.CreatorComment))
	w.end()
}

// annotationInfo holds an annotation's author and date.
func (w *graphWriter) annotationInfo(a spdx.Annotation) {
	w.object("creationInfo")
	w.created(timestamp(a.Date), []spdx.Agent{a.Annotator})
	w.end()
}

// softwareAgent is a tool in the role of a creator, which only an agent can have.
const softwareAgent spdx.AgentKind = "SoftwareAgent"

func (w *graphWriter) created(date string, creators []spdx.Agent) {
	var by, using []string
	for _, a := range creators {
		if a.Kind == spdx.Tool {
			using = append(using, w.agents.id(a))
		} else {
			by = append(by, w.agents.id(a))
		}
	}
	if by == nil {
		by = []string{w.agents.id(spdx.Agent{Kind: softwareAgent, Name: creators[0].Name})}
	}
	w.str("type", "CreationInfo")
	w.str("specVersion", "3.0.1")
	w.str("created", date)
	w.links("createdBy", by...)
	w.links("createdUsing", using...)
}

func (w *graphWriter) agent(a spdx.Agent) {
	w.begin(cmp.Or(string(a.Kind), "Agent"), w.agents.id(a))
	w.str("name", line(a.Name))
	if email := line(a.Email); email != "" {
		w.array("externalIdentifier")
		w.externalIdentifier("email", email, "")
		w.end()
	} else if page := line(a.URL); page != "" {
		w.array("externalIdentifier")
		w.externalIdentifier("urlScheme", page, "")
		w.end()
	}
	w.end()
}

func (w *graphWriter) sbom(roots []string) {
	d := w.doc
	w.begin("software_Sbom", sbomID)
	w.str("name", line(d.Name))
	w.profiles()
	w.array("software_sbomType")
	w.str("", line(string(cmp.Or(d.Type, spdx.AnalyzedSBOM))))
	w.end()
	w.links("rootElement", roots...)
	w.array("element")
	for _, p := range d.Packages {
		w.link("", p.ID)
	}
	for _, f := range d.Files {
		w.link("", f.ID)
	}
	for _, s := range d.Snippets {
		w.link("", s.ID)
	}
	for _, l := range d.ExtractedLicenses {
		w.link("", l.ID)
	}
	for _, id := range w.archives {
		w.link("", id)
	}
	count := func(kind string, n int) {
		for i := range n {
			w.link("", numbered(kind, i+1))
		}
	}
	count("Relationship", w.relationships)
	count("Annotation", len(d.Annotations))
	count(w.expressions.kind, len(w.expressions.keys))
	count(w.agents.kind, len(w.agents.keys))
	w.end()
	w.end()
}

func (w *graphWriter) profiles() {
	stringList(w.jsonEncoder, "profileConformance", []string{"core", "software", "simpleLicensing"}, line)
}

func (w *graphWriter) spdxDocument() {
	d := w.doc
	w.begin("SpdxDocument", spdx.DocumentID)
	w.str("name", line(d.Name))
	w.str("comment", text(d.Comment))
	w.link("dataLicense", dataLicenseID)
	w.profiles()
	w.links("rootElement", sbomID)
	w.links("element", sbomID, dataLicenseID)
	sha1s := map[string]string{}
	list(w.jsonEncoder, "namespaceMap", d.ExternalDocumentRefs, func(r spdx.ExternalDocumentRef) {
		base := address(r.Namespace) + "#"
		w.imports[base+spdx.DocumentID], sha1s[base+spdx.DocumentID] = true, line(r.SHA1)
		w.object("")
		w.str("type", "NamespaceMap")
		w.str("prefix", line(r.ID))
		w.str("namespace", base)
		w.end()
	})
	list(w.jsonEncoder, "import", slices.Sorted(maps.Keys(w.imports)), func(id string) {
		w.object("")
		w.str("type", "ExternalMap")
		w.str("externalSpdxId", id)
		if sha1s[id] != "" {
			w.array("verifiedUsing")
			w.object("")
			w.str("type", "Hash")
			w.str("algorithm", "sha1")
			w.str("hashValue", sha1s[id])
			w.end()
			w.end()
		}
		w.end()
	})
	w.end()
}

func (w *graphWriter) expression(id, expression string) {
	w.begin("simplelicensing_LicenseExpression", id)
	w.str("simplelicensing_licenseExpression", line(expression))
	if version := line(w.doc.LicenseListVersion); strings.Count(version, ".") == 1 {
		w.str("simplelicensing_licenseListVersion", version+".0")
	} else {
		w.str("simplelicensing_licenseListVersion", version)
	}
	var refs []string
	for _, word := range strings.FieldsFunc(line(expression), func(c rune) bool { return c == ' ' || c == '(' || c == ')' }) {
		if isLicenseRef(word) {
			refs = append(refs, word)
		}
	}
	slices.Sort(refs)
	list(w.jsonEncoder, "simplelicensing_customIdToUri", slices.Compact(refs), func(ref string) {
		w.object("")
		w.str("type", "DictionaryEntry")
		w.str("key", ref)
		w.link("value", ref)
		w.end()
	})
	w.end()
}

func (w *graphWriter) extractedLicense(l spdx.ExtractedLicense) {
	w.begin("simplelicensing_SimpleLicensingText", l.ID)
	w.str("name", asserted(l.Name))
	w.str("simplelicensing_licenseText", l.Text)
	w.str("comment", text(l.Comment))
	list(w.jsonEncoder, "externalRef", l.CrossReferences, func(url string) { w.externalRef("license", url, "") })
	w.end()
}

// asserted returns "" for NOASSERTION: SPDX 3 says that by leaving a field out.
func asserted(value string) string {
	if value == spdx.NoAssertion {
		return ""
	}
	return value
}
