// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package filetype

import (
	"strings"

	"github.com/spdxgen/spdxgen/spdx"
)

const (
	source        = spdx.TypeSource
	binary        = spdx.TypeBinary
	archive       = spdx.TypeArchive
	application   = spdx.TypeApplication
	audio         = spdx.TypeAudio
	image         = spdx.TypeImage
	text          = spdx.TypeText
	video         = spdx.TypeVideo
	documentation = spdx.TypeDocumentation
	spdxDocument  = spdx.TypeSPDX
	other         = spdx.TypeOther
)

// typeRow gives types to keys, which are in lower case and parted by spaces. A
// row of names with source or text applies to text files, and any other to
// binary files of no known format.
type typeRow struct {
	types spdx.FileTypes
	keys  string
}

var wholeNames = []typeRow{
	{source, `makefile gnumakefile kbuild kconfig dockerfile containerfile cmakelists.txt meson.build meson_options.txt
		build workspace rakefile gemfile vagrantfile jenkinsfile justfile sconstruct sconscript podfile`},
	{text, `go.mod go.sum go.work .gitignore .gitattributes .gitmodules .dockerignore .editorconfig .mailmap .npmignore`},
}

var nameStems = []typeRow{
	{source, `makefile kbuild kconfig dockerfile containerfile`},
	{text | documentation, `readme license licence licenses unlicense copying copyright notice patents authors contributors
		credits maintainers thanks changelog changes news history install todo faq hacking contributing`},
}

var extensions = []typeRow{
	{source, `c h cc cpp cxx c++ hh hpp hxx h++ inl ipp tcc inc m mm s asm cu cuh cl glsl hlsl metal
		go rs zig d nim v sv svh vhd vhdl ada adb ads f f77 f90 f95 f03 for pas pp cob cbl
		java kt kts scala groovy gradle clj cljs cs fs fsx vb bas swift dart
		js mjs cjs jsx ts mts cts tsx vue svelte coffee html htm xhtml css scss sass less jsp asp aspx xsl xslt
		py pyi pyx pxd rb erb pl pm xs php lua tcl r jl ex exs erl hrl hs lhs ml mli el lisp scm rkt elm sol vim
		sh bash zsh ksh csh fish bat cmd ps1 psm1 vbs awk sed m4 sql
		y yy l ll proto thrift idl graphql wat dts dtsi dtso lds ld cocci rc
		mk mak am ac cmake bzl bazel gn gni gyp gypi ninja nix tf`},
	{text | documentation, `md markdown mdx rst adoc asciidoc textile org pod rdoc texi texinfo tex man`},
	{text, `txt text csv tsv log ini cfg conf config properties env lock sum patch diff po pot pem crt asc license list`},
	{text | application, `json jsonl jsonld yaml yml toml xml xsd dtd rdf plist pom csproj vcxproj ipynb map`},
	{text | image, `svg xpm xbm`},
	{binary, `o obj a lib so dll dylib ko bin fw img rom dtb efi elf pyc pyo class dex rlib syso beam`},
	{archive, `tar tgz gz bz2 xz zst lz4 lzma lzo br z zip jar 7z iso squashfs`},
	{image, `png jpg jpeg gif bmp ico cur tga pcx tif tiff webp`},
	{audio, `mp3 wav ogg opus flac aac pcm`},
	{video, `mp4 mkv webm avi mov mpg mpeg`},
}

// templateExtensions leave the type to the name before them, as in config.h.in.
var templateExtensions = []typeRow{{0, `in tmpl tpl template j2 orig bak dist example sample`}}

// mimeTypes has formats, and top-level types for the formats without a row.
var mimeTypes = []typeRow{
	{application, `application font`},
	{audio, `audio`},
	{image, `image`},
	{video, `video`},
	{text, `text message`},
	{source, `text/html application/xhtml+xml text/x-php text/javascript text/x-lua text/x-perl text/x-python text/x-ruby
		text/x-tcl text/x-shellscript`},
	{text | application, `text/xml`},
	{text | documentation, `text/rtf`},
	{binary | application, `application/x-elf application/vnd.microsoft.portable-executable application/x-mach-binary
		application/x-java-applet application/wasm application/x-bytecode.python application/vnd.nintendo.snes.rom`},
	{binary | archive | application, `application/x-archive`},
	{archive | application, `application/zip application/x-tar application/gzip application/x-bzip2 application/x-xz
		application/zstd application/lzip application/zlib application/x-7z-compressed application/vnd.rar application/x-xar
		application/x-cpio application/x-rpm application/vnd.debian.binary-package application/vnd.ms-cab-compressed
		application/x-installshield application/x-ms-installer application/x-chrome-extension`},
	{documentation | application, `application/pdf application/msword application/epub+zip application/vnd.ms-htmlhelp
		application/vnd.oasis.opendocument.text application/vnd.oasis.opendocument.presentation application/vnd.ms-powerpoint
		application/vnd.openxmlformats-officedocument.wordprocessingml.document
		application/vnd.openxmlformats-officedocument.presentationml.presentation`},
	{application, `application/vnd.oasis.opendocument.spreadsheet application/vnd.oasis.opendocument.graphics
		application/vnd.openxmlformats-officedocument.spreadsheetml.sheet`},
}

// spdxSigns tell an SPDX document by how it starts and what its head holds.
var spdxSigns = []struct {
	starts []string
	holds  string
}{
	{[]string{"SPDXVersion:", "DataLicense:", "SPDXID:", "DocumentName"}, "SPDXVersion:"},
	{[]string{"spdxVersion:", "SPDXID:", "dataLicense:", "creationInfo:", "name:", "annotations:", "comment:"}, "SPDXRef-DOCUMENT"},
	{[]string{"spdxVersion:"}, "SPDX-"},
	{[]string{"{"}, `"spdxVersion"`},
	{[]string{"{"}, `"SPDXRef-DOCUMENT"`},
	{[]string{"{"}, "spdx.org/rdf/3."},
	{[]string{"<?xml", "<rdf:", "@prefix"}, "spdx.org/rdf/terms"},
	{[]string{"<?xml", "<Document"}, "<SPDXID>"},
}

// formatStarts begin each format of text that has another type than TEXT alone:
// markup and PHP, scripts, PostScript, images, WARC, and JSON, of which RTF and
// subtitles have the start. Other text is not worth sniffing.
var formatStarts = strings.Fields(`< #! %! /* P1 P2 P3 P4 P5 P6 P7 WARC/ { [ " true false null
	0 1 2 3 4 5 6 7 8 9 -0 -1 -2 -3 -4 -5 -6 -7 -8 -9 -.` + " \ufeff")
