// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package license

// Triggers are the words, in lower case, of which every statement of a license
// has at least one. Only the text around them is read. Some begin in the middle
// of a word, because the search is fastest for words with a rare beginning.
// Single words are best: a line may end in the middle of any other.
var Triggers = append([]string{
	// Names.
	"licen", "lizenz", "利用許諾", "copyleft", "copying", "eula", "wtfpl",
	"gpl", "gfdl", "gnu fdl", "bsd", "mpl ", "mpl-", "mplv", "cddl", "alv2", "cc0", "-clause", "under mit", "under bsd", "under the mit", "under the bsd",
	"apache 2", "apache-2", "apache2", "creative c", "creativecommons", "cc-by", "cc by", "sharealike", "noderiv",
	"| mit", "mit ©", "mit (c)", "isc ©", "eupl", "sil ofl", "ased under", "rced under", "able under", "ided under", "ered under", "shed under", "/mpl/", "mozilla.org/mpl", "/cpol", "/legal", "/copyright", "eclipse.org/org", "sil.org/ofl", "/apsl", "jpeg group",
	// Grants.
	"permission", "permitted", "erlaubnis", "hereby", "distribut", "public", "we grant", "grants ", "not granted", "do what",
	"ree software", "reeware", "reely", "ree to ", "ree for", "any purpose", "any manner", "no restriction", "out restriction",
	"not sell", "be sold", "not copy this", "may copy", "may use this", "can use this", "may be copied",
	"use this code", "use this soft", "use this prog", "however you", "special exception",
	// Conditions.
	"terms of", "terms and", "terms as", "/terms", "for conditions", "provided that", "this notice", "ght notice",
	"intact", "roduced without", "be reproduced", "verbatim", "royalt", "commercial", "ludes software", "ight law", "by copyright", "for copyright", "see copyright", "copyright file", "copyrightable", "waived all",
	"proprietary", "confidential", "trade secret", "under nda", "under an nda", "unpublished", "commons clause", "may not use", "may only be used",
	"educational", "for evaluation", "personal use", "reverse engineer",
	// Disclaimers.
	"warrant", "disclaim", "liable", "me responsible", "as is\"", "as is'",
}, foreignLicense...)

// wordPairs are the triggers that count only before some other word.
var wordPairs = [][2]string{
	{"public", "domain"}, {"bsd", "like"}, {"bsd", "style"},
	{"permission", "to"}, {"permission", "is"}, {"permission", "for"}, {"permission", "granted"}, {"permission", "given"},
	{"permitted", "provided"}, {"permitted", "as"}, {"permitted", "without"}, {"permitted", "to"},
}
