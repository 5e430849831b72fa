// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Package componenttest runs the cases of ecosystems. Only tests import it.
//
// A case is a txtar file with the expected inventory on top and a tree below.
// A name "a -> b" is a symbolic link, a file named *.gz is compressed, and a
// file named "archive" or "folder" gives the tree's kind and holds its name. A file
// whose first line is "executable" is probed as one. Its other lines are its
// strings, or "note: JSON" or "crates: JSON".
package componenttest

import (
	"bytes"
	"compress/gzip"
	"compress/zlib"
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/spdxgen/spdxgen/internal/component"
	"github.com/spdxgen/spdxgen/internal/component/resolve"
	"github.com/spdxgen/spdxgen/internal/component/value"
	"github.com/spdxgen/spdxgen/internal/find/library"
	"github.com/spdxgen/spdxgen/internal/find/probe"
	"github.com/spdxgen/spdxgen/internal/find/probe/program"
	"github.com/spdxgen/spdxgen/scan"
)

var update = flag.Bool("update", false, "rewrite the expected results in testdata")

// Cases returns the cases that match some patterns, by their paths.
func Cases(tb testing.TB, patterns ...string) map[string]*txtar.Archive {
	var names []string
	for _, pattern := range patterns {
		matched, _ := filepath.Glob(pattern)
		names = append(names, matched...)
	}
	all := map[string]*txtar.Archive{}
	for _, name := range names {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			tb.Fatal(err)
		}
		all[name] = archive
	}
	if len(all) == 0 {
		tb.Fatal("testdata holds no case")
	}
	return all
}

// TreeOf does what a scan would: it keeps only the content that Wants asks for.
func TreeOf(files []txtar.File) *scan.Tree {
	tree := &scan.Tree{Kind: scan.Directory}
	for _, f := range files {
		if link, target, ok := strings.Cut(f.Name, " -> "); ok {
			tree.Omitted = append(tree.Omitted, scan.Omission{Name: link, Reason: scan.Symlink, Detail: target})
			continue
		}
		if kind, ok := map[string]scan.Kind{"archive": scan.Archive, "folder": scan.Directory}[f.Name]; ok {
			tree.Kind = kind
			tree.Name = strings.TrimSpace(string(f.Data))
			continue
		}
		if strings.HasSuffix(f.Name, ".gz") {
			var packed bytes.Buffer
			w := gzip.NewWriter(&packed)
			_, _ = w.Write(f.Data)
			_ = w.Close()
			f.Data = packed.Bytes()
		}
		file := &scan.File{Name: f.Name, Size: int64(len(f.Data))}
		if text, isExecutable := strings.CutPrefix(string(f.Data), executableLine); isExecutable {
			file.Marks = marksOf(f.Name, text)
		}
		if resolve.Wants(f.Name) {
			file.Content = f.Data
		}
		probes := probe.Start([]probe.Probe{library.Probe}, f.Name, f.Data)
		probes.Take(f.Data)
		file.Marks = append(file.Marks, probes.Marks()...)
		tree.Files = append(tree.Files, file)
	}
	slices.SortFunc(tree.Files, func(a, b *scan.File) int { return strings.Compare(a.Name, b.Name) })
	return tree
}

const executableLine = "executable\n"

// marksOf probes an executable that has each line of text as a string.
func marksOf(name, text string) []probe.Mark {
	const noteStart = "\x7e\x1a\xfe\xcaFDO\x00"
	content := []byte("\x7fELF")
	for line := range strings.SplitSeq(text, "\n") {
		content = append(content, 0)
		if list, isList := strings.CutPrefix(line, "crates: "); isList {
			var packed bytes.Buffer
			w := zlib.NewWriter(&packed)
			_, _ = w.Write([]byte(list))
			_ = w.Close()
			line = packed.String()
		} else if note, isNote := strings.CutPrefix(line, "note: "); isNote {
			line = noteStart + note
		}
		content = append(content, line...)
	}
	run := probe.Start([]probe.Probe{program.Probe}, name, content)
	run.Take(content)
	return run.Marks()
}

