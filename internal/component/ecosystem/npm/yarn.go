// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package npm

import (
	"bytes"
	"cmp"
	"net/url"
	"path"
	"strings"

	"github.com/spdxgen/spdxgen/internal/component/lock"
	"github.com/spdxgen/spdxgen/internal/component/value"
)

// parseYarn reads yarn.lock. In both of its formats, an entry stands under all
// the descriptors ("name@range") that resolve to it.
func parseYarn(f *lock.File, text []byte, beside lock.Beside) error {
	f.Closed = true
	if bytes.HasPrefix(text, []byte("__metadata:")) || bytes.Contains(text, []byte("\n__metadata:")) {
		return parseYarnBerry(f, text, beside)
	}
	return parseYarn1(f, text)
}

// parseYarn1 reads the first format, which looks like YAML without most colons.
func parseYarn1(f *lock.File, text []byte) error {
	type edge struct {
		from           *lock.Package
		name, versions string
	}
	var edges []edge
	var p *lock.Package
	var section string
	byDescriptor := map[string]*lock.Package{}
	number := 0
	for line := range strings.Lines(string(text)) {
		number++
		content := strings.TrimSpace(line)
		key, setting := yarnField(content)
		switch {
		case content == "" || content[0] == '#':
		case line[0] != ' ' && strings.HasSuffix(content, ":"):
			p = nil
			section = ""
			for descriptor := range strings.SplitSeq(strings.TrimSuffix(content, ":"), ",") {
				descriptor = strings.Trim(descriptor, `" `)
				if p == nil {
					p = f.Add(yarn1Package(descriptor))
				}
				byDescriptor[descriptor] = p
			}
		case line[0] != ' ' || p == nil:
			return lock.LineError(number, "it is neither the heading of an entry nor a part of one")
		case strings.HasPrefix(line, "    "):
			if section == "dependencies" || section == "optionalDependencies" {
				edges = append(edges, edge{p, key, setting})
			}
		case setting == "":
			section = key
		case key == "version":
			p.Version = setting
		case key == "integrity":
			p.AddIntegrity(setting)
		case key == "resolved" && !p.Local:
			if fromAddress(p, setting); p.Repository == "" {
				_, digest, _ := strings.Cut(setting, "#")
				p.AddChecksum("sha1", digest)
			}
		}
	}
	if p != nil && p.Version == "" {
		return lock.LineError(number, "the last entry has no version")
	}
	f.Lookup = func(_, name, versions string) *lock.Package { return byDescriptor[name+"@"+versions] }
	for _, e := range edges {
		e.from.Need(e.name, f.Lookup("", e.name, e.versions), false)
	}
	return nil
}

func yarnField(content string) (key, setting string) {
	key, setting, _ = strings.Cut(content, " ")
	return strings.Trim(key, `":`), strings.Trim(setting, `" `)
}

func yarn1Package(descriptor string) *lock.Package {
	name, versions := cutVersion(descriptor)
	p := &lock.Package{Name: name}
	if protocol, rest, _ := strings.Cut(versions, ":"); protocol == "npm" && isAlias(rest) {
		p.Name, _ = cutVersion(rest)
	} else if isLocalProtocol(protocol) {
		p.FromPath(rest)
	}
	return p
}

