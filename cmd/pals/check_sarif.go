package main

import (
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/syntax"
)

// An object is a piece of SARIF, whose shape the standard's schema gives.
type object = map[string]any

var sarifLevels = map[string]string{"error": "error", "warning": "warning", "information": "note", "hint": "note"}

// newSARIF is the report in SARIF 2.1.0, which code review tools read.
func newSARIF(files []fileJSON, outcomes tally) object {
	results, rules, notifications := []object{}, []object{}, []object{}
	var codes []string
	for _, file := range files {
		for _, d := range file.Diagnostics {
			if code := string(d.Code); !slices.Contains(codes, code) {
				codes, rules = append(codes, code), append(rules, sarifRule(code))
			}
			results = append(results, sarifResult(file.Path, d, slices.Index(codes, string(d.Code))))
		}
	}
	for _, message := range outcomes.unusable {
		notifications = append(notifications, object{"level": "error", "message": sarifMessage(message)})
	}
	return object{
		"$schema": "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
		"version": "2.1.0",
		"runs": []object{{
			"tool":        object{"driver": object{"name": "pals", "version": version(), "rules": rules}},
			"invocations": []object{{"executionSuccessful": len(notifications) == 0, "toolExecutionNotifications": notifications}},
			"columnKind":  "unicodeCodePoints",
			// The default leaves out the lone CR.
			"newlineSequences": []string{"\r\n", "\n", "\r"},
			"results":          results,
		}},
	}
}

func sarifRule(code string) object {
	page, _ := analysis.Explain(syntax.Code(code))
	return object{"id": code, "shortDescription": object{"text": page.Summary}, "help": object{"text": page.Markdown, "markdown": page.Markdown}}
}

func sarifResult(path string, d diagnosticJSON, rule int) object {
	related := []object{}
	for i, remark := range d.Related {
		related = append(related, object{"id": i, "message": sarifMessage(remark.Message), "physicalLocation": sarifPlace(path, remark)})
	}
	return object{
		"ruleId": d.Code, "ruleIndex": rule, "level": sarifLevels[d.Severity], "message": sarifMessage(d.Message),
		"locations": []object{{"physicalLocation": sarifPlace(path, d.remarkJSON)}}, "relatedLocations": related,
	}
}

// In a message, {0} is a placeholder and [text](1) is a link (sections 3.11.5 and 3.11.6).
var sarifEscapes = strings.NewReplacer("{", "{{", "}", "}}", "](", `\](`)

func sarifMessage(text string) object { return object{"text": sarifEscapes.Replace(text)} }

func sarifPlace(path string, at remarkJSON) object {
	uri := url.URL{Path: filepath.ToSlash(path)}
	if filepath.IsAbs(path) {
		uri.Scheme, uri.Path = "file", "/"+strings.TrimPrefix(uri.Path, "/")
	}
	return object{
		"artifactLocation": object{"uri": uri.String()},
		"region":           object{"startLine": at.Line, "startColumn": at.Column, "endLine": at.EndLine, "endColumn": at.EndColumn},
	}
}
