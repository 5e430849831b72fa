// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package class

import (
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

func TestClasses(t *testing.T) {
	for _, c := range []struct {
		license string
		class   Class
		source  bool
	}{
		{"MIT", Permissive, false},
		{"CC0-1.0", PublicDomain, false},
		{"MPL-1.1+", WeakCopyleft, true},
		{"OFL-1.1", WeakCopyleft, false},
		{"GPL-2.0+", StrongCopyleft, true},
		{"BSD-Protection", StrongCopyleft, true},
		{"Sleepycat", StrongCopyleft, true},
		{"AGPL-3.0-only", NetworkCopyleft, true},
		{"JSON", Restricted, false},
		{"BSD-3-Clause-No-Nuclear-License", Restricted, false},
		{"any-OSI", None, false},
		{"LicenseRef-MIT", None, false},
		{"Apache-2.0 WITH LLVM-exception", Permissive, false},
		{"MIT WITH Classpath-exception-2.0", Permissive, false},
		{"GPL-2.0-only WITH Classpath-exception-2.0", WeakCopyleft, true},
		{"AGPL-3.0-only WITH Classpath-exception-2.0", NetworkCopyleft, true},
		{"GPL-2.0-only WITH Universal-FOSS-exception-1.0", StrongCopyleft, true},
		{"GPL-2.0-or-later WITH Libtool-exception", Permissive, false},
		{"GPL-2.0-only WITH freertos-exception-2.0", None, true},
	} {
		leaf, err := spdx.ParseExpression(c.license)
		if err != nil {
			t.Fatal(err)
		}
		if class, source := Of(leaf), AsksForSource(leaf); class != c.class || source != c.source {
			t.Errorf("%s: got %s and %v, want %s and %v", c.license, class, source, c.class, c.source)
		}
	}
}

// A newer SPDX list fails here until its new texts have been read.
func TestTablesCoverTheList(t *testing.T) {
	for entry := range spdx.Licenses() {
		leaf, err := spdx.ParseExpression(entry.ID)
		if err != nil {
			t.Fatal(err)
		}
		if _, has := licenses()[leaf.License]; !has {
			t.Errorf("licenses.txt has no row for %s", leaf.License)
		}
	}
	for entry := range spdx.Exceptions() {
		if _, has := exceptions()[entry.ID]; !has {
			t.Errorf("exceptions.txt has no row for %s", entry.ID)
		}
	}
}

func TestRowsAreWellFormed(t *testing.T) {
	seen := map[string]bool{}
	for line := range strings.Lines(licenseTable + exceptionTable) {
		words := wordsOf(line)
		if len(words) == 0 {
			continue
		}
		id, label := words[0], strings.Join(words[1:], " ")
		entry, isLicense := spdx.LookupLicense(id)
		class, known := Parse(strings.TrimSuffix(label, " source"))
		if !isLicense {
			entry, _ = spdx.LookupException(id)
			known = known || label == "keep"
		}
		switch {
		case entry.ID != id || seen[id]:
			t.Errorf("%s is not on the list, or has two rows", id)
		case !known:
			t.Errorf("%s: %q is no label", id, label)
		case label == "none" && !strings.Contains(line, "#"):
			t.Errorf("%s has no class, and no remark that says why", id)
		case Compare(class, None) > 0 && strings.HasSuffix(label, " source"):
			t.Errorf("%s asks for source, and so cannot be %s", id, class)
		}
		seen[id] = true
	}
}
