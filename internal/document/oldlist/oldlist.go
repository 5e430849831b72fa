// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package oldlist fits a document to an older release of the SPDX License List,
// for a validator that refuses the ids that it does not know.
//
// A newer license becomes a LicenseRef with the list's text. SPDX 2 has no such
// reference for an exception, so a newer exception takes its license with it:
//
//	NEW             LicenseRef-listed-NEW
//	OLD WITH NEW    LicenseRef-listed-OLD-WITH-NEW
//
// The name tells what it stands for, so [Restore] can undo the change.
package oldlist

import (
	_ "embed"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/document/rewrite"
	"github.com/spdxgen/spdxgen/internal/text/ruledata"
	"github.com/spdxgen/spdxgen/spdx"
)

// Version is a release of the list: 27 stands for 3.27.
type Version int

var versionForm = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^3\.(\d{1,4})(?:\.\d+)?$`) })

// ParseVersion reads a version such as 3.27 or 3.27.0.
func ParseVersion(s string) (Version, error) {
	parts := versionForm().FindStringSubmatch(s)
	if parts == nil {
		return 0, fmt.Errorf("%q is no version of the SPDX License List from 3.0 on, such as 3.27", s)
	}
	minor, err := strconv.Atoi(parts[1])
	return Version(minor), err
}

func (v Version) String() string { return "3." + strconv.Itoa(int(v)) }

//go:embed added.txt
var addedData string

// added has the release that added each id after 3.0.
var added = sync.OnceValue(func() map[string]Version {
	all := map[string]Version{}
	for _, release := range ruledata.Read(addedData) {
		version, _ := ParseVersion(release.ID) // A test checks the file.
		for _, id := range strings.Fields(strings.Join(release.Lines, " ")) {
			all[id] = version
		}
	}
	return all
})

// lacks reports whether a leaf of an expression has an id that came after v.
func (v Version) lacks(leaf *spdx.Expression) bool {
	return added()[leaf.License] > v || added()[leaf.Exception] > v
}

const refPrefix = "LicenseRef-listed-"

var (
	toRef   = strings.NewReplacer(" WITH ", "-WITH-", "+", "-PLUS", ":", "-")
	fromRef = strings.NewReplacer("-WITH-", " WITH ", "-PLUS", "+")
)

// Restore returns an expression as it was before [Fit].
func Restore(expression string) string {
	if !strings.Contains(expression, refPrefix) {
		return expression
	}
	return rewrite.Expression(expression, func(leaf *spdx.Expression) *spdx.Expression {
		name, isOurs := strings.CutPrefix(leaf.License, refPrefix)
		original, err := spdx.ParseExpression(fromRef.Replace(name))
		if !isOurs || err != nil || leaf.Exception != "" {
			return leaf
		}
		return original
	})
}
