// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import (
	"net/url"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// Clean drops each value that would make a document invalid or leak a secret.
// Extractors copy values as they find them, and the resolver calls this for each
// package, so that no new reader can let a bad one through.
func (p *Package) Clean() {
	p.Name = CleanValue(p.Name)
	p.Version = CleanValue(p.Version)
	p.Namespace = CleanValue(p.Namespace)
	p.Summary = CleanValue(p.Summary)
	p.HomePage = CleanHomePage(p.HomePage)
	p.DownloadLocation = CleanDownloadLocation(p.DownloadLocation)
	p.Supplier = cleanAgent(p.Supplier)
	p.Originator = cleanAgent(p.Originator)
	if p.Supplier.Name == "" {
		p.Supplier = p.Originator
		p.Originator = spdx.Agent{}
	}
}

// MaxValueBytes bounds a name, version, address or summary. No real one is near it.
const MaxValueBytes = 2048

// CleanValue returns s as one line of printable text, or "" if it says nothing.
func CleanValue(s string) string {
	if len(s) > MaxValueBytes {
		return ""
	}
	s = strings.Join(strings.FieldsFunc(s, func(r rune) bool {
		// Persian and Indic names need the joiners.
		return r == ' ' || r == utf8.RuneError || (!unicode.IsPrint(r) && !unicode.Is(unicode.Join_Control, r))
	}), " ")
	switch s {
	case "NOASSERTION", "NONE", "UNKNOWN":
		return ""
	}
	return strings.Clone(s) // so that it does not keep the whole manifest alive
}

// NameFromPath returns a name that is never empty.
func NameFromPath(path string) string {
	if name := CleanValue(display.Printable(path)); name != "" {
		return name
	}
	return "unnamed"
}

// publicHost is the host names that the validators take for a URL's.
var publicHost = value.Pattern(`^[a-z0-9]+([-.][a-z0-9]+)*\.[a-z]{2,}$`)

// secretWords mark a query that may hold a credential.
var secretWords = []string{"auth", "credential", "jwt", "key", "pass", "pwd", "secret", "session", "sig", "token"}

// parseURL returns an address without its credentials, or nil.
func parseURL(s string) *url.URL {
	s = CleanValue(s)
	if strings.ContainsAny(s, " <>\"\\^`{|}") {
		return nil
	}
	u, err := url.Parse(s)
	if err != nil {
		return nil
	}
	u.Host = strings.TrimSuffix(strings.ToLower(u.Host), ":")
	if !publicHost().MatchString(u.Hostname()) || len(u.Port()) > 5 {
		return nil
	}
	u.User = nil
	u.ForceQuery = false
	if isSecret(u.RawQuery) || strings.ContainsFunc(u.RawQuery, func(r rune) bool { return r > '~' || r == '[' || r == ']' }) {
		u.RawQuery = ""
	}
	if _, err := url.QueryUnescape(u.RawQuery); err != nil {
		u.RawQuery = ""
	}
	if isSecret(u.Fragment) {
		u.Fragment = ""
		u.RawFragment = ""
	}
	return u
}

// isSecret reports whether a query has a parameter that is named like a credential.
func isSecret(query string) bool {
	for parameter := range strings.SplitSeq(strings.ToLower(query), "&") {
		key, _, ok := strings.Cut(parameter, "=")
		if ok && slices.ContainsFunc(secretWords, func(word string) bool { return strings.Contains(key, word) }) {
			return true
		}
	}
	return false
}

// CleanHomePage returns the address of a web page without credentials, or "".
func CleanHomePage(s string) string {
	if u := parseURL(s); u != nil && (u.Scheme == "http" || u.Scheme == "https" || u.Scheme == "ftp") {
		return u.String()
	}
	return ""
}

var downloadScheme = value.Pattern(`^((git|hg|svn|bzr)\+)?(https?|ssh|git|svn|sftp|ftp)$`)

// CleanDownloadLocation keeps what clause 7.7 allows. Its grammar wants a path,
// and the validators want a top-level domain of at most five letters.
func CleanDownloadLocation(s string) string {
	u := parseURL(s)
	if u == nil || !downloadScheme().MatchString(u.Scheme) || len(u.Hostname())-strings.LastIndexByte(u.Hostname(), '.') > 6 {
		return ""
	}
	if u.Path == "" {
		u.Path = "/"
	}
	return u.String()
}

// scpAddress is git's short form of an SSH address, user@host:path. npm writes
// it after a scheme too, where only the lack of a digit tells it from a port.
var scpAddress = value.Pattern(`^(?:git\+)?(?:ssh://)?[^/@]+@([^/:@]+):/?([^@\d][^@]*)$`)

// GitLocation writes a repository's address, with a revision and a folder in
// it where they are known, as clause 7.7 asks.
func GitLocation(address, revision, folder string) string {
	address = strings.TrimSpace(address)
	if m := scpAddress().FindStringSubmatch(address); m != nil {
		address = "ssh://" + m[1] + "/" + m[2]
	}
	u := parseURL(strings.TrimPrefix(address, "git+"))
	if u == nil {
		return ""
	}
	u.Path = strings.TrimSuffix(u.Path, "/")
	u.RawPath = ""
	if !strings.HasPrefix(address, "git+") && !isGitRepository(u) {
		return u.String() // a page about the source, or another system's repository
	}
	if u.Scheme != "git" {
		u.Scheme = "git+" + u.Scheme
	}
	if revision != "" {
		u.Path += "@" + revision
	}
	u.RawQuery = ""
	u.Fragment = folder
	u.RawFragment = ""
	return u.String()
}

func isGitRepository(u *url.URL) bool {
	switch u.Hostname() {
	case "github.com", "gitlab.com", "bitbucket.org", "codeberg.org":
		if strings.Count(u.Path, "/") == 2 {
			return true
		}
	}
	return u.Scheme == "git" || u.Scheme == "ssh" || strings.HasSuffix(u.Path, ".git")
}

// RepositoryPage returns the web page of a repository, or "". It stands
// in for a home page.
func RepositoryPage(address string) string {
	u := parseURL(strings.TrimPrefix(GitLocation(address, "", ""), "git+"))
	if u == nil {
		return ""
	}
	if slices.Contains([]string{"github.com", "gitlab.com", "bitbucket.org"}, u.Host) {
		u.Scheme = "https"
		u.Path = strings.TrimSuffix(u.Path, ".git")
	}
	return CleanHomePage(u.String())
}
