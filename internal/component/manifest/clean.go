// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package manifest

import (
	"maps"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/package-url/packageurl-go"

	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// maxValueBytes bounds a name, version, address or summary. No real one is near it.
const maxValueBytes = 2048

// finish drops each value that would make a document invalid or leak a secret.
func (e *entry) finish(fs *files) {
	e.Name, e.Version = cleanValue(e.Name), cleanValue(e.Version)
	e.namespace = cleanValue(e.namespace)
	e.Summary = cleanValue(e.Summary)
	e.HomePage = cleanHomePage(e.HomePage)
	e.DownloadLocation = cleanDownloadLocation(e.DownloadLocation)
	e.Supplier, e.Originator = cleanAgent(e.Supplier), cleanAgent(e.Originator)
	if e.Supplier.Name == "" {
		e.Supplier, e.Originator = e.Originator, spdx.Agent{}
	}
	e.PURL = e.withEpochAsQualifier().purl()
	e.Files, e.LicenseFiles = fs.existing(e.Files), fs.existing(e.LicenseFiles)
}

// withEpochAsQualifier returns the entry as its purl sees it. That of an RPM has
// the epoch, the 1 of "1:2.0-3", outside the version.
func (e *entry) withEpochAsQualifier() *entry {
	epoch, version, ok := strings.Cut(e.Version, ":")
	if !ok || e.ecosystem != packageurl.TypeRPM {
		return e
	}
	moved := *e
	moved.Version, moved.qualifiers = version, map[string]string{"epoch": epoch}
	maps.Copy(moved.qualifiers, e.qualifiers)
	return &moved
}

// existing returns, sorted and without repeats, the names that are files.
func (fs *files) existing(names []string) []string {
	var found []string
	for _, name := range names {
		if f := fs.file(name); f != nil {
			found = append(found, f.Name)
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// cleanValue returns s as one line of printable text, or "" if it says nothing.
func cleanValue(s string) string {
	if len(s) > maxValueBytes {
		return ""
	}
	s = strings.Join(strings.FieldsFunc(s, func(r rune) bool {
		// Persian and Indic names need the joiners.
		return r == ' ' || r == utf8.RuneError || !unicode.IsPrint(r) && !unicode.Is(unicode.Join_Control, r)
	}), " ")
	switch s {
	case "NOASSERTION", "NONE", "UNKNOWN":
		return ""
	}
	return strings.Clone(s) // so that it does not keep the whole manifest alive
}

// folderName names a package after its folder.
func folderName(dir string) string {
	_, base := splitDir(dir)
	return nameFromPath(base)
}

// nameFromPath returns a name that is never empty.
func nameFromPath(path string) string {
	if name := cleanValue(display.Printable(path)); name != "" {
		return name
	}
	return "unnamed"
}

// publicHost is the host names that the validators take for a URL's.
var publicHost = pattern(`^[a-z0-9]+([-.][a-z0-9]+)*\.[a-z]{2,}$`)

// secretWords mark a query that may hold a credential.
var secretWords = []string{"auth", "credential", "jwt", "key", "pass", "pwd", "secret", "session", "sig", "token"}

// parseURL returns an address without its credentials, or nil.
func parseURL(s string) *url.URL {
	s = cleanValue(s)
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
	u.User, u.ForceQuery = nil, false
	if isSecret(u.RawQuery) || strings.ContainsFunc(u.RawQuery, func(r rune) bool { return r > '~' || r == '[' || r == ']' }) {
		u.RawQuery = ""
	}
	if _, err := url.QueryUnescape(u.RawQuery); err != nil {
		u.RawQuery = ""
	}
	if isSecret(u.Fragment) {
		u.Fragment, u.RawFragment = "", ""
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

func cleanHomePage(s string) string {
	if u := parseURL(s); u != nil && (u.Scheme == "http" || u.Scheme == "https" || u.Scheme == "ftp") {
		return u.String()
	}
	return ""
}

var downloadScheme = pattern(`^((git|hg|svn|bzr)\+)?(https?|ssh|git|svn|sftp|ftp)$`)

// cleanDownloadLocation keeps what clause 7.7 allows. Its grammar wants a path,
// and the validators want a top-level domain of at most five letters.
func cleanDownloadLocation(s string) string {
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
var scpAddress = pattern(`^(?:git\+)?(?:ssh://)?[^/@]+@([^/:@]+):/?([^@\d][^@]*)$`)

// gitLocation writes a repository's address, with a revision and a folder in
// it where they are known, as clause 7.7 asks.
func gitLocation(address, revision, folder string) string {
	address = strings.TrimSpace(address)
	if m := scpAddress().FindStringSubmatch(address); m != nil {
		address = "ssh://" + m[1] + "/" + m[2]
	}
	u := parseURL(strings.TrimPrefix(address, "git+"))
	if u == nil {
		return ""
	}
	u.Path, u.RawPath = strings.TrimSuffix(u.Path, "/"), ""
	if !strings.HasPrefix(address, "git+") && !isGitRepository(u) {
		return u.String() // a page about the source, or another system's repository
	}
	if u.Scheme != "git" {
		u.Scheme = "git+" + u.Scheme
	}
	if revision != "" {
		u.Path += "@" + revision
	}
	u.RawQuery, u.Fragment, u.RawFragment = "", folder, ""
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

// pattern compiles a regular expression when it is first needed.
func pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}
