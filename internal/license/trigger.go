// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

// Triggers are the words, in lower case, of which every statement of a license
// has at least one. Only the text around them is read.
var Triggers = []string{
	"licen", "lizenz", "copyleft", "copying", "eula",
	" gpl", "(gpl", "/gpl", "gplv", "lgpl", "agpl", "gfdl", " bsd", " mit ", "under mit",
	"apache 2", "apache-2", "apache sof", "creative c", "creativecommons", "cc-by", "cc by", " cc0", "wtfpl",
	"permission to", "permission is", "hereby", "distribut", "warrant", "disclaim", "liable",
	"lic domain", "lic-domain", "public\n", "free software", "freeware", "shareware", "freely", "free to ", "free for",
	"terms of", "terms and", "terms as", "/terms", "provided that", "provided as", "as is\"", "as is'", "this notice", "ght notice",
	"proprietary", "confidential", "trade secret", "commercial", "special exception", "ludes software", "do what",
}
