package main

import (
	"crypto/sha256"
	"fmt"
	"net/url"
	"path/filepath"
	"strings"

	"github.com/pals-lsp/pals/internal/workspace"
)

// An object is a piece of SARIF, whose shape the standard's schema gives.
type object = map[string]any

var sarifLevels = map[string]string{"error": "error", "warning": "warning", "information": "note", "hint": "note"}

// newSARIF is the report in SARIF 2.1.0, which code review tools read.
func newSARIF(files []fileJSON, outcomes tally) object {
	results, notifications, rules := []object{}, []object{}, newSARIFRules()
	for _, file := range files {
		artifact, seen := sarifArtifact(file.Path), map[string]int{}
		for _, d := range file.Diagnostics {
			index := rules.indexOf(d)
			result := sarifResult(artifact, d)
			result["ruleId"], result["ruleIndex"] = rules.list[index]["id"], index
			// A finding keeps its identity while its own line does, wherever that moves.
			hash := fmt.Sprintf("%.8x", sha256.Sum256(fmt.Appendf(nil, "%s %x", result["ruleId"], d.lineHash)))
			seen[hash]++
			result["partialFingerprints"] = object{"primaryLocationLineHash": fmt.Sprintf("%s:%d", hash, seen[hash])}
			results = append(results, result)
		}
	}
	for _, message := range outcomes.unusable {
		notifications = append(notifications, object{"level": "error", "message": sarifMessage(message)})
	}
	return object{
		"$schema": "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
		"version": "2.1.0",
		"runs": []object{{
			"tool":        object{"driver": object{"name": "pals", "version": version(), "rules": rules.list}},
			"invocations": []object{{"executionSuccessful": len(notifications) == 0, "toolExecutionNotifications": notifications}},
			"columnKind":  "unicodeCodePoints",
			// The default leaves out the lone CR.
			"newlineSequences": []string{"\r\n", "\n", "\r"},
			"results":          results,
		}},
	}
}

// sarifResult links each related location from the message, for GitHub shows no others.
func sarifResult(artifact object, d diagnosticJSON) object {
	related, text := []object{}, sarifEscapes.Replace(d.Message)
	for i, remark := range d.Related {
		related = append(related, object{"id": i + 1, "message": sarifMessage(remark.Message), "physicalLocation": sarifPlace(artifact, remark)})
		text += fmt.Sprintf("\n[%s](%d)", sarifLinkEscapes.Replace(remark.Message), i+1)
	}
	return object{
		"level": sarifLevels[d.Severity], "message": object{"text": text},
		"locations": []object{{"physicalLocation": sarifPlace(artifact, d.remarkJSON)}}, "relatedLocations": related,
	}
}

// In a message, {0} is a placeholder and [text](1) is a link (sections 3.11.5 and 3.11.6).
var (
	sarifEscapes     = strings.NewReplacer("{", "{{", "}", "}}", "](", `\](`)
	sarifLinkEscapes = strings.NewReplacer("{", "{{", "}", "}}", "[", `\[`, "]", `\]`, `\`, `\\`)
)

func sarifMessage(text string) object { return object{"text": sarifEscapes.Replace(text)} }

func sarifPlace(artifact object, at remarkJSON) object {
	return object{
		"artifactLocation": artifact,
		"region":           object{"startLine": at.Line, "startColumn": at.Column, "endLine": at.EndLine, "endColumn": at.EndColumn},
	}
}

// sarifArtifact names a file from the root of its repository, where it has one, and otherwise as the user did.
func sarifArtifact(path string) object {
	if way, ok := workspace.FromRepositoryRoot(path); ok {
		return object{"uri": (&url.URL{Path: filepath.ToSlash(way)}).String(), "uriBaseId": "%SRCROOT%"}
	}
	address := url.URL{Path: filepath.ToSlash(path)}
	if filepath.IsAbs(path) {
		address.Scheme, address.Path = "file", "/"+strings.TrimPrefix(address.Path, "/")
	}
	return object{"uri": address.String()}
}
