// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Command compare runs our library and go-license-detector on that module's own
// data set, the license files and READMEs of popular repositories. It prints for
// how many projects each names a license, the CPU time of each, and every
// project on which they disagree.
//
// Each side runs in a process of its own, on the same unpacked folders. Our
// library runs without the second opinion.
package main

import (
	"archive/zip"
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/go-enry/go-license-detector/v4/licensedb"
	"github.com/go-enry/go-license-detector/v4/licensedb/filer"

	"github.com/spdxgen/spdxgen"
	"github.com/spdxgen/spdxgen/spdx"
)

// answers holds each project's license, or "" if none was found.
type answers map[string]string

var sides = map[string]func(folder string) (string, error){"spdxgen": declared, "go-license-detector": detected}

func main() {
	log.SetFlags(0)
	log.SetPrefix("compare: ")
	side := flag.String("side", "", "run only this side, on the projects in the folder that follows, and print JSON")
	flag.Parse()
	var err error
	if license, ok := sides[*side]; ok {
		err = answer(license, flag.Arg(0))
	} else {
		err = compare()
	}
	if err != nil {
		log.Fatal(err)
	}
}

func declared(folder string) (string, error) {
	result, err := spdxgen.Generate(context.Background(), folder, spdxgen.Options{})
	if err != nil {
		return "", err
	}
	license := result.Document.Packages[0].LicenseDeclared
	if license == "NONE" || license == "NOASSERTION" {
		return "", nil
	}
	return license, nil
}

// detected returns the detector's most confident matches, as a choice.
func detected(folder string) (string, error) {
	files, err := filer.FromDirectory(folder)
	if err != nil {
		return "", err
	}
	defer files.Close()
	matches, err := licensedb.Detect(files)
	if errors.Is(err, licensedb.ErrNoLicenseFound) {
		return "", nil
	}
	var best []string
	var confidence float32
	for _, id := range slices.Sorted(maps.Keys(matches)) {
		if c := matches[id].Confidence; c > confidence {
			best, confidence = nil, c
		} else if c < confidence {
			continue
		}
		best = append(best, strings.TrimPrefix(id, "deprecated_"))
	}
	return strings.Join(best, " OR "), err
}

func answer(license func(string) (string, error), root string) error {
	projects, err := os.ReadDir(root)
	if err != nil {
		return err
	}
	all := answers{}
	for _, p := range projects {
		if all[p.Name()], err = license(filepath.Join(root, p.Name())); err != nil {
			return err
		}
	}
	return json.NewEncoder(os.Stdout).Encode(all)
}

func compare() error {
	root, err := os.MkdirTemp("", "spdxgen-compare")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(root) }()
	if err := unpack(root); err != nil {
		return err
	}
	ours, ourTime, err := run("spdxgen", root)
	if err != nil {
		return err
	}
	theirs, theirTime, err := run("go-license-detector", root)
	if err != nil {
		return err
	}
	var ourCount, unlisted, theirCount, agreed int
	for _, project := range slices.Sorted(maps.Keys(ours)) {
		our, their := listedIn(ours[project]), listedIn(theirs[project])
		if ours[project] != "" {
			ourCount++
		}
		if ours[project] != "" && len(our) == 0 {
			unlisted++
		}
		if theirs[project] != "" {
			theirCount++
		}
		if slices.ContainsFunc(our, func(id string) bool { return slices.Contains(their, id) }) {
			agreed++
		} else if ours[project] != theirs[project] {
			fmt.Printf("%s\tspdxgen: %s\tgo-license-detector: %s\n", project, ours[project], theirs[project])
		}
	}
	fmt.Printf("projects: %d; both name the same license for %d\n", len(ours), agreed)
	fmt.Printf("spdxgen:             %d with a license (%d only a LicenseRef), %.1f CPU s\n", ourCount, unlisted, ourTime.Seconds())
	fmt.Printf("go-license-detector: %d with a license, %.1f CPU s, %.1f times as long\n", theirCount, theirTime.Seconds(), theirTime.Seconds()/ourTime.Seconds())
	return nil
}

func unpack(root string) error {
	module, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/go-enry/go-license-detector/v4").Output()
	if err != nil {
		return fmt.Errorf("finding the detector's module with go list: %w", err)
	}
	archive, err := zip.OpenReader(filepath.Join(strings.TrimSpace(string(module)), "licensedb", "dataset.zip"))
	if err != nil {
		return err
	}
	return errors.Join(os.CopyFS(root, archive), archive.Close())
}

func run(side, root string) (answers, time.Duration, error) {
	self, err := os.Executable()
	if err != nil {
		return nil, 0, err
	}
	command := exec.Command(self, "-side", side, root)
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err != nil {
		return nil, 0, fmt.Errorf("%s: %w", side, err)
	}
	var all answers
	err = json.Unmarshal(output, &all)
	return all, command.ProcessState.UserTime() + command.ProcessState.SystemTime(), err
}

// listedIn returns the listed licenses of an expression. It drops -only and
// -or-later, which the detector does not tell apart.
func listedIn(expression string) []string {
	e, _ := spdx.ParseExpression(expression)
	var ids []string
	for _, leaf := range e.Leaves() {
		if _, ok := spdx.LookupLicense(leaf.License); ok {
			ids = append(ids, strings.TrimSuffix(strings.TrimSuffix(leaf.License, "-only"), "-or-later"))
		}
	}
	return ids
}
