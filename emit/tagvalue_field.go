// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package emit

import (
	"strings"
	"unicode/utf8"

	"github.com/spdxgen/spdxgen/spdx"
)

// How tag:value spells each kind of field. The format has no escapes, so a
// value that a parser would take for syntax has to change a little.

// longestLine is below the 64 KiB at which parsers built on bufio.Scanner stop.
const longestLine = 60_000

// word writes a value of one line that has a syntax of its own, such as an
// identifier, a file name or a URL. Like the others, it skips an empty value.
func (w *tagValueWriter) word(tag, value string) {
	if value = bare(value); value != "" {
		w.put(tag, ": ", value, "\n")
	}
}

// line writes free text of one line.
func (w *tagValueWriter) line(tag, value string) {
	value, _ = cutLine(line(value))
	if looksLikeSyntax(value) {
		value = `"` + value + `"`
	}
	w.word(tag, value)
}

func (w *tagValueWriter) agent(tag string, a spdx.Agent) { w.word(tag, agent(a)) }

// text writes one field for each value, between <text> and </text>.
func (w *tagValueWriter) text(tag string, values ...string) {
	for _, value := range values {
		w.block(tag, text(value))
	}
}

// copyright writes a copyright text that [adapt] has cleaned.
func (w *tagValueWriter) copyright(tag, value string) {
	if isSpecial(value) {
		w.put(tag, ": ", value, "\n")
		return
	}
	w.block(tag, value)
}

func (w *tagValueWriter) block(tag, value string) {
	if value == "" {
		return
	}
	w.put(tag, ": <text>")
	for value = escapeTextMarks(value); len(value) > longestLine; {
		head, rest := cutLine(value)
		if end := strings.LastIndexByte(head, '\n'); end >= 0 {
			head, rest = value[:end], value[end+1:]
		}
		w.put(head, "\n")
		value = rest
	}
	w.put(value, "</text>\n")
}

// licenses writes one field for each expression.
// SPDX 2.1 wants parentheses around any but a single identifier.
func (w *tagValueWriter) licenses(tag string, expressions ...string) {
	for _, e := range expressions {
		if w.doc.version.before(spdx.V22) && strings.Contains(e, " ") && !isEnclosed(e) {
			w.put(tag, ": (", bare(e), ")\n")
		} else {
			w.word(tag, e)
		}
	}
}

func (w *tagValueWriter) checksums(tag string, c spdx.Checksums) {
	for a, raw := range w.doc.checksums(c) {
		w.put(tag, ": ", a.String(), ": ")
		w.putHex(raw)
		w.put("\n")
	}
}

func (w *tagValueWriter) span(tag string, r spdx.Range) {
	w.put(tag, ": ")
	w.putInt(r.Start)
	w.put(":")
	w.putInt(r.End)
	w.put("\n")
}

// isEnclosed reports whether one pair of parentheses holds the whole expression.
func isEnclosed(expression string) bool {
	depth := 0
	for i, c := range expression {
		switch c {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth == 0 {
			return i == len(expression)-1
		}
	}
	return false
}

// bare returns a value as it can stand after a tag.
func bare(value string) string { return escapeTextMarks(line(value)) }

// escapeTextMarks disarms <text> and </text>, which parsers honor anywhere.
func escapeTextMarks(s string) string {
	if strings.IndexByte(s, '<') < 0 {
		return s
	}
	return strings.ReplaceAll(strings.ReplaceAll(s, "<text>", "&lt;text&gt;"), "</text>", "&lt;/text&gt;")
}

// cutLine splits s between two characters, after longestLine bytes at most.
func cutLine(s string) (head, rest string) {
	if len(s) <= longestLine {
		return s, ""
	}
	end := longestLine
	for !utf8.RuneStart(s[end]) {
		end--
	}
	return s[:end], s[end:]
}

// looksLikeSyntax reports whether the lexer of the official Python tools takes
// a value for a keyword, an agent, a checksum or a date, and so refuses it.
func looksLikeSyntax(value string) bool {
	if head, _, found := strings.Cut(value, ":"); found {
		return isWordOf(valuePrefixes, head) || len(value) >= 20 && head != "" && head[0] <= '9' && value[10] == 'T' && value[19] == 'Z'
	}
	return isWordOf(keywords, value)
}

func isWordOf(list, word string) bool {
	return word != "" && !strings.Contains(word, " ") && strings.Contains(list, " "+word+" ")
}

const (
	valuePrefixes = " Person Organization Tool ADLER32 BLAKE2b-256 BLAKE2b-384 BLAKE2b-512 BLAKE3 MD2 MD4 MD5 MD6" +
		" SHA1 SHA224 SHA256 SHA384 SHA512 SHA3-256 SHA3-384 SHA3-512 "
	keywords = " NONE NOASSERTION SPDXVersion DataLicense SPDXID DocumentName DocumentNamespace ExternalDocumentRef" +
		" DocumentComment LicenseListVersion Creator Created CreatorComment PackageName PackageVersion PackageFileName" +
		" PackageSupplier PackageOriginator PackageDownloadLocation FilesAnalyzed PackageVerificationCode PackageChecksum" +
		" PackageHomePage PackageSourceInfo PackageLicenseConcluded PackageLicenseInfoFromFiles PackageLicenseDeclared" +
		" PackageLicenseComments PackageCopyrightText PackageSummary PackageDescription PackageComment ExternalRef" +
		" ExternalRefComment PackageAttributionText PrimaryPackagePurpose ReleaseDate BuiltDate ValidUntilDate FileName" +
		" FileType FileChecksum LicenseConcluded LicenseInfoInFile LicenseComments FileCopyrightText FileComment FileNotice" +
		" FileContributor FileAttributionText SnippetSPDXID SnippetFromFileSPDXID SnippetByteRange SnippetLineRange" +
		" SnippetLicenseConcluded LicenseInfoInSnippet SnippetLicenseComments SnippetCopyrightText SnippetComment" +
		" SnippetName SnippetAttributionText Relationship RelationshipComment Annotator AnnotationDate AnnotationType" +
		" SPDXREF AnnotationComment LicenseID ExtractedText LicenseName LicenseCrossReference LicenseComment "
)
