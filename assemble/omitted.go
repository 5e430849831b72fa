// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"slices"
	"strings"

	"github.com/spdxgen/spdxgen/internal/document/scanoptions"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

// omissionKinds words what was left out. Those without a noun are named.
var omissionKinds = []struct {
	reason         scan.Reason
	one, many, why string
}{
	{scan.Symlink, "symbolic link", "symbolic links", ""},
	{scan.Special, "pipe, socket or device", "pipes, sockets or devices", ""},
	{scan.Excluded, "file or folder", "files or folders", ", by an exclude pattern"},
	{scan.GitIgnored, "file or folder", "files or folders", ", by .gitignore"},
	{scan.VersionControl, "", "", ", as version control data"},
	{scan.System, "", "", ", as the running system's"},
	{scan.Output, "", "", ", as excluded from the verification code"},
}

// omissionsComment says what is in a volume and not among its files.
func (b *builder) omissionsComment(v *volume) string {
	byReason := map[scan.Reason][]scan.Omission{}
	for _, o := range v.tree.Omitted {
		byReason[o.Reason] = append(byReason[o.Reason], o)
	}
	var lines []string
	for _, kind := range omissionKinds {
		omitted := byReason[kind.reason]
		if len(omitted) == 0 {
			continue
		}
		what := counted(len(omitted), kind.one, kind.many)
		if kind.one == "" {
			names := make([]string, len(omitted))
			for i, o := range omitted {
				names[i] = v.documentName(o.Name)
			}
			what = listing(names)
		}
		lines = append(lines, "Left out: "+what+kind.why+".")
	}
	if v.prefix == "" {
		lines = append(lines, scanoptions.Recorded{Patterns: v.tree.Exclude, GitIgnore: v.tree.GitIgnore}.Lines()...)
	}
	if missing := byReason[scan.Unreadable]; len(missing) > 0 {
		list := make([]string, len(missing))
		for i, o := range missing {
			list[i] = v.documentName(o.Name) + ": " + strings.Join(strings.Fields(o.Detail), " ")
		}
		lines = append(lines,
			"This document is incomplete: "+counted(len(missing), "file or folder", "files or folders")+" could not be read.",
			b.cut(strings.Join(list, "\n")))
	}
	return strings.Join(lines, "\n")
}

// withoutExcludes returns the tree as if the config's verification-code-excludes
// were output files.
func (b *builder) withoutExcludes(tree *scan.Tree) *scan.Tree {
	excludes := b.config.Root.VerificationExcludes
	if len(excludes) == 0 {
		return tree
	}
	rest := *tree
	rest.Files = slices.DeleteFunc(slices.Clone(tree.Files), func(f *scan.File) bool { return slices.Contains(excludes, f.Name) })
	rest.Omitted = slices.Clone(tree.Omitted)
	for _, name := range excludes {
		if o := (scan.Omission{Name: name, Reason: scan.Output}); !slices.Contains(rest.Omitted, o) {
			rest.Omitted = append(rest.Omitted, o)
		}
	}
	slices.SortStableFunc(rest.Omitted, func(a, b scan.Omission) int { return strings.Compare(a.Name, b.Name) })
	return &rest
}

// omitFiles drops the files and snippets, and all that refers to them.
func (b *builder) omitFiles() {
	doc := b.doc
	packageOf := make(map[string]string, len(doc.Files))
	for _, f := range doc.Files {
		packageOf[f.ID] = f.Package.ID
	}
	for _, s := range doc.Snippets {
		packageOf[s.ID] = s.File.Package.ID
	}
	var relationships []spdx.Relationship
	for _, r := range doc.Relationships {
		// A module that is linked into a file is also linked into its package.
		if owner := packageOf[r.From]; owner != "" && r.Type == "STATIC_LINK" {
			r.From = owner
		}
		if r.From != r.To && packageOf[r.From] == "" && packageOf[r.To] == "" {
			relationships = append(relationships, r)
		}
	}
	doc.Relationships = withoutRepeats(relationships)
	doc.Annotations = slices.DeleteFunc(doc.Annotations, func(a spdx.Annotation) bool { return packageOf[a.Element] != "" })
	if len(b.config.Files)+len(b.config.Snippets) > 0 || b.configNamesFiles {
		b.warnf("%s: what it says of files and snippets is left out with them, and counts only for their packages' licenses", b.config.Name)
	}
	for _, p := range doc.Packages {
		if !p.FilesAnalyzed {
			continue
		}
		// SPDX allows these fields only beside the list of files.
		p.Comment = joinLines(p.Comment, "The list of its "+counted(len(p.Files), "file", "files")+
			" is left out. Their verification code is "+p.VerificationCode+".")
		p.FilesAnalyzed, p.Files, p.VerificationCode, p.VerificationExcludes, p.LicenseInfoFromFiles = false, nil, "", nil, nil
	}
	doc.Files, doc.Snippets = nil, nil
}