// Describe writes an inventory as a case has it.
func Describe(inventory *component.Inventory) string {
	var b strings.Builder
	title := func(c *component.Component) string {
		if c == inventory.Root {
			return strings.TrimSpace("root: " + c.Name + " " + c.Version)
		}
		return strings.TrimSpace(c.Name + " " + c.Version)
	}
	how := map[bool]string{true: ", indirectly"}
	field := func(key string, values ...string) {
		if value := strings.Join(values, ", "); value != "" {
			fmt.Fprintf(&b, "  %s: %s\n", key, strings.ReplaceAll(value, "\n", `\n`))
		}
	}
	for _, c := range append([]*component.Component{inventory.Root}, inventory.Components...) {
		fmt.Fprintln(&b, title(c))
		field("purl", c.PURL)
		field("cpe", c.CPEs...)
		field("license", c.License)
		field("license from", c.LicenseSource)
		field("license text", c.LicenseText)
		field("license guess", c.LicenseGuess)
		field("usual license", c.UsualLicense)
		for _, l := range c.ExtractedLicenses {
			field("extracted", l.Name, l.Text)
		}
		field("license files", c.LicenseFiles...)
		field("supplier", c.Supplier.String())
		field("originator", c.Originator.String())
		field("home", c.HomePage)
		field("download", c.DownloadLocation)
		field("summary", c.Summary)
		for algorithm, digest := range c.Checksums.All() {
			field("checksum", algorithm.String(), fmt.Sprintf("%.4x", digest))
		}
		field("comment", c.Comment)
		if c.FirstParty {
			field("is", "first party")
		}
		if c.Development {
			field("is", "for development")
		}
		field("dir", c.Dir)
		field("files", c.Files...)
		field("linked into", c.LinkedInto...)
		if c.Parent != nil && c.Parent != inventory.Root {
			field("parent", title(c.Parent))
		}
		for _, d := range c.DependsOn {
			field("needs"+how[c.Indirect[d]], title(d))
		}
		for _, d := range c.DevDependsOn {
			field("needs in development"+how[c.Indirect[d]], title(d))
		}
	}
	for _, warning := range inventory.Warnings {
		fmt.Fprintln(&b, "warning:", warning)
	}
	for _, name := range slices.Sorted(maps.Keys(inventory.Unread)) {
		fmt.Fprintln(&b, "unread:", name)
	}
	// A LicenseRef's id is another package's concern.
	return value.Pattern(`LicenseRef-[\w.-]+`)().ReplaceAllString(b.String(), "LicenseRef-…")
}

// ParseTree returns the tree of a text in txtar format.
func ParseTree(text string) *scan.Tree { return TreeOf(txtar.Parse([]byte(text)).Files) }

// Run reads each case in the folder testdata, and compares the inventory with the
// text on top. With -update it rewrites that text.
func Run(t *testing.T) {
	for name, c := range Cases(t, "testdata/*.txtar") {
		t.Run(filepath.Base(name), func(t *testing.T) {
			tree := TreeOf(c.Files)
			inventory := resolve.Read(tree, resolve.Options{})
			Check(t, tree, inventory)
			// -update must not turn a broken sample into a test of the warning.
			if got := Describe(inventory); strings.HasPrefix(filepath.Base(name), "lock-") && strings.Contains(got, "\nunread: ") {
				t.Fatalf("the sample is not read:\n%s", got)
			}
			if *update {
				c.Comment = []byte(Describe(inventory))
				if err := os.WriteFile(name, txtar.Format(c), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			if diff := cmp.Diff(string(c.Comment), Describe(inventory)); diff != "" {
				t.Errorf("-want +got:\n%s", diff)
			}
		})
	}
}
