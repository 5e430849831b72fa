// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package policy

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/conclude/class"
	"github.com/spdxgen/spdxgen/spdx"
)

const classPrefix = "class:"

// list is a list of licenses, patterns and classes.
type list struct {
	// entries are as they were written.
	entries  []string
	patterns []pattern
	classes  []class.Class
}

func (l *list) add(entry string) error {
	l.entries = append(l.entries, entry)
	name, isClass := strings.CutPrefix(strings.ToLower(entry), classPrefix)
	c, known := class.Parse(name)
	known = known && c != class.None
	switch {
	case isClass && known:
		l.classes = append(l.classes, c)
		return nil
	case isClass:
		return fmt.Errorf("%q is no class; the classes are %s", entry, strings.Join(classNames(), ", "))
	case known:
		return fmt.Errorf("%q is no license; did you mean %s%s?", entry, classPrefix, c)
	}
	patterns, err := parsePatterns(entry)
	l.patterns = append(l.patterns, patterns...)
	return err
}

func classNames() []string {
	var names []string
	for _, c := range class.All() {
		if c != class.None {
			names = append(names, classPrefix+c.String())
		}
	}
	return names
}

func (l *list) isEmpty() bool { return len(l.patterns)+len(l.classes) == 0 }

func (l *list) has(c class.Class) bool { return slices.Contains(l.classes, c) }

// names says whether an entry without "*" is the leaf's license.
func (l *list) names(leaf *spdx.Expression) bool {
	return slices.ContainsFunc(l.patterns, func(p pattern) bool { return strings.EqualFold(p.license, leaf.License) })
}

// without returns the patterns for which drop is false.
func (l *list) without(drop func(pattern) bool) []pattern {
	return slices.DeleteFunc(slices.Clone(l.patterns), drop)
}
