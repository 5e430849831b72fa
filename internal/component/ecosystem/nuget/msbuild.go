// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package nuget

import (
	"bytes"
	"encoding/xml"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// element is any element of an MSBuild file.
type element struct {
	XMLName    xml.Name
	Attributes []xml.Attr `xml:",any,attr"`
	Children   []element  `xml:",any"`
	Text       string     `xml:",chardata"`
}

// get returns an attribute, or the child that may stand in for it.
func (e *element) get(name string) string {
	for _, attribute := range e.Attributes {
		if strings.EqualFold(attribute.Name.Local, name) {
			return strings.TrimSpace(attribute.Value)
		}
	}
	for _, child := range e.Children {
		if strings.EqualFold(child.XMLName.Local, name) {
			return strings.TrimSpace(child.Text)
		}
	}
	return ""
}

func decodeXML(text []byte, v any) error {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return decoder.Decode(v)
}

// item is an element of an ItemGroup.
type item struct {
	element
	// source is its file, and conditional says that some builds may not have it.
	source      string
	conditional bool
}

// build is a project with the files that it imports. Conditions are not
// evaluated: every item counts, and a property that they decide is unknown.
type build struct {
	r *component.Reader
	// properties have their names in lower case.
	properties map[string]string
	items      []item
	imported   map[string]bool
}

// unknown stands for the value of a property that conditions decide.
const unknown = "$(?)"

// These bound the files of one project, and a value that repeats its own property.
const (
	maxImports    = 100
	maxValueBytes = 4096
)

// readBuild reads a project's file, and those that MSBuild imports by their names.
func readBuild(r *component.Reader, name string, project *element) *build {
	dir, base := path.Split(name)
	b := &build{r: r, imported: map[string]bool{name: true}, properties: map[string]string{
		"msbuildprojectname": strings.TrimSuffix(base, path.Ext(base)), "msbuildprojectdirectory": "/" + dir,
	}}
	b.importFile(r.Nearest(dir, "Directory.Build.props"), false)
	b.importFile(r.Nearest(dir, "Directory.Packages.props"), false)
	b.read(name, project, false)
	b.importFile(r.Nearest(dir, "Directory.Build.targets"), false)
	return b
}

func (b *build) importFile(name string, conditional bool) {
	if b.imported[name] || len(b.imported) > maxImports {
		return
	}
	text, ok := b.r.Text(name)
	if !ok {
		return
	}
	b.imported[name] = true
	var root element
	if err := decodeXML(text, &root); err != nil {
		b.r.Malformed(name, err)
		return
	}
	b.read(name, &root, conditional)
}

// read takes the properties, items and imports below an element.
func (b *build) read(name string, parent *element, conditional bool) {
	for _, e := range parent.Children {
		isConditional := conditional || e.get("Condition") != ""
		switch kind := e.XMLName.Local; {
		case parent.XMLName.Local == "PropertyGroup":
			b.set(name, &e, conditional)
		case parent.XMLName.Local == "ItemGroup":
			b.items = append(b.items, item{e, name, isConditional})
		case kind == "Import":
			b.importFile(b.importedFile(name, e.get("Project")), isConditional)
		case slices.Contains([]string{"PropertyGroup", "ItemGroup", "ImportGroup", "Choose", "When", "Otherwise"}, kind):
			b.read(name, &e, isConditional || kind == "Choose")
		}
	}
}

// isUnset is the condition with which a property gets a default.
var isUnset = value.Pattern(`^'\$\((\w+)\)'\s*==\s*''$`)

func (b *build) set(name string, property *element, conditional bool) {
	key := strings.ToLower(property.XMLName.Local)
	setting := b.expand(name, strings.TrimSpace(property.Text))
	known, isSet := b.properties[key]
	condition := property.get("Condition")
	if m := isUnset().FindStringSubmatch(condition); m != nil && strings.EqualFold(m[1], key) {
		if isSet {
			return
		}
		condition = ""
	}
	if (conditional || condition != "") && known != setting {
		setting = unknown
	}
	b.properties[key] = setting
}

var propertyUse = value.Pattern(`\$\([\w.-]+\)`)

// expand fills in the properties that are known. The top of the tree is "/".
func (b *build) expand(name, text string) string {
	dir, _ := path.Split(name)
	room := maxValueBytes
	return propertyUse().ReplaceAllStringFunc(text, func(use string) string {
		key := strings.ToLower(use[2 : len(use)-1])
		setting, isSet := b.properties[key]
		if key == "msbuildthisfiledirectory" {
			return "/" + dir
		}
		room -= len(setting)
		if !isSet || room < 0 {
			return unknown
		}
		return setting
	})
}

// fileAbove is the call by which a shared file imports the next one up.
var fileAbove = value.Pattern(`(?i)Get(?:PathOfFileAbove|DirectoryNameOfFileAbove)\(.*?([\w.-]+\.(?:props|targets))`)

// importedFile returns the name in the tree of what the file name imports, or "".
func (b *build) importedFile(name, written string) string {
	dir, _ := path.Split(name)
	m := fileAbove().FindStringSubmatch(written)
	if m == nil {
		return locate(dir, b.expand(name, written))
	}
	if dir+m[1] == name && dir != "" {
		dir, _ = component.SplitDir(dir)
	}
	return b.r.Nearest(dir, m[1])
}

// locate returns the name in the tree of a path that starts at dir, or "".
func locate(dir, written string) string {
	written = strings.ReplaceAll(written, `\`, "/")
	if fromTop, ok := strings.CutPrefix(written, "/"); ok {
		return component.Inside("", strings.TrimLeft(fromTop, "/"))
	}
	return component.Inside(dir, written)
}
