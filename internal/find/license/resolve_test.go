// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

import (
	"strings"
	"testing"

	"github.com/spdxgen/spdxgen/spdx"
)

var resolutions = map[string]string{
	"mit":                   "MIT",
	"The MIT License (MIT)": "MIT",
	"Expat":                 "MIT",
	"Apache 2":              "Apache-2.0",
	"The Apache Software License, Version 2.0": "Apache-2.0",
	"ASL 2.0":                         "Apache-2.0",
	"Eclipse Public License - v 1.0":  "EPL-1.0",
	"New BSD License":                 "BSD-3-Clause",
	"GPLv2+":                          "GPL-2.0-or-later",
	"GPL":                             "GPL-1.0-or-later",
	"LGPL-2.1+":                       "LGPL-2.1-or-later",
	"GPL (>= 2)":                      "GPL-2.0-or-later",
	"MIT/Apache-2.0":                  "MIT OR Apache-2.0",
	"GPL-2+ or Expat":                 "GPL-2.0-or-later OR MIT",
	"GPL-2+ or Expat, and Zlib":       "(GPL-2.0-or-later OR MIT) AND Zlib",
	"(GPLv2+ or MIT) and LGPLv3":      "(GPL-2.0-or-later OR MIT) AND LGPL-3.0-only",
	"GPL-3+ with Bison-2.2 exception": "GPL-3.0-or-later WITH Bison-exception-2.2",
	"GPL-3+ with texinfo exception":   "GPL-3.0-or-later WITH Texinfo-exception",
	"GPL-2 with Linux-syscall-note exception": "GPL-2.0-only WITH Linux-syscall-note",
	"GPL2 w/ CPE":                         "GPL-2.0-only WITH Classpath-exception-2.0",
	"perl_5":                              "Artistic-1.0-Perl OR GPL-1.0-or-later",
	"https://opensource.org/licenses/MIT": "MIT",

	"License :: OSI Approved :: GNU Lesser General Public License v3 or later (LGPLv3+)": "LGPL-3.0-or-later",
	"License :: OSI Approved :: Apache Software License":                                 "Apache-2.0",
	"GNU General Public License, version 2, with the Classpath Exception":                "GPL-2.0-only WITH Classpath-exception-2.0",

	"GNU General Public License, version 2 with the GNU Classpath Exception": "GPL-2.0-only WITH Classpath-exception-2.0",
	"The GNU General Public License, v2 with Universal FOSS Exception, v1.0": "GPL-2.0-only WITH Universal-FOSS-exception-1.0",
	"Indiana University Extreme! Lab Software License, vesion 1.1.1":         "xpp",

	"GPLv2+CE":                    "GPL-2.0-only WITH Classpath-exception-2.0",
	"GPLv2 + Classpath Exception": "GPL-2.0-only WITH Classpath-exception-2.0",
	"https://openjdk.java.net/legal/gplv2+ce.html": "GPL-2.0-only WITH Classpath-exception-2.0",
	"CDDL/GPLv2+CE":                                    "CDDL-1.1 OR GPL-2.0-only WITH Classpath-exception-2.0",
	"CDDL + GPLv2 with classpath exception":            "CDDL-1.1 OR GPL-2.0-only WITH Classpath-exception-2.0",
	"Eclipse Distribution License - v 1.0":             "BSD-3-Clause",
	"Eclipse Distribution License v. 1.0":              "BSD-3-Clause",
	"EDL 1.0":                                          "BSD-3-Clause",
	"EPL 2.0":                                          "EPL-2.0",
	"Bouncy Castle Licence":                            "MIT",
	"Go License":                                       "BSD-3-Clause",
	"Unicode/ICU License":                              "ICU",
	"Public Domain, per Creative Commons CC0":          "CC0-1.0",
	"http://repository.jboss.org/licenses/cc0-1.0.txt": "CC0-1.0",
	"GNU Library General Public License v2.1 or later": "LGPL-2.1-or-later",

	"":                            "",
	"BSD":                         "",
	"Unicode":                     "",
	"MIT-like":                    "",
	"not MIT":                     "",
	"GPL-2+ with font trouble":    "",
	"Apache License 3.0":          "",
	"Proprietary":                 "",
	"https://example.org/LICENSE": "",
}

func TestResolve(t *testing.T) {
	for name, want := range resolutions {
		if got, ok := Resolve(name); got != want || ok != (want != "") {
			t.Errorf("Resolve(%q) = %q, %v; want %q", name, got, ok, want)
		}
	}
}

func TestVagueNames(t *testing.T) {
	for name, want := range map[string]string{
		"GPL": "GPL-1.0-or-later vague", "BSD License": "BSD-3-Clause vague", "License :: OSI Approved :: Apache Software License": "Apache-2.0 vague",
		"GPLv3": "GPL-3.0-only", "GPL-1.0-or-later": "GPL-1.0-or-later", "MIT License": "MIT", "Example License": "",
	} {
		got, _ := Guess(name)
		if IsVague(name) {
			got += " vague"
		}
		if got != want {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
}

func TestEveryListedNameResolves(t *testing.T) {
	for entry := range spdx.Licenses() {
		if entry.Deprecated {
			continue
		}
		if got, _ := Resolve(entry.Name); got != entry.ID {
			t.Errorf("Resolve(%q) = %q, want %s", entry.Name, got, entry.ID)
		}
	}
}

// A slip in the data would otherwise show only on the file that needs that row.
func TestDataIsSound(t *testing.T) {
	for _, r := range loadGrammar().book.Rules("exception", "implied", "variant") {
		_, isException := spdx.LookupException(r.Value)
		_, isLicense := spdx.LookupLicense(r.Value)
		if r.Value != "" && (isException != (r.Kind == "exception") || isException == isLicense) {
			t.Errorf("%s stands for %q, which is not listed", r.ID, r.Value)
		}
	}
	for value, expression := range relations().fields {
		if _, err := spdx.ParseExpression(expression); err != nil || value != string(plainWords(value)) {
			t.Errorf("the field %q (%s) is of no use", value, expression)
		}
	}
	for _, node := range names().nodes {
		if node.name == nil {
			continue
		}
		f := node.name.family
		if _, err := spdx.ParseExpression(f.fallback); err != nil && (f.fallback != "" || f.versions == nil) {
			t.Errorf("the names of %q stand for no license", f.stem)
		}
	}
	var p passage
	for address, value := range addresses().pages {
		if _, ok := p.lookupName(value); !ok || address != plainAddress(address) {
			t.Errorf("the address %s (%s) is of no use", address, value)
		}
	}
}

func TestRefID(t *testing.T) {
	a, b := RefID("Do not\n * sell this."), RefID("DO NOT SELL THIS")
	if a != b || a == RefID("Do sell this.") || !strings.HasPrefix(a, "LicenseRef-") {
		t.Errorf("got %s and %s", a, b)
	}
}

func FuzzResolve(f *testing.F) {
	for name := range resolutions {
		f.Add(name)
	}
	f.Fuzz(func(t *testing.T, name string) {
		if got, ok := Resolve(name); ok {
			if _, err := spdx.ParseExpression(got); err != nil {
				t.Errorf("Resolve(%q) = %q: %v", name, got, err)
			}
		}
	})
}
