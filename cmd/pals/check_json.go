package main

import (
	"crypto/sha256"
	"encoding/json"
	"strings"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/syntax"
)

type reportJSON struct {
	Files []fileJSON `json:"files"`
	// Skipped counts the files in folders that are no programs.
	Skipped int `json:"skipped"`
	// Errors say which files could not be checked, and why.
	Errors []string `json:"errors"`
}

type fileJSON struct {
	Path           string           `json:"path"`
	Diagnostics    []diagnosticJSON `json:"diagnostics"`
	Checks         []checkJSON      `json:"checks"`
	Loops          []loopJSON       `json:"loops"`
	Leaks          []leakJSON       `json:"leaks"`
	Annotations    []annotationJSON `json:"annotations"`
	FullyAnnotated bool             `json:"fullyAnnotated"`
}

type diagnosticJSON struct {
	Code     syntax.Code `json:"code"`
	Severity string      `json:"severity"`
	remarkJSON
	Related []remarkJSON `json:"related"`

	// For SARIF.
	rule     string
	lineHash [sha256.Size]byte // of its first line, without white space
}

// A remarkJSON is a message about a range.
type remarkJSON struct {
	Message   string `json:"message"`
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"endLine"`
	EndColumn int    `json:"endColumn"`
}

type checkJSON struct {
	Kind    string           `json:"kind"`
	Line    int              `json:"line"`
	Column  int              `json:"column"`
	Verdict analysis.Verdict `json:"verdict"`
	Reason  string           `json:"reason,omitzero"`
	Witness *analysis.Input  `json:"witness,omitzero"`
}

type annotationJSON struct {
	Line    int             `json:"line"`
	Column  int             `json:"column"`
	Verdict string          `json:"verdict"`
	State   json.RawMessage `json:"state,omitzero"`
}

type loopJSON struct {
	Line    int             `json:"line"`
	Column  int             `json:"column"`
	Verdict string          `json:"verdict"`
	Ranking []string        `json:"ranking,omitzero"`
	Witness *analysis.Input `json:"witness,omitzero"`
}

type leakJSON struct {
	Line    int               `json:"line"`
	Column  int               `json:"column"`
	Verdict string            `json:"verdict"`
	Runs    []*analysis.Input `json:"runs,omitzero"`
}

func newReportJSON(files []fileJSON, outcomes tally) reportJSON {
	return reportJSON{Files: files, Skipped: outcomes.skipped(), Errors: append([]string{}, outcomes.unusable...)}
}

func newFileJSON(result checked) fileJSON {
	places := newLocator(result.file.Text)
	remark := func(message string, span syntax.Span) remarkJSON {
		start, end := places.position(span.Start), places.position(span.End)
		return remarkJSON{message, start.Line, start.Column, end.Line, end.Column}
	}
	file := fileJSON{Path: result.file.Path, Diagnostics: []diagnosticJSON{}, Checks: []checkJSON{}, Loops: []loopJSON{}, Leaks: []leakJSON{}}
	hashedLine, lineHash := -1, [sha256.Size]byte{}
	for _, d := range result.diagnostics {
		if line := places.lines.Index(d.Span.Start); line != hashedLine {
			hashedLine, lineHash = line, sha256.Sum256([]byte(strings.Join(strings.Fields(places.lines.Span(line).In(result.file.Text)), "")))
		}
		finding := diagnosticJSON{d.Code, d.Severity.String(), remark(d.Message, d.Span), []remarkJSON{}, d.Rule, lineHash}
		for _, related := range d.Related {
			finding.Related = append(finding.Related, remark(related.Message, related.Span))
		}
		file.Diagnostics = append(file.Diagnostics, finding)
	}
	for _, check := range result.checks {
		at := places.position(check.Span.Start)
		file.Checks = append(file.Checks, checkJSON{check.Kind, at.Line, at.Column, check.Verdict, check.Reason, check.Witness})
	}
	file.Annotations, file.FullyAnnotated = []annotationJSON{}, result.fullyAnnotated
	for _, annotation := range result.annotations {
		at := places.position(annotation.Span.Start)
		file.Annotations = append(file.Annotations, annotationJSON{at.Line, at.Column, annotation.Verdict, annotation.State})
	}
	for _, loop := range result.loops {
		at := places.position(loop.Span.Start)
		file.Loops = append(file.Loops, loopJSON{at.Line, at.Column, loop.Verdict, loop.Ranking, loop.Witness})
	}
	for _, leak := range result.leaks {
		at := places.position(leak.Span.Start)
		file.Leaks = append(file.Leaks, leakJSON{at.Line, at.Column, leak.Verdict, leak.Runs})
	}
	return file
}
