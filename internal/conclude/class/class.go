// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package class sorts licenses by what they ask of one who ships the work.
//
// The knowledge is in two tables, licenses.txt and exceptions.txt, which have a
// row for each id of the SPDX list. A license in doubt has no class. A third,
// terms.txt, has the texts that are not on that list and whose class is known.
package class

import (
	"slices"

	"github.com/spdxgen/spdxgen/spdx"
)

// Class is a class of licenses. Its value is its name in a policy, after "class:".
type Class string

// The classes.
const (
	None            Class = ""                 // in doubt, or not on the SPDX list
	PublicDomain    Class = "public-domain"    // no rights are kept
	Permissive      Class = "permissive"       // asks for credit and notices at most
	WeakCopyleft    Class = "weak-copyleft"    // its own files or library stay under it
	StrongCopyleft  Class = "strong-copyleft"  // the whole derived work comes under it
	NetworkCopyleft Class = "network-copyleft" // copyleft that also binds one who runs a service
	Restricted      Class = "restricted"       // non-commercial, source-available, or for a field of use
)

// byGravity has None before the harmless classes, as doubt may hide anything.
var byGravity = []Class{Restricted, NetworkCopyleft, StrongCopyleft, WeakCopyleft, None, Permissive, PublicDomain}

// All returns the classes and None, the gravest first.
func All() []Class { return slices.Clone(byGravity) }

// Compare orders the graver class first.
func Compare(a, b Class) int { return slices.Index(byGravity, a) - slices.Index(byGravity, b) }

// String returns the class's name, and "none" for None.
func (c Class) String() string {
	if c == None {
		return "none"
	}
	return string(c)
}

// Parse is the inverse of [Class.String].
func Parse(name string) (c Class, ok bool) {
	i := slices.IndexFunc(byGravity, func(c Class) bool { return c.String() == name })
	if i < 0 {
		return None, false
	}
	return byGravity[i], true
}

// Of returns the class of one listed license with its exception. A LicenseRef has none.
func Of(leaf *spdx.Expression) Class {
	return licenses()[leaf.License].class.With(leaf.Exception)
}

// With returns what an exception makes of the class of its license.
func (c Class) With(exception string) Class {
	if exception == "" {
		return c
	}
	switch effect := exceptions()[exception]; {
	case effect.keeps:
		return c
	case effect.class == None || c == StrongCopyleft:
		return effect.class
	}
	return c
}

// AsksForSource says whether one who ships binaries under a listed license must
// offer source code. It is false for a LicenseRef, of which nothing is known.
func AsksForSource(leaf *spdx.Expression) bool {
	return licenses()[leaf.License].asksForSource && Of(leaf) != Permissive
}
