// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spdxgen/spdxgen"
	"github.com/spdxgen/spdxgen/detect"
	"github.com/spdxgen/spdxgen/internal/command/explain"
	"github.com/spdxgen/spdxgen/scan"
	"github.com/spdxgen/spdxgen/spdx"
)

var explainFormats = []string{"text", "json"}

func explainCommand() command {
	return command{
		name: "explain", args: []string{"PATH"}, action: runExplain, opens: scan.PackageArchives, explains: true,
		summary: "show how the license of a file or a package was reached",
		details: `For a file, shows each finding with its lines, role and rule, the words that
differ from the listed text, what is concluded, and the copyrights. For a folder
or an archive, shows each piece of evidence for the package's license, and what
became of it. PATH may be -.

Examples:
  spdxgen explain vendor/foo/LICENSE
  spdxgen explain --format json main.c
  spdxgen explain zlib-1.3.1.tar.gz`,
		options: slices.Concat(outputOptions("explain", explainFormats), inputOptions(), analysisOptions(), limitOptions(), generalOptions()),
	}
}

func runExplain(ctx context.Context, s *settings, args []string) error {
	targets, err := s.targets(explainFormats, args...)
	if err != nil {
		return err
	}
	if len(targets) > 1 {
		return fmt.Errorf("explain writes one output, not %d", len(targets))
	}
	file := os.Stdin
	if args[0] != stdinName {
		if file, err = os.Open(args[0]); err != nil {
			return err
		}
		defer func() { _ = file.Close() }()
	}
	content := bufio.NewReader(file)
	doc, err := s.packageToExplain(ctx, args[0], file, content, targets)
	if err != nil {
		return err
	}
	return writeTargets(ctx, targets, func(w io.Writer, t target) error {
		if doc != nil {
			return explain.WritePackages(w, args[0], doc, t.format == "json")
		}
		return explain.Write(w, args[0], content, t.format == "json", s.Scan.Detection())
	})
}

// packageToExplain scans a folder or an archive. It returns nil for any other
// file, and leaves its content unread.
func (s *settings) packageToExplain(ctx context.Context, name string, file *os.File, content *bufio.Reader, targets []target) (*spdx.Document, error) {
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if !info.IsDir() && !isArchive(name, content) {
		return nil, nil
	}
	// A stream cannot be opened again.
	if name == stdinName || !info.IsDir() && !info.Mode().IsRegular() {
		result, err := spdxgen.GenerateFrom(ctx, content, s.Options)
		if err != nil {
			return nil, err
		}
		s.warn(result.Warnings)
		return result.Document, nil
	}
	result, err := s.generate(ctx, name, targets)
	if err != nil {
		return nil, err
	}
	// A compressed file, or an archive of a kind that cannot be opened, is one file.
	if doc := result.Document; len(doc.Files) != 1 || doc.Files[0].Checksums != doc.Packages[0].Checksums {
		return doc, nil
	}
	return nil, nil
}

func isArchive(name string, content *bufio.Reader) bool {
	head, _ := content.Peek(content.Size()) // an error comes again when the content is read
	found := detect.New(detect.Options{}).Detect(name, head)
	return !found.Searched && found.Types&spdx.TypeArchive != 0
}
