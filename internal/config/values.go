// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package config

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/spdxgen/spdxgen/spdx"
)

// The checks in this file serve the config and the flags alike. Their errors
// say what is wrong with a value, and the caller says where it came from.

// CheckLine refuses what a field of one line cannot hold.
func CheckLine(s string) error {
	switch {
	case strings.TrimSpace(s) == "":
		return errors.New("the value is blank")
	case !utf8.ValidString(s) || strings.ContainsFunc(s, unicode.IsControl):
		return fmt.Errorf("%q is not one line of printable text", s)
	}
	return nil
}

// ParseSupplier reads a supplier or originator: a person or an organization.
// NOASSERTION gives the zero Agent.
func ParseSupplier(s string) (spdx.Agent, error) {
	if strings.EqualFold(strings.TrimSpace(s), spdx.NoAssertion) {
		return spdx.Agent{}, nil
	}
	return parseAgent(s, spdx.Organization, spdx.Person)
}

// ParseCreator reads a creator, annotator or reviewer, which may also be a tool.
func ParseCreator(s string) (spdx.Agent, error) {
	return parseAgent(s, spdx.Organization, spdx.Person, spdx.Tool)
}

// parseAgent reads "Kind: Name (email)".
func parseAgent(s string, kinds ...spdx.AgentKind) (spdx.Agent, error) {
	if err := CheckLine(s); err != nil {
		return spdx.Agent{}, err
	}
	kind, name, found := strings.Cut(s, ":")
	kind, name = strings.TrimSpace(kind), strings.TrimSpace(name)
	if strings.EqualFold(kind, "Organisation") {
		kind = string(spdx.Organization)
	}
	at := slices.IndexFunc(kinds, func(k spdx.AgentKind) bool { return strings.EqualFold(kind, string(k)) })
	if !found || at < 0 {
		if !found {
			name = kind
		}
		var forms []string
		for _, k := range kinds {
			forms = append(forms, fmt.Sprintf("%q", string(k)+": "+name))
		}
		return spdx.Agent{}, fmt.Errorf("%q does not start with a kind that fits here: write %s", s, strings.Join(forms, " or "))
	}
	agent := spdx.Agent{Kind: kinds[at], Name: name}
	for _, marks := range []string{"()", "<>"} {
		open := strings.LastIndexByte(name, marks[0])
		if open < 0 || !strings.HasSuffix(name, marks[1:]) || agent.Kind == spdx.Tool {
			continue
		}
		if email := strings.TrimSpace(name[open+1 : len(name)-1]); email == "" || strings.Contains(email, "@") {
			agent.Name, agent.Email = strings.TrimSpace(name[:open]), email
		}
	}
	if agent.Name == "" {
		return spdx.Agent{}, fmt.Errorf("%q has no name: write \"%s: Name (email)\"", s, agent.Kind)
	}
	return agent, nil
}

var errPassword = errors.New("the URL holds a password or token, which the document would publish: remove the part before \"@\"")

// hasPassword tells whether a URL holds a secret. A long user name alone counts,
// since that is how hosting services take access tokens.
func hasPassword(s string) bool {
	_, rest, found := strings.Cut(s, "://")
	if !found {
		rest = s
	}
	if end := strings.IndexByte(rest, '/'); end >= 0 {
		rest = rest[:end]
	}
	at := strings.LastIndexByte(rest, '@')
	if at < 0 || !found && (strings.HasPrefix(s, "mailto:") || strings.HasPrefix(s, "pkg:")) {
		return false
	}
	const tokenBytes = 32
	return strings.Contains(rest[:at], ":") || at >= tokenBytes
}

var (
	absoluteURI = lazyRegexp(`^[A-Za-z][A-Za-z0-9+.-]*:([A-Za-z0-9._~!$&'()*+,;=:@/?#\[\]-]|%[0-9A-Fa-f]{2})+$`)
	webURL      = lazyRegexp(`(?i)^(https?|s?ftp|ssh|git|svn)://` + userAndHost)
	download    = lazyRegexp(`(?i)^((git|hg|svn|bzr)\+)?(https?|s?ftp|ssh|git|svn)://` + userAndHost +
		`|^git\+git@[a-z0-9.-]+:[a-z0-9/.@-]+$|^bzr\+lp:[a-z0-9.-]+$`)
	// Validators want a top-level domain of at most five letters behind a VCS prefix.
	shortDomain = lazyRegexp(`(?i)^[^/]*//[^/]*\.[a-z]{2,5}(:[0-9]+)?(/|$)`)
)

// userAndHost is what validators accept behind the scheme: a host with a domain.
const userAndHost = `([\w.~+-]+@)?[a-z0-9]+([.-][a-z0-9]+){0,100}\.[a-z]{2,}(:[0-9]{1,5})?([/?#][^\s<>"]*)?$`

func lazyRegexp(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// checkAddress is the part that all kinds of URL share. A password is looked
// for first, so that no message repeats it.
func checkAddress(s string, form *regexp.Regexp, problem string) error {
	if hasPassword(s) {
		return errPassword
	}
	if err := CheckLine(s); err != nil {
		return err
	}
	if !form.MatchString(s) {
		return fmt.Errorf("%q is not %s", s, problem)
	}
	return nil
}

// CheckURL checks a home page or a cross reference.
func CheckURL(s string) error {
	return checkAddress(s, webURL(), "a URL with a domain name, such as https://example.org/page")
}

// CheckHomePage checks a URL that may also be NONE or NOASSERTION.
func CheckHomePage(s string) error {
	if s == spdx.None || s == spdx.NoAssertion {
		return nil
	}
	return CheckURL(s)
}

// CheckDownloadLocation checks a value of clause 7.7.
func CheckDownloadLocation(s string) error {
	if s == spdx.None || s == spdx.NoAssertion {
		return nil
	}
	err := checkAddress(s, download(),
		"a download location: write https://example.org/p.tar.gz, git+https://example.org/p.git@v1, NONE or NOASSERTION")
	if scheme, _, found := strings.Cut(s, "://"); err == nil && found && strings.Contains(scheme, "+") && !shortDomain().MatchString(s) {
		return fmt.Errorf("validators refuse %q for its long top-level domain: leave out the part up to \"+\"", s)
	}
	return err
}

// CheckNamespace checks a document's namespace (6.5).
func CheckNamespace(s string) error {
	if err := checkURI(s); err != nil {
		return err
	}
	if strings.Contains(s, "#") {
		return fmt.Errorf("%q has a \"#\", which a namespace must not have", s)
	}
	return nil
}

func checkURI(s string) error {
	return checkAddress(s, absoluteURI(), "an absolute URI, such as https://example.org/spdx/name-1.0")
}
