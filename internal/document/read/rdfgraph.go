// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package read

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"
)

const (
	rdfSpace = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	// maxXMLDepth is far beyond what serializers nest.
	maxXMLDepth = 10_000
)

// node is an RDF resource. Classes and properties go by their local names,
// which SPDX's vocabulary keeps distinct.
type node struct {
	iri   string // "" for a blank node
	class string
	arcs  []arc
	line  int
}

// arc is a property with its object: a node, or else a literal.
type arc struct {
	property string
	to       *node
	literal  string
}

// rdfGraph reads RDF/XML. Serializers nest nodes or refer to them as they
// please, so the graph is built first and SPDX read from that.
type rdfGraph struct {
	xml   *xml.Decoder
	nodes []*node // in the order of their first mention
	named map[string]*node
}

func readRDFGraph(text []byte) ([]*node, error) {
	g := rdfGraph{xml: xml.NewDecoder(bytes.NewReader(text)), named: map[string]*node{}}
	g.xml.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // it is UTF-8 by now
	_, err := g.children(0, func(root xml.StartElement) error {
		if root.Name.Space != rdfSpace || root.Name.Local != "RDF" {
			return errNotSPDX
		}
		_, err := g.children(1, func(start xml.StartElement) error {
			_, err := g.nodeElement(start, 2)
			return err
		})
		return err
	})
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		return nil, errorAt(syntax.Line, "malformed XML: %s", syntax.Msg)
	}
	return g.nodes, err
}

// children calls each for the child elements of the open one, and returns its text.
func (g *rdfGraph) children(depth int, each func(xml.StartElement) error) (string, error) {
	if depth > maxXMLDepth {
		return "", errorAt(g.line(), "elements are nested more than %d deep", maxXMLDepth)
	}
	var text strings.Builder
	for {
		token, err := g.xml.Token()
		if depth == 0 && errors.Is(err, io.EOF) {
			return "", nil
		} else if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if err := each(token); err != nil {
				return "", err
			}
		case xml.CharData:
			text.Write(token)
		case xml.EndElement:
			return text.String(), nil
		}
	}
}

func (g *rdfGraph) line() int {
	line, _ := g.xml.InputPos()
	return line
}

// node returns the resource that an element's attributes name, or nil.
func (g *rdfGraph) node(start xml.StartElement, reference string) *node {
	for _, attr := range start.Attr {
		iri, key := attr.Value, attr.Value
		switch {
		case attr.Name.Space != rdfSpace:
			continue
		case attr.Name.Local == "nodeID":
			iri, key = "", "_:"+attr.Value
		case attr.Name.Local == "ID" && reference == "about":
			iri, key = "#"+attr.Value, "#"+attr.Value
		case attr.Name.Local != reference:
			continue
		}
		if g.named[key] == nil {
			g.named[key] = g.newNode(iri)
		}
		return g.named[key]
	}
	return nil
}

func (g *rdfGraph) newNode(iri string) *node {
	n := &node{iri: iri, line: g.line()}
	g.nodes = append(g.nodes, n)
	return n
}

func (g *rdfGraph) nodeElement(start xml.StartElement, depth int) (*node, error) {
	n := g.node(start, "about")
	if n == nil {
		n = g.newNode("")
	}
	if start.Name.Space != rdfSpace {
		n.class, n.line = start.Name.Local, g.line()
	}
	for _, attr := range start.Attr {
		if attr.Name.Space != rdfSpace && attr.Name.Space != "xmlns" {
			n.arcs = append(n.arcs, arc{property: attr.Name.Local, literal: attr.Value})
		}
	}
	return n, g.properties(n, depth)
}

func (g *rdfGraph) properties(subject *node, depth int) error {
	_, err := g.children(depth, func(start xml.StartElement) (err error) {
		a := arc{property: start.Name.Local, to: g.node(start, "resource")}
		if parsesAsResource(start) {
			a.to = g.newNode("")
			err = g.properties(a.to, depth+1)
		} else {
			a.literal, err = g.children(depth+1, func(child xml.StartElement) (err error) {
				a.to, err = g.nodeElement(child, depth+2)
				return err
			})
		}
		if a.to != nil {
			a.literal = "" // only the space around the node
		}
		if start.Name.Space == rdfSpace && a.property == "type" && a.to != nil {
			subject.class = fragment(a.to.iri)
		}
		subject.arcs = append(subject.arcs, a)
		return err
	})
	return err
}

func parsesAsResource(start xml.StartElement) bool {
	for _, attr := range start.Attr {
		if attr.Name.Local == "parseType" {
			return attr.Value == "Resource"
		}
	}
	return false
}

// all returns a property's arcs.
func (n *node) all(property string) []arc {
	var arcs []arc
	for _, a := range n.arcs {
		if a.property == property {
			arcs = append(arcs, a)
		}
	}
	return arcs
}

// objects returns the nodes that a property leads to.
func (n *node) objects(property string) []*node {
	var nodes []*node
	for _, a := range n.all(property) {
		if a.to != nil {
			nodes = append(nodes, a.to)
		}
	}
	return nodes
}

// value returns a property's first literal or IRI, or "".
func (n *node) value(property string) string {
	for _, a := range n.arcs {
		if a.property == property && a.to != nil {
			return a.to.iri
		} else if a.property == property {
			return a.literal
		}
	}
	return ""
}
