// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package conda reads the environments that conda, mamba and pixi install.
package conda

import (
	"encoding/json"
	"errors"
	"path"
	"strings"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/ecosystem/program"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

// Ecosystem is the row for the table of ecosystems.
var Ecosystem = &component.Ecosystem{
	Type:      packageurl.TypeConda,
	Installed: []component.Extractor{{Match: []string{"conda-meta/*.json"}, Extract: readRecord}},
}

// record is what conda-meta holds of one installed package.
type record struct {
	Name, Version, Build, Subdir string
	License, URL, SHA256, MD5    string
	// Channel is a name or an address. Some versions of conda wrote an object.
	Channel        any
	Depends, Files []string
}

// accessToken matches the part of an address with which anaconda.org lets a user in.
var accessToken = value.Pattern(`/t/[^/]+`)

func readRecord(r *component.Reader, name string) ([]*component.Package, error) {
	text, ok := r.Text(name)
	if !ok {
		return nil, nil
	}
	var rec record
	if err := json.Unmarshal(text, &rec); err != nil {
		return nil, err
	}
	if rec.Name == "" || rec.Version == "" {
		return nil, errors.New("it has no name or no version")
	}
	prefix, _ := component.SplitDir(path.Dir(name) + "/")
	p := component.Described(name)
	p.Type = packageurl.TypeConda
	p.Name = rec.Name
	p.Version = rec.Version
	p.Inferred = true
	p.Installation = prefix
	p.Qualifiers = map[string]string{"build": rec.Build, "channel": channelOf(&rec), "subdir": rec.Subdir}
	if strings.HasPrefix(rec.URL, "http") {
		p.DownloadLocation = accessToken().ReplaceAllString(rec.URL, "")
	}
	p.Checksums = checksumsOf(&rec)
	if rec.License != "" {
		p.Declare(spdx.And, rec.License)
	}
	p.Files = []string{name}
	for _, file := range rec.Files {
		p.Files = append(p.Files, component.Inside(prefix, file))
	}
	p.CPEs = program.CPEsOf(r, p)
	p.StatesNeeds = true
	for _, spec := range rec.Depends {
		needed := spec[:strings.IndexAny(spec+" ", " <>=!~[")]
		// A name such as __glibc stands for a property of the machine.
		if needed != "" && !strings.HasPrefix(needed, "__") {
			p.Requires = append(p.Requires, component.Require(packageurl.TypeConda, needed, "", false))
		}
	}
	return component.One(p), nil
}

// channelOf returns the last part of a channel's name or address that is no platform.
func channelOf(rec *record) string {
	channel, _ := rec.Channel.(string)
	channel = strings.TrimSuffix(accessToken().ReplaceAllString(channel, ""), "/")
	channel = strings.TrimSuffix(channel, "/"+rec.Subdir)
	channel = channel[strings.LastIndex(channel, "/")+1:]
	if strings.ContainsAny(channel, "@:?<") { // a server with no path, or <unknown>
		return ""
	}
	return channel
}

func checksumsOf(rec *record) (sums spdx.Checksums) {
	for algorithm, digest := range map[spdx.Algorithm]string{spdx.SHA256: rec.SHA256, spdx.MD5: rec.MD5} {
		if with, err := sums.With(algorithm, digest); err == nil {
			sums = with
		}
	}
	return sums
}
