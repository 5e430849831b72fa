// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package report

import (
	"bufio"
	"encoding/hex"
	"errors"
	"strconv"
	"strings"

	"github.com/spdxgen/spdxgen/internal/command/policy"
	"github.com/spdxgen/spdxgen/internal/text/display"
	"github.com/spdxgen/spdxgen/spdx"
)

// The page's data, which page/model.js reads. Files, findings and violations
// are rows of numbers: each distinct string and finding is written once, and a
// row has its index. Most of what a large tree says, it says thousands of times.

// table numbers distinct values in the order in which it meets them.
type table[T comparable] struct {
	values []T
	index  map[T]int
}

func (t *table[T]) add(value T) int {
	i, known := t.index[value]
	if !known {
		if t.index == nil {
			t.index = map[T]int{}
		}
		i = len(t.values)
		t.index[value], t.values = i, append(t.values, value)
	}
	return i
}

type dataWriter struct {
	out      *bufio.Writer
	strings  table[string]
	findings table[spdx.Finding]
	licenses table[string]
	result   *policy.Result
	reader   *licenseReader
	packages map[*spdx.Package]int // counting from 1, as 0 is none
}

func writeData(out *bufio.Writer, result *policy.Result) error {
	doc := result.Document
	w := &dataWriter{out: out, result: result, reader: newLicenseReader(), packages: map[*spdx.Package]int{}}
	w.strings.add("")
	for i, p := range doc.Packages {
		w.packages[p] = i + 1
	}
	err := errors.Join(
		writeJSON(out, `{"document":`, describeDocument(result)), writeJSON(out, `,"packages":`, w.describePackages()),
		writeJSON(out, `,"verdict":`, describeVerdict(result)), writeJSON(out, `,"unseen":`, describeUnseen(doc)),
		writeJSON(out, `,"groups":`, describeGroups(result)))
	if err != nil {
		return err
	}
	writeRows(out, "files", doc.Files, w.file)
	w.violations(doc.Files, result.Violations)
	writeRows(out, "findings", w.findings.values, w.finding)
	if err := writeJSON(out, `,"licenses":`, w.describeLicenses()); err != nil {
		return err
	}
	for i, s := range w.strings.values {
		w.strings.values[i] = display.Shown(s)
	}
	if err := writeJSON(out, `,"strings":`, w.strings.values); err != nil {
		return err
	}
	return out.WriteByte('}')
}

// writeRows writes a member that is an array with one row for each item.
// An error stays in out.
func writeRows[T any](out *bufio.Writer, key string, items []T, row func([]byte, T) []byte) {
	b := []byte(`,"` + key + `":[`)
	for i, item := range items {
		if i > 0 {
			b = append(b, ',')
		}
		b = append(row(append(b, '['), item), ']')
		_, _ = out.Write(b)
		b = b[:0]
	}
	_, _ = out.Write(append(b, ']'))
}

func appendNumbers(b []byte, numbers ...int) []byte {
	for i, n := range numbers {
		if i > 0 {
			b = append(b, ',')
		}
		b = strconv.AppendInt(b, int64(n), 10)
	}
	return b
}

func (w *dataWriter) file(b []byte, f *spdx.File) []byte {
	name := strings.TrimPrefix(f.Name, "./")
	base := strings.LastIndexByte(name, '/') + 1
	licenses := w.reader.ofFile(f)
	for _, id := range licenses {
		w.licenses.add(id)
	}
	s := w.strings.add
	b = appendNumbers(b, s(name[:base]), s(name[base:]), w.packages[f.Package], s(f.LicenseConcluded),
		s(strings.Join(f.LicenseInfoInFile, ", ")), s(strings.Join(licenses, "\n")), s(f.LicenseComments),
		s(policy.Stated(f.CopyrightText)), s(f.Comment), s(strings.Join(f.Types.Names(), ", ")), s(w.reader.classOfFile(w.result, f)))
	b = append(hex.AppendEncode(append(b, `,"`...), []byte(f.Checksums.Raw(spdx.SHA1))), `",[`...)
	for i, finding := range f.Findings {
		if i > 0 {
			b = append(b, ',')
		}
		b = appendNumbers(b, w.findings.add(finding))
	}
	return append(b, ']')
}

func (w *dataWriter) finding(b []byte, f spdx.Finding) []byte {
	s := w.strings.add
	b = appendNumbers(b, s(f.License), s(f.Method.String()), int(f.StartLine), int(f.EndLine), int(f.Confidence),
		s(f.Text), s(f.Nearest), s(f.Comment))
	return strconv.AppendBool(append(b, ','), f.Quoted)
}

func (w *dataWriter) violations(files []*spdx.File, violations []policy.Violation) {
	positions := map[*spdx.File]int{} // counting from 1, as 0 is none
	for _, v := range violations {
		positions[v.File] = 0
	}
	for i, f := range files {
		if _, atFault := positions[f]; atFault {
			positions[f] = i + 1
		}
	}
	s := w.strings.add
	writeRows(w.out, "violations", violations, func(b []byte, v policy.Violation) []byte {
		return appendNumbers(b, s(string(v.Kind)), w.packages[v.Package], positions[v.File], v.Line, s(v.License), s(v.Message), s(v.Waiver),
			s(v.Status.String()))
	})
}
