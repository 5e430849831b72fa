#!/bin/sh
# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0

# Makes the packages in the working folder, with dpkg-deb, rpmbuild and 7z.
set -eu
out=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

mkdir -p root/opt/w
(
	cd root/opt/w
	echo one >a && ln a b && ln -s a link
	: >empty && ln empty empty2
	seq 3000 >lines
)

seven() {
	name=$1 && shift
	rm -f "$out/$name" && (cd root && 7z a -snl "$@" "$out/$name" opt >/dev/null)
}
seven solid.7z
seven ppmd.7z -m0=ppmd -ms=off -mhc=off
seven stored.7z -m0=copy
seven encrypted.7z -psecret
seven encrypted-names.7z -psecret -mhe=on
seven deflate64.7z -m0=deflate64

cat >w.spec <<SPEC
Name: w
Version: 1.2
Release: 3
Summary: A sample
License: MIT
BuildArch: noarch
%description
A sample.
%install
cp -a $work/root/opt %{buildroot}/
%files
/opt/w
%ghost /opt/ghost
SPEC
for kind in gz xz zst lz; do
	rpmbuild --quiet -bb w.spec --define "_topdir $work/rpm" --define "_buildhost example.test" \
		--define "_binary_payload w2.${kind}dio"
	mv rpm/RPMS/noarch/*.rpm "$out/$kind.rpm"
done

mkdir root/DEBIAN
printf 'Package: w\nVersion: 1.2-3\nArchitecture: all\nMaintainer: Example <w@example.test>\nDescription: A sample\n' >root/DEBIAN/control
for kind in gzip xz zstd; do
	dpkg-deb --root-owner-group -Z$kind --build root "$out/$kind.deb" >/dev/null
done
