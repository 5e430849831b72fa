-- SPDX-FileCopyrightText: 2026 The spdxgen Authors
-- SPDX-License-Identifier: Apache-2.0
--
-- Turns the table "advisories" into the least of Grype's schema 6.
-- "grype db import" adds the other tables and columns.

CREATE TABLE db_metadata (build_timestamp datetime NOT NULL, model integer NOT NULL, revision integer NOT NULL, addition integer NOT NULL);
INSERT INTO db_metadata VALUES (datetime(), 6, 1, 4);

CREATE TABLE providers (id text PRIMARY KEY);
INSERT INTO providers VALUES ('debian'), ('github'), ('nvd');

CREATE TABLE operating_systems (id integer PRIMARY KEY, name text, release_id text, major_version text, minor_version text,
  label_version text, codename text, channel text);
INSERT INTO operating_systems VALUES (1, 'debian', 'debian', '12', '', '', 'bookworm', '');

-- Each advisory has two blobs: its description, and its range of versions.
CREATE TABLE blobs (id integer PRIMARY KEY, value text NOT NULL);
INSERT INTO blobs SELECT 2 * rowid, json_object('id', id) FROM advisories;
INSERT INTO blobs SELECT 2 * rowid + 1, json_object('ranges', json_array(json_object('version',
  json_object('type', CASE kind WHEN 'deb' THEN 'deb' ELSE '' END, 'constraint', '< ' || fixed)))) FROM advisories;

CREATE TABLE vulnerability_handles (id integer PRIMARY KEY, name text NOT NULL, status text NOT NULL, provider_id text NOT NULL, blob_id integer);
INSERT INTO vulnerability_handles SELECT rowid, id, 'active',
  CASE kind WHEN 'deb' THEN 'debian' WHEN 'cpe' THEN 'nvd' ELSE 'github' END, 2 * rowid FROM advisories;

CREATE TABLE packages (id integer PRIMARY KEY, ecosystem text, name text);
INSERT INTO packages SELECT min(rowid),
  CASE kind WHEN 'maven' THEN 'java-archive' WHEN 'cargo' THEN 'rust-crate' WHEN 'nuget' THEN 'dotnet' ELSE kind END, name
  FROM advisories WHERE kind != 'cpe' GROUP BY name;

CREATE TABLE affected_package_handles (id integer PRIMARY KEY, vulnerability_id integer NOT NULL, operating_system_id integer,
  package_id integer, blob_id integer);
INSERT INTO affected_package_handles SELECT a.rowid, a.rowid, CASE kind WHEN 'deb' THEN 1 END, p.id, 2 * a.rowid + 1
  FROM advisories a JOIN packages p USING (name);

CREATE TABLE cpes (id integer PRIMARY KEY, part text NOT NULL, vendor text, product text NOT NULL);
INSERT INTO cpes SELECT min(rowid), 'a', substr(name, 1, instr(name, ':') - 1), substr(name, instr(name, ':') + 1)
  FROM advisories WHERE kind = 'cpe' GROUP BY name;

CREATE TABLE affected_cpe_handles (id integer PRIMARY KEY, vulnerability_id integer NOT NULL, cpe_id integer, blob_id integer);
INSERT INTO affected_cpe_handles SELECT a.rowid, a.rowid, c.id, 2 * a.rowid + 1
  FROM advisories a JOIN cpes c ON a.name = c.vendor || ':' || c.product;
