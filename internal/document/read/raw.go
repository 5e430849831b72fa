// SPDX-FileCopyrightText: 2026 The spdxgen Authors
// SPDX-License-Identifier: Apache-2.0

package read

// rawDocument is a document as written, in the shape of SPDX 2's JSON.
type rawDocument struct {
	Version      string `json:"spdxVersion" yaml:"spdxVersion"`
	Name         string `json:"name" yaml:"name"`
	Namespace    string `json:"documentNamespace" yaml:"documentNamespace"`
	CreationInfo struct {
		Creators []string `json:"creators" yaml:"creators"`
	} `json:"creationInfo" yaml:"creationInfo"`
	Describes     []string          `json:"documentDescribes" yaml:"documentDescribes"`
	Packages      []*rawPackage     `json:"packages" yaml:"packages"`
	Files         []*rawFile        `json:"files" yaml:"files"`
	Relationships []rawRelationship `json:"relationships" yaml:"relationships"`
}

type rawPackage struct {
	ID       string `json:"SPDXID" yaml:"SPDXID"`
	Name     string `json:"name" yaml:"name"`
	Version  string `json:"versionInfo" yaml:"versionInfo"`
	FileName string `json:"packageFileName" yaml:"packageFileName"`
	Code     struct {
		Value    string   `json:"packageVerificationCodeValue" yaml:"packageVerificationCodeValue"`
		Excludes []string `json:"packageVerificationCodeExcludedFiles" yaml:"packageVerificationCodeExcludedFiles"`
	} `json:"packageVerificationCode" yaml:"packageVerificationCode"`
	Checksums    []rawChecksum `json:"checksums" yaml:"checksums"`
	Concluded    string        `json:"licenseConcluded" yaml:"licenseConcluded"`
	Declared     string        `json:"licenseDeclared" yaml:"licenseDeclared"`
	Copyright    string        `json:"copyrightText" yaml:"copyrightText"`
	Comment      string        `json:"comment" yaml:"comment"`
	ExternalRefs []rawRef      `json:"externalRefs" yaml:"externalRefs"`
	HasFiles     []string      `json:"hasFiles" yaml:"hasFiles"`

	files []*rawFile // those that follow it in tag:value
	line  int
}

type rawFile struct {
	ID        string        `json:"SPDXID" yaml:"SPDXID"`
	Name      string        `json:"fileName" yaml:"fileName"`
	Checksums []rawChecksum `json:"checksums" yaml:"checksums"`
	Concluded string        `json:"licenseConcluded" yaml:"licenseConcluded"`
	Licenses  []string      `json:"licenseInfoInFiles" yaml:"licenseInfoInFiles"`
	Copyright string        `json:"copyrightText" yaml:"copyrightText"`
	Comment   string        `json:"comment" yaml:"comment"`

	line int
}

type rawChecksum struct {
	Algorithm string `json:"algorithm" yaml:"algorithm"`
	Value     string `json:"checksumValue" yaml:"checksumValue"`

	line int
}

type rawRef struct {
	Type    string `json:"referenceType" yaml:"referenceType"`
	Locator string `json:"referenceLocator" yaml:"referenceLocator"`
}

type rawRelationship struct {
	From string `json:"spdxElementId" yaml:"spdxElementId"`
	Type string `json:"relationshipType" yaml:"relationshipType"`
	To   string `json:"relatedSpdxElement" yaml:"relatedSpdxElement"`
}
