// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package assemble

import (
	"strings"

	"github.com/spdxgen/spdxgen/internal/document/scanoptions"
	"github.com/spdxgen/spdxgen/scan"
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

// omissionsComment says what is in a tree and not among its files. documentName
// gives a file's name in the document.
func omissionsComment(tree *scan.Tree, isInput bool, documentName func(string) string) string {
	byReason := map[scan.Reason][]scan.Omission{}
	for _, o := range tree.Omitted {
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
				names[i] = documentName(o.Name)
			}
			what = listing(names)
		}
		lines = append(lines, "Left out: "+what+kind.why+".")
	}
	if isInput {
		lines = append(lines, scanoptions.Recorded{Patterns: tree.Exclude, GitIgnore: tree.GitIgnore}.Lines()...)
	}
	if missing := byReason[scan.Unreadable]; len(missing) > 0 {
		lines = append(lines, "This document is incomplete: "+counted(len(missing), "file or folder", "files or folders")+" could not be read.")
	}
	return strings.Join(lines, "\n")
}
