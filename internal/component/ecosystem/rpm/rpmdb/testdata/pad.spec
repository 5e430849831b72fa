# SPDX-FileCopyrightText: 2026 The spdxgen Authors
# SPDX-License-Identifier: Apache-2.0

Name: pad
Epoch: 2
Version: 1.4
Release: 3
Summary: Pads on the left
License: GPLv2+ and (MIT or Pad Terms)
URL: https://example.com/pad
Vendor: Example Inc.
BuildArch: noarch
AutoReqProv: no
Requires: libpad.so.1
Requires: /usr/bin/padsh
Requires: (pad-fast or pad-data)
Requires: (pad-abi1 if pad-absent)
Requires: pad(abi) = 2
Requires: /usr/bin/pad
%description
A program.

%package -n libpad
Summary: The library
License: MIT
AutoReqProv: no
Provides: libpad.so.1
%description -n libpad
A library.

%package shell
Summary: The shell
License: Zlib
AutoReqProv: no
Requires: libpad >= 2:1.0
%description shell
A shell.

%package data
Summary: Enough files for a header of several pages
License: CC0-1.0
AutoReqProv: no
%description data
Tables.

%package abi1
Summary: The old interface
License: MIT
Provides: pad(abi) = 1
%description abi1
An interface.

%package abi2
Summary: The new interface
License: MIT
Provides: pad(abi) = 2
%description abi2
An interface.

%install
cd %{buildroot}
mkdir -p usr/bin usr/lib usr/share/pad usr/share/licenses/libpad
echo pad >usr/bin/pad
ln -s pad usr/bin/lpad
echo shell >usr/bin/padsh
echo library >usr/lib/libpad.so.1
echo 'Licensed under the MIT license.' >usr/share/licenses/libpad/TERMS
for n in $(seq 100); do echo table >"usr/share/pad/table $n"; done

%files
/usr/bin/pad
/usr/bin/lpad

%files -n libpad
/usr/lib/libpad.so.1
%license /usr/share/licenses/libpad/TERMS

%files shell
/usr/bin/padsh

%files data
/usr/share/pad

%files abi1

%files abi2
