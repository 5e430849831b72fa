// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"cmp"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component/lock"
)

var (
	// requirementLine is a name, extras and what follows them (PEP 508). A
	// path or an address does not match.
	requirementLine = pattern(`^\s*([A-Za-z0-9][\w.-]*)\s*(?:\[([^\]]*)\])?\s*($|[(<>=!~;@#].*|--.*)`)
	pythonPin       = pattern(`^\(?\s*===?\s*(\d[\w.!+-]*)\s*\)?\s*($|[;#]|--)`)
	extraMarker     = pattern(`\bextra\s*==\s*["']([^"']+)|["']([^"']+)["']\s*==\s*extra\b`)
	includeLine     = pattern(`^\s*(-r|-c|--requirement|--constraint)[\s=]*(\S+)`)
	pathLine        = pattern(`^\s*(?:(?:-e|--editable)[\s=]*)?(?:file:)?(\.\.?(?:/[^\s\[#;]*)?)(?:$|[\s\[#;])`)
	eggLine         = pattern(`^\s*(?:(?:-e|--editable)[\s=]*)?[\w+]+://\S*[#&]egg=([A-Za-z0-9][\w.-]*)`)
	archiveName     = pattern(`\.(whl|zip|tar\.gz|tgz)$`)
)

// pythonRequirement reads one requirement. It has no name if the line is none.
func pythonRequirement(line string, dev bool) requirement {
	m := requirementLine().FindStringSubmatch(line)
	if m == nil || archiveName().MatchString(m[1]) {
		return require(packageurl.TypePyPi, "", "", dev)
	}
	need := require(packageurl.TypePyPi, m[1], "", dev)
	if pin := pythonPin().FindStringSubmatch(m[3]); pin != nil {
		need.Version = pin[1]
	}
	need.extras = extraNames(strings.Split(m[2], ",")...)
	rest, _, _ := strings.Cut(m[3], " #")
	rest, _, _ = strings.Cut(rest, "--")
	versions, marker, _ := strings.Cut(rest, ";")
	if address, direct := strings.CutPrefix(versions, "@"); direct {
		need.local = !strings.Contains(address, "://") || strings.Contains(address, "file:")
	} else {
		need.versions = versions
	}
	need.conditional = marker != ""
	for _, extra := range extraMarker().FindAllStringSubmatch(marker, -1) {
		need = inExtra(need, cmp.Or(extra[1], extra[2]))
	}
	return need
}

// extraNames returns the names of extras in normal form (PEP 685).
func extraNames(written ...string) (names []string) {
	for _, name := range written {
		if name = strings.TrimSpace(name); name != "" {
			names = append(names, lock.Key(packageurl.TypePyPi, name))
		}
	}
	return names
}

// inExtra makes a requirement a part of an extra, which a user has to ask for.
func inExtra(need requirement, extra string) requirement {
	need.optional, need.inExtras = true, append(need.inExtras, extraNames(extra)...)
	return need
}

// pythonRequirements reads the values of Requires-Dist.
func pythonRequirements(lines []string) (needs []requirement) {
	for _, line := range lines {
		needs = append(needs, pythonRequirement(line, false))
	}
	return needs
}

// requirementsFile stands for requirements.txt, which describes no package.
func (r *reader) requirementsFile(dir string) *entry {
	return &entry{requires: func() []requirement { return r.readRequirements(dir, dir+"requirements.txt") }}
}

// readRequirements reads a file of the project in dir, and follows -r and -c.
func (r *reader) readRequirements(dir, name string) (needs []requirement) {
	type file struct {
		name        string
		constraints bool
	}
	queue, seen := []file{{name, false}}, map[file]bool{{name, false}: true}
	for i := 0; i < len(queue); i++ {
		f := queue[i]
		text, ok := r.text(r.resolve("", f.name))
		if !ok && i > 0 {
			r.warnf(name, "the requirements in %.200s are not read", f.name)
		}
		for line := range strings.SplitSeq(strings.ReplaceAll(string(text), "\\\n", " "), "\n") {
			if m := includeLine().FindStringSubmatch(line); m != nil {
				beside, _ := split(f.name)
				included := file{inside(beside, strings.Trim(m[2], `"'`)), f.constraints || strings.Contains(m[1], "-c")}
				if included.name != "" && !seen[included] && !strings.Contains(m[2], "://") {
					seen[included], queue = true, append(queue, included)
				}
				continue
			}
			if need := requirementsLine(dir, line); need.Name != "" || need.pathInTree {
				need.Source, need.constraint = f.name, f.constraints
				needs = append(needs, need)
			}
		}
	}
	return needs
}

// requirementsLine also reads the forms that only pip allows: a path, and an
// address that ends in the package's name.
func requirementsLine(dir, line string) requirement {
	need := pythonRequirement(line, false)
	if need.Name != "" {
		return need
	}
	if m := pathLine().FindStringSubmatch(line); m != nil {
		need.fromPath(dir, m[1])
	} else if m := eggLine().FindStringSubmatch(line); m != nil {
		need.Name, need.local = m[1], strings.Contains(line, "file:")
	}
	return need
}