// parseYarnBerry reads the format of Yarn 2 and later, which is YAML.
func parseYarnBerry(f *lock.File, text []byte, beside lock.Beside) error {
	document, err := value.ParseYAML(text)
	if err != nil {
		return err
	}
	byDescriptor := map[string]*lock.Package{}
	entries := map[*lock.Package]any{}
	for _, key := range value.Keys(document) {
		entry := value.Get(document, key)
		if key == "__metadata" {
			continue
		}
		descriptors := strings.Split(key, ", ")
		p := f.Add(berryPackage(cmp.Or(value.Str(entry, "resolution"), descriptors[0]), entry))
		entries[p] = entry
		for _, descriptor := range descriptors {
			descriptor, _, _ = strings.Cut(descriptor, "::")
			byDescriptor[descriptor] = p
		}
	}
	overrides := berryOverrides(beside("package.json"))
	settings, _ := value.ParseYAML(beside(".yarnrc.yml")) // without it, a name with several versions is reported
	find := func(parent, name, versions string) *lock.Package {
		exact := func(versions string) *lock.Package {
			versions = fromCatalog(settings, name, versions)
			return cmp.Or(byDescriptor[name+"@"+versions], byDescriptor[name+"@npm:"+versions])
		}
		// The file has an override's descriptor in place of the one that was asked for.
		return cmp.Or(exact(overrides[parent+"/"+name]), exact(versions),
			exact(overrides[name+"@"+strings.TrimPrefix(versions, "npm:")]), exact(overrides[name]), f.Only(name))
	}
	f.Lookup = func(_, name, versions string) *lock.Package { return find("", name, versions) }
	for _, p := range f.Packages {
		for _, name := range value.Keys(entries[p], "peerDependencies") {
			if value.Str(entries[p], "peerDependenciesMeta", name, "optional") != "true" {
				p.Peers = append(p.Peers, name)
			}
		}
		for _, name := range value.Keys(entries[p], "dependencies") {
			p.Need(name, find(p.Name, name, value.Str(entries[p], "dependencies", name)), false)
		}
	}
	return nil
}

// fromCatalog returns the range that "catalog:" or "catalog:NAME" stands for, and any other as it is.
func fromCatalog(settings any, name, versions string) string {
	catalog, inCatalog := strings.CutPrefix(versions, "catalog:")
	switch {
	case !inCatalog:
		return versions
	case catalog == "":
		return cmp.Or(value.Str(settings, "catalog", name), versions)
	}
	return cmp.Or(value.Str(settings, "catalogs", catalog, name), versions)
}

// berryOverrides returns the "resolutions" of package.json, under the keys
// "name", "name@range" and "parent/name".
func berryOverrides(manifest []byte) map[string]string {
	document, _ := value.ParseJSON(manifest) // its own reader reports a malformed one
	overrides := map[string]string{}
	for _, key := range value.Keys(document, "resolutions") {
		plain := strings.ReplaceAll(strings.TrimPrefix(key, "**/"), "@npm:", "@")
		overrides[plain] = value.Str(document, "resolutions", key)
		// "parent@range/name" counts for every version of the parent.
		if parent, rest := cutVersion(plain); strings.Contains(rest, "/") {
			_, name, _ := strings.Cut(rest, "/")
			overrides[parent+"/"+name] = overrides[plain]
		}
	}
	return overrides
}

func berryPackage(resolution string, entry any) *lock.Package {
	name, source := cutVersion(resolution)
	source, parameters, _ := strings.Cut(source, "::")
	query, _ := url.ParseQuery(parameters)
	p := &lock.Package{Name: name, Version: value.Str(entry, "version")}
	switch protocol, patched, _ := strings.Cut(source, ":"); protocol {
	case "npm":
		p.Download = query.Get("__archiveUrl")
	case "patch":
		// The package is the one that the patch applies to, and the checksum is not its own.
		patched, _, _ = strings.Cut(patched, "#")
		if original, err := url.PathUnescape(patched); err == nil && !strings.Contains(original, "@patch:") {
			return berryPackage(original, map[string]any{"version": p.Version})
		}
		return p
	default:
		fromAddress(p, source)
		_, p.Commit, _ = strings.Cut(p.Commit, "commit=")
	}
	if p.Local {
		// A path starts at the workspace that asks for it.
		_, workspace, _ := strings.Cut(query.Get("locator"), "@workspace:")
		p.Folder = path.Join(workspace, p.Folder)
		if p.Version == "0.0.0-use.local" {
			p.Version = ""
		}
		return p
	}
	checksum := value.Str(entry, "checksum")
	p.AddChecksum("sha512", checksum[strings.IndexByte(checksum, '/')+1:])
	p.ChecksumOf = "the zip archive in Yarn's cache"
	p.OtherChecksums = true
	return p
}
