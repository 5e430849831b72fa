// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package component

import (
	"errors"
	"io"
	"mime"
	"strings"
	"unicode"

	"golang.org/x/text/encoding/ianaindex"

	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/spdx"
)

// groupWords tell an organization's name from a person's. SPDX needs to know
// which it is, and no manifest but Maven's says.
var groupWords = value.Set(`ab ag association authority authors bv co committers community company consortium contributors
	corp corporation developers development devs foundation gmbh group inc institute labs limited llc ltd maintainers
	organisation organization packagers project services society software systems team technologies university`)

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
	for word := range strings.FieldsFuncSeq(strings.ToLower(a.Name), func(r rune) bool { return !unicode.IsLetter(r) }) {
		if groupWords()[word] {
			a.Kind = spdx.Organization
		}
	}
	value.Fill(&a.Kind, spdx.Person)
	return a
}
