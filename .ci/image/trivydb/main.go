// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

// Trivydb writes the advisories on its standard input into the database of
// Trivy's schema 2 that its argument names. Each line is an id, a kind, a name and
// the version with the fix, with tabs between them.
package main

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"log"
	"os"
	"strings"

	"go.etcd.io/bbolt"
)

// buckets are Trivy's for each kind of advisory. It has none for CPEs.
var buckets = map[string]string{"deb": "debian 12", "maven": "maven::Test", "cargo": "cargo::Test", "nuget": "nuget::Test"}

func main() {
	if err := write(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func write(path string) error {
	reader := csv.NewReader(os.Stdin)
	reader.Comma = '\t'
	rows, err := reader.ReadAll()
	if err != nil {
		return err
	}
	db, err := bbolt.Open(path, 0o600, nil)
	if err != nil {
		return err
	}
	err = db.Update(func(tx *bbolt.Tx) (err error) {
		for _, row := range rows {
			if buckets[row[1]] != "" {
				err = errors.Join(err, add(tx, row[0], row[1], row[2], row[3]))
			}
		}
		return err
	})
	return errors.Join(err, db.Close())
}

func add(tx *bbolt.Tx, id, kind, name, fixed string) error {
	advisory := map[string]any{"VulnerableVersions": []string{"<" + fixed}}
	if kind == "deb" {
		advisory = map[string]any{"FixedVersion": fixed}
	}
	if kind == "nuget" {
		name = strings.ToLower(name)
	}
	value, err := json.Marshal(advisory)
	if err != nil {
		return err
	}
	details, err := tx.CreateBucketIfNotExists([]byte("vulnerability"))
	if err != nil {
		return err
	}
	if err := details.Put([]byte(id), []byte(`{"Severity": "LOW"}`)); err != nil {
		return err
	}
	source, err := tx.CreateBucketIfNotExists([]byte(buckets[kind]))
	if err != nil {
		return err
	}
	ofPackage, err := source.CreateBucketIfNotExists([]byte(name))
	if err != nil {
		return err
	}
	return ofPackage.Put([]byte(id), value)
}
