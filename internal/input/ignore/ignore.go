// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package ignore matches names against patterns in gitignore syntax.
//
// Names are relative to the patterns' folder, use slashes and do not start
// with "./". They are matched as bytes and in their letter case, as git does,
// so a name need not be UTF-8.
package ignore

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// List is an ordered list of patterns, in which the last one that matches
// decides. A nil List matches nothing. It is safe for concurrent use.
type List struct {
	patterns []pattern
	index    index
}

type pattern struct {
	text       string
	segments   []string // between slashes
	anchored   bool     // matches the whole name, and not just its last part
	negated    bool
	folderOnly bool
}

// Verdict is what a list says of one name.
type Verdict uint8

// The verdicts.
const (
	Unmatched Verdict = iota
	Matched
	Negated // the last pattern that matches starts with "!"
)

// Compile reads patterns that a user gave, and refuses one that can match
// nothing. Unlike in a file, "#" starts no comment, and "./" anchors like "/".
func Compile(patterns ...string) (*List, error) {
	list := &List{}
	for _, text := range patterns {
		line, negated := strings.CutPrefix(text, "!")
		if strings.HasPrefix(line, "./") {
			line = line[1:]
		}
		p, err := parsePattern(line)
		if err == nil && slices.Contains(p.segments, "..") {
			err = errors.New(`".." never matches, as names are relative to the root`)
		}
		if err != nil {
			return nil, fmt.Errorf("pattern %q: %w", text, err)
		}
		p.text, p.negated = text, negated
		list.patterns = append(list.patterns, p)
	}
	list.index = indexOf(list.patterns)
	return list, nil
}

// Parse reads a .gitignore file. Like git, it skips a malformed line.
func Parse(data []byte) *List {
	list := &List{}
	for text := range strings.Lines(string(bytes.TrimPrefix(data, []byte("\xef\xbb\xbf")))) {
		text = strings.TrimSuffix(strings.TrimSuffix(text, "\n"), "\r")
		if strings.HasPrefix(text, "#") {
			continue
		}
		line, negated := strings.CutPrefix(text, "!")
		if p, err := parsePattern(line); err == nil {
			p.text, p.negated = text, negated
			list.patterns = append(list.patterns, p)
		}
	}
	list.index = indexOf(list.patterns)
	return list
}

func parsePattern(line string) (pattern, error) {
	var p pattern
	line, p.folderOnly = strings.CutSuffix(trimSpaces(line), "/")
	p.anchored = strings.Contains(line, "/")
	line = strings.TrimPrefix(line, "/")
	if line == "" {
		return p, errors.New("it is empty")
	}
	for segment := range strings.SplitSeq(line, "/") {
		if err := checkGlob(segment); err != nil {
			return p, err
		}
		if len(segment) > 2 && strings.Trim(segment, "*") == "" {
			segment = "**"
		}
		p.segments = append(p.segments, segment)
	}
	// A final "**" means all that is inside, and not the folder itself.
	if p.anchored && p.segments[len(p.segments)-1] == "**" {
		p.segments = append(p.segments, "*")
	}
	return p, nil
}

// trimSpaces drops the spaces at the end that no backslash protects.
func trimSpaces(line string) string {
	trimmed := strings.TrimRight(line, " ")
	backslashes := len(trimmed) - len(strings.TrimRight(trimmed, `\`))
	if backslashes%2 == 1 && len(trimmed) < len(line) {
		return line[:len(trimmed)+1]
	}
	return trimmed
}

// Len returns the number of patterns.
func (l *List) Len() int {
	if l == nil {
		return 0
	}
	return len(l.patterns)
}

// Match returns the last pattern that matches the name itself. It suits a walk,
// which has asked about the name's folders already.
func (l *List) Match(name string, isFolder bool) (string, Verdict) {
	return l.matchAmong(l.Candidates(name), name, isFolder)
}

func (l *List) matchAmong(places []int, name string, isFolder bool) (string, Verdict) {
	if len(places) == 0 {
		return "", Unmatched
	}
	base := name[strings.LastIndexByte(name, '/')+1:]
	for _, i := range slices.Backward(places) {
		p := &l.patterns[i]
		switch {
		case p.folderOnly && !isFolder:
		case p.anchored && !matchSegments(p.segments, name):
		case !p.anchored && !matchGlob(p.segments[0], base):
		case p.negated:
			return p.text, Negated
		default:
			return p.text, Matched
		}
	}
	return "", Unmatched
}

// Covers reports whether the list matches a file or one of its folders, and
// by which pattern. As in git, "!" cannot bring back a file of a matched folder.
func (l *List) Covers(file string) (string, bool) {
	places := l.Candidates(file)
	for i := range len(file) {
		if file[i] == '/' {
			if text, verdict := l.matchAmong(places, file[:i], true); verdict == Matched {
				return text, true
			}
		}
	}
	if text, verdict := l.matchAmong(places, file, false); verdict == Matched {
		return text, true
	}
	return "", false
}
