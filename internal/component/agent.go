// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import (
	"errors"
	"io"
	"mime"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/encoding/ianaindex"

	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

// groupWords tell an organization's name from a person's. SPDX needs to know
// which it is, and no manifest but Maven's says.
var groupWords = value.Set(`ab ag aps association authority authors bv bvba co collective committers community company consortium
	contributors corp corporation developers development devs engineering enterprises foundation gmbh group inc incorporated
	industries initiative institute kg laboratories laboratory labs limited llc llp ltd ltda maintainers networks
	organisation organization oy packagers plc porters project pte pty sarl sas services society software solutions srl
	studio studios systems team technologies technology university`)

// companies are the publishers that often sign with their bare name, which has "-" for a space here.
var companies = value.Set(`adobe airbnb alibaba amazon amd apache apple arm atlassian auth0 automattic aws baidu broadcom
	bytedance canonical cisco cloudflare databricks datadog docker dropbox eclipse elastic facebook github gitlab google
	hashicorp huawei ibm intel jetbrains meta meta-platforms microsoft mongodb mozilla netflix nvidia openai oracle paypal
	qualcomm red-hat salesforce samsung sap sentry shopify spotify stripe suse tencent twilio twitter uber unity vercel
	vmware xamarin yandex`)

// legalForm ends a name with initials, as in "Acme S.A." and "Acme A/S".
var legalForm = value.Pattern(`(?i)[ ,](s\.a|b\.v|n\.v|e\.v|a/s|s\.r\.[lo]|s\.p\.a|l\.l\.c|z o\.o)\.?$`)

// roleMailboxes are those that no one person has.
var roleMailboxes = value.Set(`developers engineering opensource oss packages sdk support team`)

var (
	emailAddress = value.Pattern(`[\pL\pN._%+=-]+@[\pL\pN-]+(\.[\pL\pN-]+)+`)
	// remark is what stands beside a name: an address or a nickname.
	remark = value.Pattern(`<[^>]*>|\([^)]*\)|\S*://\S*|\S+@\S+`)
)

// ParseAgent reads "Name <email> (url)" and its variants. Of a list of
// several with addresses, it takes the first.
func ParseAgent(s string) spdx.Agent {
	s = CleanValue(decodeWords(s))
	if before, _, several := strings.Cut(s, ">,"); several {
		s = before + ">"
	}
	name := strings.Trim(remark().ReplaceAllString(s, " "), ` ",;`)
	var email string
	for word := range strings.FieldsSeq(s) {
		if email == "" && !strings.Contains(word, "://") { // user:password@host is no address
			email = emailAddress().FindString(word)
		}
	}
	return spdx.Agent{Name: name, Email: email}
}

// decodeWords decodes what mail headers use for names beyond ASCII, such as
// =?utf-8?q?Jos=C3=A9?= (RFC 2047). Python's build tools write it.
func decodeWords(s string) string {
	decoder := mime.WordDecoder{CharsetReader: func(charset string, input io.Reader) (io.Reader, error) {
		encoding, _ := ianaindex.IANA.Encoding(charset)
		if encoding == nil {
			return nil, errors.New("unknown character set")
		}
		return encoding.NewDecoder().Reader(input), nil
	}}
	if decoded, err := decoder.DecodeHeader(s); err == nil {
		return decoded
	}
	return s
}

// NamedAgent is for metadata that keeps the name and the address apart.
func NamedAgent(name, email string) spdx.Agent {
	agent := ParseAgent(name)
	address := ParseAgent(email)
	value.Fill(&agent.Name, address.Name)
	value.Fill(&agent.Email, address.Email)
	return agent
}

// AgentOf reads a decoded string, or a table with a name and an email.
func AgentOf(v any) spdx.Agent {
	if s := value.Str(v); s != "" {
		return ParseAgent(s)
	}
	return NamedAgent(value.Str(v, "name"), value.Str(v, "email"))
}

// cleanAgent removes the marks that SPDX's "Kind: Name (email)" cannot hold.
func cleanAgent(a spdx.Agent) spdx.Agent {
	a.Name = CleanValue(strings.Map(func(r rune) rune {
		if strings.ContainsRune("()<>", r) {
			return ' '
		}
		return r
	}, a.Name))
	if a.Name == "" {
		return spdx.Agent{}
	}
	if isOrganization(a) {
		a.Kind = spdx.Organization
	}
	value.Fill(&a.Kind, spdx.Person)
	return a
}

func isOrganization(a spdx.Agent) bool {
	words := strings.FieldsFunc(strings.ToLower(a.Name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	mailbox, host, _ := strings.Cut(strings.ToLower(a.Email), "@")
	// As in "Acme <support@acme.example>".
	isItsDomain := roleMailboxes()[mailbox] && strings.HasPrefix(host, strings.Join(words, "")+".")
	return isItsDomain || companies()[strings.Join(words, "-")] || legalForm().MatchString(a.Name) ||
		slices.ContainsFunc(words, func(word string) bool { return groupWords()[word] })
}
