// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package pypi

import (
	"cmp"
	"path"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/text/pathrole"
)

var (
	// requirementLine is a name, extras and what follows them (PEP 508). A
	// path or an address does not match.
	requirementLine = value.Pattern(`^\s*([A-Za-z0-9][\w.-]*)\s*(?:\[([^\]]*)\])?\s*($|[(<>=!~;@#].*|--.*)`)
	pythonPin       = value.Pattern(`^\(?\s*===?\s*(\d[\w.!+-]*)\s*\)?\s*($|[;#]|--)`)
	extraMarker     = value.Pattern(`\bextra\s*==\s*["']([^"']+)|["']([^"']+)["']\s*==\s*extra\b`)
	includeLine     = value.Pattern(`^\s*(-r|-c|--requirement|--constraint)[\s=]*(\S+)`)
	pathLine        = value.Pattern(`^\s*(?:(?:-e|--editable)[\s=]*)?(?:file:)?(\.\.?(?:/[^\s\[#;]*)?)(?:$|[\s\[#;])`)
	eggLine         = value.Pattern(`^\s*(?:(?:-e|--editable)[\s=]*)?[\w+]+://\S*[#&]egg=([A-Za-z0-9][\w.-]*)`)
	addressLine     = value.Pattern(`^\s*(?:(?:-e|--editable)[\s=]*)?[\w+]+://`)
	archiveName     = value.Pattern(`\.(whl|zip|tar\.gz|tgz)$`)
)

// ParseRequirement reads one requirement. It has no name if the line is none.
func ParseRequirement(line string, dev bool) component.Requirement {
	m := requirementLine().FindStringSubmatch(line)
	if m == nil || archiveName().MatchString(m[1]) {
		return component.Require(packageurl.TypePyPi, "", "", dev)
	}
	need := component.Require(packageurl.TypePyPi, m[1], "", dev)
	if pin := pythonPin().FindStringSubmatch(m[3]); pin != nil {
		need.Version = pin[1]
	}
	need.Extras = extraNames(strings.Split(m[2], ",")...)
	rest, _, _ := strings.Cut(m[3], " #")
	rest, _, _ = strings.Cut(rest, "--")
	versions, marker, _ := strings.Cut(rest, ";")
	if address, direct := strings.CutPrefix(versions, "@"); direct {
		need.Local = !strings.Contains(address, "://") || strings.Contains(address, "file:")
	} else {
		need.Range = versions
	}
	need.Conditional = marker != ""
	for _, extra := range extraMarker().FindAllStringSubmatch(marker, -1) {
		need = inExtra(need, cmp.Or(extra[1], extra[2]))
	}
	return need
}

// extraNames returns the names of extras in normal form (PEP 685).
func extraNames(written ...string) (names []string) {
	for _, name := range written {
		name = strings.TrimSpace(name)
		if name != "" {
			names = append(names, Key(name))
		}
	}
	return names
}

// inExtra makes a requirement a part of an extra, which a user has to ask for.
func inExtra(need component.Requirement, extra string) component.Requirement {
	need.Optional = true
	need.InExtras = append(need.InExtras, extraNames(extra)...)
	return need
}

// parseRequirements reads the values of Requires-Dist.
func parseRequirements(lines []string) (needs []component.Requirement) {
	for _, line := range lines {
		needs = append(needs, ParseRequirement(line, false))
	}
	return needs
}

// parseRequirementsFile reads requirements.txt, which describes no package.
func parseRequirementsFile(r *component.Reader, dir string, _ []byte) (*component.Package, error) {
	return readRequirements(r, dir, dir+"requirements.txt"), nil
}

// requirementsFile is a file of requirements, or one that only constrains their versions.
type requirementsFile struct {
	name        string
	constraints bool
}

// readRequirements reads a file of the project in dir, and follows -r and -c.
func readRequirements(r *component.Reader, dir, name string) *component.Package {
	list := &component.Package{Type: packageurl.TypePyPi, StatesNeeds: true}
	queue := []requirementsFile{{name, false}}
	seen := map[requirementsFile]bool{queue[0]: true}
	for i := 0; i < len(queue); i++ {
		f := queue[i]
		text, ok := r.Text(r.Resolve("", f.name))
		if !ok {
			list.MayNeedMore = list.MayNeedMore || !f.constraints
			missRequirements(r, name, f)
		}
		for line := range strings.SplitSeq(strings.ReplaceAll(string(text), "\\\n", " "), "\n") {
			m := includeLine().FindStringSubmatch(line)
			if m == nil {
				addRequirement(r, list, dir, line, f)
				continue
			}
			beside, _ := path.Split(f.name)
			written := strings.Trim(m[2], `"'`)
			included := requirementsFile{component.Inside(beside, written), f.constraints || strings.Contains(m[1], "-c")}
			switch isOutside := included.name == "" || strings.Contains(written, "://"); {
			case isOutside && !included.constraints:
				list.MayNeedMore = true
				r.Miss(f.name, component.Unread{Cause: "it includes a file of requirements from outside the input", Remedy: "copy that file into the tree"})
			case !isOutside && !seen[included]:
				seen[included] = true
				queue = append(queue, included)
			}
		}
	}
	return list
}

func addRequirement(r *component.Reader, list *component.Package, dir, line string, f requirementsFile) {
	need := requirementsLine(dir, line)
	if need.Name == "" && !need.PathInTree {
		if addressLine().MatchString(line) && !f.constraints {
			list.MayNeedMore = true
			// The address may hold a token, so it is not repeated.
			r.Miss(f.name, component.Unread{Cause: "it requires a package by its address alone", Remedy: `name the package there, as in "NAME @ ADDRESS"`})
		}
		return
	}
	need.Source = f.name
	need.Constraint = f.constraints
	list.Requires = append(list.Requires, need)
}

// missRequirements reports a file that the one named first leads to, and that cannot be read.
func missRequirements(r *component.Reader, first string, f requirementsFile) {
	switch {
	case f.name == "" || r.IsExcluded(f.name):
	case f.constraints || pathrole.Within(first).Is(pathrole.Vendor) || r.Outer != nil:
		r.Warnf(first, "the requirements in %.200s are not read", f.name)
	case r.File(f.name) != nil:
		r.LeaveUnread(f.name, "it is named as a file of requirements, and does not look like one")
	default:
		r.Miss(f.name, component.Unread{Cause: "it is a file of requirements that is named, and is missing", Remedy: "add it, or correct the line that names it"})
	}
}

// requirementsLine also reads the forms that only pip allows: a path, and an
// address that ends in the package's name.
func requirementsLine(dir, line string) component.Requirement {
	need := ParseRequirement(line, false)
	if need.Name != "" {
		return need
	}
	if m := pathLine().FindStringSubmatch(line); m != nil {
		need.FromPath(dir, m[1])
	} else if m := eggLine().FindStringSubmatch(line); m != nil {
		need.Name = m[1]
		need.Local = strings.Contains(line, "file:")
	}
	return need
}
