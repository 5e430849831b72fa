// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package config

import (
	"bytes"
	"errors"
	"strings"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"
	"github.com/spdxgen/spdxgen/internal/text/lineartoml"
)

// holdsTables tells a section from a flag.
func holdsTables(n *lineartoml.Node) bool {
	return n.Kind == unstable.Table || len(n.Items) > 0 && n.Items[0].Kind == unstable.Table
}

// parseTOML returns the root table of text, or the first fault of syntax.
func parseTOML(text []byte) (*lineartoml.Node, *mistake) {
	// The decoder is stricter than the tree's builder: it checks numbers, dates
	// and tables that are opened twice.
	var checked map[string]any
	if err := toml.Unmarshal(text, &checked); err != nil {
		return nil, syntaxMistake(text, err)
	}
	root, err := lineartoml.Parse(text)
	if err != nil {
		return nil, syntaxMistake(text, err)
	}
	return root, nil
}

// syntaxMistake words the decoder's error, with the cure for the usual causes.
func syntaxMistake(text []byte, err error) *mistake {
	m := &mistake{line: 1, message: strings.TrimPrefix(err.Error(), "toml: ")}
	if decodeErr := (*toml.DecodeError)(nil); errors.As(err, &decodeErr) {
		m.line, _ = decodeErr.Position()
	}
	var line string
	if lines := bytes.SplitN(text, []byte("\n"), m.line+1); m.line <= len(lines) {
		line = strings.TrimSpace(string(lines[m.line-1]))
	}
	_, value, assigns := strings.Cut(line, "=")
	value = strings.TrimSpace(value)
	switch {
	case strings.Contains(m.message, "escape") || strings.Contains(m.message, "hex"):
		m.message += `; write a path with "/", or put text with backslashes in 'single quotes'`
	case strings.Contains(m.message, "already") && strings.HasPrefix(line, "[") && strings.Trim(line, "[] ") == "package":
		m.message += "; [package] is the root package, and each further one is an [[other-package]]"
	case strings.Contains(m.message, "already") && strings.HasPrefix(line, "["):
		m.message += "; a table that repeats has double brackets each time"
	case strings.Contains(m.message, "already"):
		m.message += `; give several values as one list, ["a", "b"]`
	case strings.ContainsAny(line, "“”‘’„"):
		m.message += `; use straight quotes (") in place of curly ones`
	case strings.Contains(line, "\u00a0"):
		m.message += "; the line has a no-break space, so type its spaces again"
	case assigns && value != "" && !strings.ContainsAny(value[:1], `"'[{`):
		m.message += `; text needs "quotes" around it`
	case !assigns && strings.Contains(line, ":"):
		m.message += `; the config is TOML, with lines like key = "value"`
	}
	return m
}
