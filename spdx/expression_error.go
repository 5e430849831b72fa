// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package spdx

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/spdxgen/spdxgen/internal/text/editdistance"
)

// UnlistedError says that a well-formed expression has an id that is not on the
// SPDX License List.
type UnlistedError struct {
	ID        string // as written
	Exception bool   // whether it follows WITH
}

// Error names the id, and the listed one that was probably meant.
func (e *UnlistedError) Error() string {
	kind, list := "license", licenseList
	if e.Exception {
		kind, list = "exception", exceptionList
	}
	message := fmt.Sprintf("%s is no %s of SPDX list %s", quoteToken(e.ID), kind, ListVersion)
	if _, ok := LookupException(e.ID); ok && !e.Exception {
		return message + "; an exception follows a license and WITH"
	}
	if _, ok := LookupLicense(e.ID); ok && e.Exception {
		return message + "; join two licenses with AND or OR"
	}
	if id := suggestListed(list, e.ID); id != "" {
		return message + "; did you mean " + id + "?"
	}
	if e.Exception {
		return message
	}
	return message + "; the id of an unlisted license starts with LicenseRef-"
}

// missingOperatorError words its message only when asked: detection tries many
// phrases as expressions, and a suggestion takes a search of the whole list.
type missingOperatorError struct {
	before, after string
	suggests      bool
}

func (e *missingOperatorError) Error() string {
	message := "AND, OR or WITH is missing between " + quoteToken(e.before) + " and " + quoteToken(e.after)
	if id := suggestListed(licenseList, e.before+"-"+e.after); id != "" && e.suggests {
		return message + "; did you mean " + id + "?"
	}
	return message
}

// longestToken bounds what an error quotes and what gets a suggestion.
const longestToken = 64

func quoteToken(s string) string {
	if len(s) > longestToken {
		s = strings.ToValidUTF8(s[:longestToken], "") + "..."
	}
	return strconv.Quote(s)
}

// suggestListed returns the current id that is most like a mistaken one, or ""
// if none is near.
func suggestListed(list []ListEntry, mistaken string) string {
	if len(mistaken) > longestToken {
		return ""
	}
	var wantBuffer, haveBuffer [longestToken]byte
	want := appendSkeleton(wantBuffer[:0], mistaken)
	best, bestDistance := "", min(len(want)/4, 3)+1
	for _, entry := range list {
		if entry.Deprecated {
			continue
		}
		have := appendSkeleton(haveBuffer[:0], entry.ID)
		if max(len(have)-len(want), len(want)-len(have)) >= bestDistance {
			continue
		}
		if d := editdistance.Between(string(have), string(want)); d < bestDistance {
			best, bestDistance = entry.ID, d
		}
	}
	return best
}

// appendSkeleton appends id without what people leave out or add at will:
// letter case, punctuation, ".0", "-only" and the "v" before a version.
func appendSkeleton(b []byte, id string) []byte {
	id = strings.TrimSuffix(id, "-only")
	for i := 0; i < len(id); i++ {
		c, rest := foldASCII(id[i]), id[i+1:]
		switch {
		case c == '.' && (rest == "0" || strings.HasPrefix(rest, "0-")):
			i++
		case c == '.' || c == '-':
		case c == 'v' && rest != "" && '0' <= rest[0] && rest[0] <= '9':
		default:
			b = append(b, c)
		}
	}
	return b
}
