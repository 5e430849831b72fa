// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"strings"

	"github.com/package-url/packageurl-go"
)

var (
	// requirementLine is a name, extras and what follows them (PEP 508). A
	// path or an address does not match.
	requirementLine = pattern(`^\s*([A-Za-z0-9][\w.-]*)\s*(?:\[[^\]]*\])?\s*($|[(<>=!~;@#].*|--.*)`)
	pythonPin       = pattern(`^\(?\s*===?\s*(\d[\w.!+-]*)\s*\)?\s*($|[;#]|--)`)
	includeLine     = pattern(`^\s*(-r|-c|--requirement|--constraint)[\s=]*(\S+)`)
	archiveName     = pattern(`\.(whl|zip|tar\.gz|tgz)$`)
)

// pythonRequirement reads one requirement. It has no name if the line is none.
func pythonRequirement(line string, dev bool) requirement {
	var name, version string
	if m := requirementLine().FindStringSubmatch(line); m != nil && !archiveName().MatchString(m[1]) {
		name = m[1]
		if pin := pythonPin().FindStringSubmatch(m[2]); pin != nil {
			version = pin[1]
		}
	}
	return require(packageurl.TypePyPi, name, version, dev)
}

// pythonRequirements reads the values of Requires-Dist.
func pythonRequirements(lines []string) (needs []requirement) {
	for _, line := range lines {
		if _, marker, _ := strings.Cut(line, ";"); !strings.Contains(marker, "extra") {
			needs = append(needs, pythonRequirement(line, false))
		}
	}
	return needs
}

// requirementsFile stands for requirements.txt, which describes no package.
func (r *reader) requirementsFile(dir string) *entry {
	return &entry{
		Component: Component{Source: dir + "requirements.txt"},
		requires:  func() []requirement { return r.lockPython(dir, r.pythonFiles(dir).required) },
	}
}

// pythonFiles is what a project's requirements and lock files say.
type pythonFiles struct {
	required []requirement
	// versions is by normal name. It has "" for a project with several.
	versions map[string]string
}

func (r *reader) pythonFiles(dir string) *pythonFiles {
	if r.python != nil {
		return r.python
	}
	p := &pythonFiles{versions: map[string]string{}}
	r.python = p
	pins := r.readRequirements(p, dir+"requirements.txt")
	for _, file := range []string{"uv.lock", "poetry.lock"} {
		if lock := r.decode(dir+file, parseTOML); lock != nil {
			pins = nil
			for _, locked := range list(lock, "package") {
				pins = append(pins, require(packageurl.TypePyPi, str(locked, "name"), str(locked, "version"), false))
			}
			break
		}
	}
	for _, pin := range pins {
		name := pythonName(pin.Name)
		if version, seen := p.versions[name]; seen && version != pin.Version {
			p.versions[name] = ""
		} else {
			p.versions[name] = pin.Version
		}
	}
	return p
}

// readRequirements follows -r and -c, and returns the lines with an exact version.
func (r *reader) readRequirements(p *pythonFiles, name string) (pins []requirement) {
	type file struct {
		name        string
		constraints bool
	}
	queue, seen := []file{{name, false}}, map[string]bool{name: true}
	for i := 0; i < len(queue); i++ {
		f := queue[i]
		text, ok := r.text(f.name)
		if !ok && i > 0 {
			r.warnf(name, "the requirements in %.200s are not read", f.name)
		}
		for line := range strings.SplitSeq(strings.ReplaceAll(string(text), "\\\n", " "), "\n") {
			if m := includeLine().FindStringSubmatch(line); m != nil {
				dir, _ := split(f.name)
				if included := inside(dir, m[2]); included != "" && !seen[included] && !strings.Contains(m[2], "://") {
					seen[included] = true
					queue = append(queue, file{included, f.constraints || strings.Contains(m[1], "-c")})
				}
				continue
			}
			need := pythonRequirement(line, false)
			need.Source = f.name
			if need.Version != "" {
				pins = append(pins, need)
			}
			if need.Name != "" && !f.constraints {
				p.required = append(p.required, need)
			}
		}
	}
	return pins
}

// lockPython gives requirements without an exact version the locked one.
func (r *reader) lockPython(dir string, needs []requirement) []requirement {
	versions := r.pythonFiles(dir).versions
	for _, need := range needs {
		fill(&need.Version, versions[pythonName(need.Name)])
	}
	return needs
}
