#!/usr/bin/env bash
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0
#
# make.sh DIR: builds pad.spec with Debian's rpm, sqlite3 and db-util, and writes
#
#   DIR/rpms/          the packages
#   DIR/root/          a root file system with all of them installed
#   DIR/berkeley/      its database as a Berkeley DB
#   DIR/databases.tgz  the databases, for the tests here
#
# wal/ in that archive was copied while a transaction that removes pad-abi1 was
# committed to the log alone.
set -euo pipefail

spec=$(realpath "$(dirname "$0")/pad.spec")
mkdir -p "$1"
cd "$1"
mkdir rpms root berkeley wal sqlite
rpmbuild --quiet -bb --define "_topdir $PWD/build" --define "_rpmdir $PWD/rpms" --define '_buildhost example.com' \
  --define '_build_name_fmt %%{NAME}.rpm' "$spec"
rpm --root "$PWD/root" --dbpath /var/lib/rpm --install rpms/*.rpm

cp root/var/lib/rpm/rpmdb.sqlite sqlite/
cp sqlite/rpmdb.sqlite open.sqlite
sqlite3 open.sqlite >/dev/null <<'SQL'
PRAGMA journal_mode = WAL;
DELETE FROM Packages WHERE hnum = (SELECT hnum FROM Name WHERE key = 'pad-abi1');
.system cp open.sqlite wal/rpmdb.sqlite && cp open.sqlite-wal wal/rpmdb.sqlite-wal
SQL

{
  printf 'VERSION=3\nformat=bytevalue\ntype=hash\ndb_pagesize=4096\ndb_lorder=1234\nHEADER=END\n 00000000\n 06000000\n'
  sqlite3 open.sqlite "ATTACH 'sqlite/rpmdb.sqlite' AS whole;
    SELECT printf(' %02x000000', hnum) || char(10) || ' ' || lower(hex(blob)) FROM whole.Packages"
  echo DATA=END
} | db_load berkeley/Packages

tar --owner 0 --group 0 -czf databases.tgz sqlite/rpmdb.sqlite wal/* berkeley/Packages
