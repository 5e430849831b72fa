// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

// Triggers are the words, in lower case, of which every statement of a license
// has at least one. Only the text around them is read. Some begin in the middle
// of a word, because the search is fastest for words with a rare beginning.
var Triggers = []string{
	"licen", "lizenz", "copyleft", "copying", "eula",
	" gpl", "(gpl", "/gpl", "gplv", "lgpl", "agpl", "gfdl", "under mit", "under bsd", "under the mit", "under the bsd",
	"apache 2", "apache-2", "apache2", "creative c", "creativecommons", "cc-by", "cc by", " cc0", "wtfpl", "mozilla.org/mpl", "legal/epl",
	"permission to", "permission is", "permission for", "permission gr", "permitted provided", "hereby", "distribut", "warrant", "disclaim", "liable",
	"lic domain", "lic-domain", "public\n", "ree software", "reeware", "reely", "ree to ", "ree for",
	"terms of", "terms and", "terms as", "/terms", "provided that", "as is\"", "as is'", "this notice", "ght notice",
	"proprietary", "confidential", "trade secret", "commercial", "special exception", "ludes software", "do what",
	"jpeg group", "any purpose", "use this code", "use this soft", "use this prog", "we grant", "grants ", "erlaubnis", "利用許諾", "no restriction", "out restriction", "is permitted as", "unpublished", "ight law", "by copyright", "for conditions",
}
