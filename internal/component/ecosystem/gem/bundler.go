// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package gem

import (
	"errors"
	"strings"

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
