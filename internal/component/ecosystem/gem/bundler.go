// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package gem

import (
	"errors"
	"regexp"
	"strings"
	"sync"

	"github.com/spdxgen/spdxgen/internal/component/lock"
)

// bundlerFile is a Gemfile.lock while it is being read.
type bundlerFile struct {
	*lock.File
	project *lock.Package
	// remote and revision are those of the section at hand, and gem is its latest gem.
	remote, revision string
	gem              *lock.Package
	// byVersion holds a gem once, however many platforms it is built for.
	byVersion map[[2]string]*lock.Package
}

// parseBundler reads Gemfile.lock: sections in capitals, in which indentation
// tells a setting from a gem, and a gem from its dependencies.
func parseBundler(f *lock.File, text []byte, beside lock.Beside) error {
	file := &bundlerFile{File: f, project: f.AddProject("."), byVersion: map[[2]string]*lock.Package{}}
	isDev := developmentGems(string(beside("Gemfile")))
	section := ""
	number := 0
	whole := false
	for line := range strings.Lines(string(text)) {
		number++
		content := strings.TrimSpace(line)
		name, rest, _ := strings.Cut(content, " ")
		indent := len(line) - len(strings.TrimLeft(line, " "))
		switch {
		case content == "":
		case indent == 0 && strings.Trim(content, "ABCDEFGHIJKLMNOPQRSTUVWXYZ ") == "":
			section = content
			file.remote = ""
			file.revision = ""
			file.gem = nil
			whole = whole || section == "DEPENDENCIES"
		case indent == 0 || section == "":
			return lock.LineError(number, "it is neither the heading of a section nor a part of one")
		case section == "DEPENDENCIES":
			name = strings.TrimSuffix(name, "!")
			file.project.Need(name, nil, isDev(name))
		case section == "CHECKSUMS":
			file.readChecksum(name, rest)
		case indent == 2 && name == "remote:":
			file.remote = rest
		case indent == 2 && name == "revision:":
			file.revision = rest
		case indent == 4:
			file.readGem(section, name, rest)
		case indent == 6 && file.gem != nil:
			file.gem.Need(name, nil, false)
		}
	}
	if !whole {
		return errors.New("it ends without a section DEPENDENCIES")
	}
	for _, p := range f.Packages {
		named := p.Needs
		p.Needs = nil
		// Bundler itself is not locked, nor is a gem for other platforms.
		for _, need := range named {
			for _, target := range f.Allowed(f.Named(need.Name), "") {
				p.Need(need.Name, target, need.Dev && !target.Local)
			}
		}
	}
	return nil
}

// gemVersion reads "(1.2.0-x86_64-linux) rest".
func gemVersion(s string) (version, platform, rest string) {
	inside, rest, _ := strings.Cut(strings.TrimPrefix(s, "("), ")")
	version, platform, _ = strings.Cut(inside, "-")
	return version, platform, rest
}

func (f *bundlerFile) readGem(section, name, rest string) {
	version, _, _ := gemVersion(rest)
	f.gem = f.byVersion[[2]string{name, version}]
	if f.gem != nil {
		return
	}
	f.gem = f.Add(&lock.Package{Name: name, Version: version})
	f.byVersion[[2]string{name, version}] = f.gem
	switch section {
	case "PATH":
		f.gem.FromPath(f.remote)
	case "GIT":
		f.gem.FromGit(f.remote + "#" + f.revision)
	}
}

// readChecksum prefers that of the gem for every platform.
func (f *bundlerFile) readChecksum(name, rest string) {
	version, platform, checksums := gemVersion(rest)
	p := f.byVersion[[2]string{name, version}]
	if p == nil || (platform != "" && p.ChecksumOf != "") {
		return
	}
	for checksum := range strings.SplitSeq(strings.TrimSpace(checksums), ",") {
		algorithm, digest, _ := strings.Cut(checksum, "=")
		p.AddChecksum(algorithm, digest)
	}
	p.ChecksumOf = strings.TrimSuffix(name+"-"+version+"-"+platform, "-") + ".gem"
}

var gemfileSyntax = sync.OnceValue(func() (syntax struct{ gem, block, option, word, computed *regexp.Regexp }) {
	syntax.gem = regexp.MustCompile(`^gem[ (]\s*["']([\w.-]+)["']`)
	syntax.block = regexp.MustCompile(`^group[ (](.*?)(?:,\s*optional:.*)?\sdo\s*(?:#.*)?$`)
	syntax.option = regexp.MustCompile(`\bgroups?(?::|\s*=>)\s*(?:%[iw])?(\[[^\]]*\]|\([^)]*\)|[:"']\w+)`)
	syntax.word = regexp.MustCompile(`\w+`)
	syntax.computed = regexp.MustCompile(`^[^#]*(\bgem[ (]|eval|\bload\b|\brequire)`)
	return syntax
})

// developmentGems tells from a Gemfile which of the project's gems are only in
// the groups development and test. A Gemfile is a program, so a gem in doubt is
// needed at run time.
func developmentGems(gemfile string) func(name string) bool {
	syntax := gemfileSyntax()
	dev := map[string]bool{}
	var block gemGroups
	blockIndent := 0
	hasGemspec := false
	computed := false
	for line := range strings.Lines(gemfile) {
		content := strings.TrimSpace(line)
		indent := len(line) - len(strings.TrimLeft(line, " \t"))
		if m := syntax.block.FindStringSubmatch(content); m != nil {
			block = block.with(m[1])
			blockIndent = indent
		} else if m := syntax.gem.FindStringSubmatch(content); m != nil {
			groups := block
			if option := syntax.option.FindStringSubmatch(content); option != nil {
				groups = groups.with(option[1])
			}
			before, seen := dev[m[1]]
			dev[m[1]] = (before || !seen) && groups == gemGroups{development: true}
		} else if strings.HasPrefix(content, "end") && indent <= blockIndent {
			block = gemGroups{}
		} else {
			hasGemspec = hasGemspec || strings.HasPrefix(content, "gemspec")
			computed = computed || syntax.computed.MatchString(content)
		}
	}
	return func(name string) bool {
		if isDev, named := dev[name]; named {
			return isDev
		}
		return hasGemspec && !computed // it is a development dependency of the gemspec
	}
}

// gemGroups says which kinds of group a gem is in.
type gemGroups struct{ development, other bool }

func (g gemGroups) with(list string) gemGroups {
	for _, group := range gemfileSyntax().word.FindAllString(list, -1) {
		if group == "development" || group == "test" {
			g.development = true
		} else {
			g.other = true
		}
	}
	return g
}
