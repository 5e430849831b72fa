// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import "strings"

// xmlEncoder spells RDF/XML: nodes, each with properties, each of which holds a
// literal, an address or a further node.
type xmlEncoder struct {
	*buffer
	open []string // the names of the open elements, the innermost last
}

func (e *xmlEncoder) indent() {
	e.put(indentation[:min(1+2*len(e.open), len(indentation))])
}

// begin opens an element. A node with an address has it in the parts.
func (e *xmlEncoder) begin(name string, about ...string) {
	e.indent()
	e.put("<", name)
	if len(about) > 0 {
		e.attribute(` rdf:about="`, about)
	}
	e.put(">")
	e.open = append(e.open, name)
}

func (e *xmlEncoder) end() {
	name := e.open[len(e.open)-1]
	e.open = e.open[:len(e.open)-1]
	e.indent()
	e.put("</", name, ">")
	e.spill()
}

// nested writes a property that holds a node without an address.
func (e *xmlEncoder) nested(property, class string, write func()) {
	e.begin(property)
	e.begin(class)
	write()
	e.end()
	e.end()
}

// literal writes a property with a value from [text] or [line], unless it is empty.
func (e *xmlEncoder) literal(property, value string) {
	if value == "" {
		return
	}
	e.indent()
	e.put("<", property, ">")
	e.escaped(value)
	e.put("</", property, ">")
}

// typed writes a literal of an XML Schema type.
func (e *xmlEncoder) typed(property, datatype, value string) {
	e.indent()
	e.put("<", property, ` rdf:datatype="http://www.w3.org/2001/XMLSchema#`, datatype, `">`, value, "</", property, ">")
}

// resource writes a property with the address that the parts make.
func (e *xmlEncoder) resource(property string, parts ...string) {
	e.indent()
	e.put("<", property)
	e.attribute(` rdf:resource="`, parts)
	e.put("/>")
}

// attribute takes parts that need no escapes: constants, or results of [xmlAddress].
func (e *xmlEncoder) attribute(start string, parts []string) {
	e.put(start)
	e.put(parts...)
	e.put(`"`)
}

var xmlEscapes = [256]string{'&': "&amp;", '<': "&lt;", '>': "&gt;"}

func (e *xmlEncoder) escaped(s string) {
	done := 0
	for i := range len(s) {
		if escape := xmlEscapes[s[i]]; escape != "" {
			e.put(s[done:i], escape)
			done = i + 1
		}
	}
	e.put(s[done:])
}

// xmlAddress returns an address, or a part of one, as an attribute can hold it.
func xmlAddress(s string) string { return strings.ReplaceAll(address(s), "&", "&amp;") }
