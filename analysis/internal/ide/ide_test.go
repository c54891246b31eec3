package ide_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/pals-lsp/pals/analysis/internal/engine"
	"github.com/pals-lsp/pals/analysis/internal/ide"
	"github.com/pals-lsp/pals/analysis/internal/ir"
	"github.com/pals-lsp/pals/internal/workspace"
	"github.com/pals-lsp/pals/syntax"
)

var update = flag.Bool("update", false, "rewrite the expected answers in testdata")

var defaultHover = ide.HoverOptions{Analyses: []string{"reaching-definitions", "live-variables", "signs"}}

// Each archive in testdata holds programs, each followed by questions and their answers.
// A question is "FEATURE [ARGUMENT]: TEXT", where TEXT occurs in the program and ‸ marks the cursor.
func TestFeatures(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no test data")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			var s *engine.Snapshot
			for i, file := range archive.Files {
				if language := workspace.LanguageOf(file.Name); language != "" {
					s = engine.New(string(file.Data), language, engine.Options{})
					continue
				}
				got := strings.TrimRight(answer(t, s, file.Name), "\n") + "\n"
				if diff := cmp.Diff(string(file.Data), got); diff != "" && !*update {
					t.Errorf("%s (-want +got):\n%s", file.Name, diff)
				}
				archive.Files[i].Data = []byte(got)
			}
			if *update {
				if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
					t.Fatal(err)
				}
			}
		})
	}
}

func answer(t *testing.T, s *engine.Snapshot, question string) string {
	command, place, _ := strings.Cut(question, ": ")
	feature, argument, _ := strings.Cut(command, " ")
	offset := strings.Index(s.Text(), strings.Replace(place, "‸", "", 1))
	if offset < 0 {
		t.Fatalf("%s: the text is not in the program", question)
	}
	text, err := features[feature](query{t, s, offset + max(0, strings.Index(place, "‸")), argument})
	if err != nil {
		return "error: " + err.Error()
	}
	if text == "" {
		return "nothing"
	}
	return text
}

type query struct {
	*testing.T
	s        *engine.Snapshot
	offset   int
	argument string
}

var features = map[string]func(query) (string, error){
	"hover": func(q query) (string, error) {
		page, span, err := q.hover()
		if page.IsEmpty() {
			return "", err
		}
		return "«" + span.In(q.s.Text()) + "»\n" + page.PlainText(), err
	},
	"markdown": func(q query) (string, error) {
		page, _, err := q.hover()
		return page.Markdown(func(line int) string { return fmt.Sprint("#L", line) }), err
	},
	"complete": func(q query) (string, error) {
		words, typed, err := ide.Complete(q.Context(), q.s, q.offset)
		var texts []string
		for _, word := range words {
			texts = append(texts, word.Text)
		}
		if len(words) == 0 {
			return "", err
		}
		return "«" + typed.In(q.s.Text()) + "» " + strings.Join(texts, " "), err
	},
	"definition": func(q query) (string, error) {
		spans, err := ide.Definitions(q.Context(), q.s, q.offset)
		return lines(spans, q.mark), err
	},
	"references": func(q query) (string, error) {
		roles := map[ir.Role]string{ir.Reads: "read", ir.Writes: "write", ir.Declares: "declare", ir.Binds: "bound", ir.Mentions: "mention"}
		return lines(ide.References(q.s, q.offset), func(o ide.Occurrence) string { return roles[o.Role] + " " + q.mark(o.Span) }), nil
	},
	"rename": func(q query) (string, error) {
		edits, err := ide.Rename(q.s, q.offset, q.argument)
		return apply(q.s.Text(), edits), err
	},
	"select": func(q query) (string, error) {
		return lines(ide.Selections(q.s, q.offset), func(span syntax.Span) string {
			return strings.Join(strings.Fields(span.In(q.s.Text())), " ")
		}), nil
	},
	"hints": func(q query) (string, error) {
		options := ide.HintOptions{Ranges: q.argument == "", Nodes: q.argument == "nodes"}
		hints, err := ide.Hints(q.Context(), q.s, syntax.Span{End: len(q.s.Text())}, options)
		var edits []syntax.Edit
		for _, hint := range hints {
			edits = append(edits, syntax.Edit{Span: syntax.Span{Start: hint.Offset, End: hint.Offset}, Text: "«" + hint.Label + "»"})
		}
		return apply(q.s.Text(), edits), err
	},
	"folds": func(q query) (string, error) {
		return lines(ide.Folds(q.s), func(f ide.Fold) string {
			return fmt.Sprintf("%d-%d%s", f.First+1, f.Last+1, map[bool]string{true: " comment"}[f.IsComment])
		}), nil
	},
	"symbols": func(q query) (string, error) {
		return lines(ide.Symbols(q.s), func(symbol ide.Symbol) string {
			text := fmt.Sprintf("%s (%s) %s", symbol.Name, symbol.Detail, q.mark(symbol.Span))
			for _, field := range symbol.Fields {
				text += " ." + field.Name
			}
			return text
		}), nil
	},
	"tokens": func(q query) (string, error) {
		kinds := strings.Fields("variable array record field channel exception function keyword type number string operator comment directive")
		return lines(ide.Tokens(q.s, syntax.Span{End: len(q.s.Text())}), func(token ide.Token) string {
			return kinds[token.Kind] + " " + token.Span.In(q.s.Text()) +
				map[bool]string{true: " (declared)"}[token.Declares] + map[bool]string{true: " (set)"}[token.Modifies]
		}), nil
	},
}

func (q query) hover() (ide.Page, syntax.Span, error) {
	options := defaultHover
	if q.argument != "" {
		options.Analyses = slices.DeleteFunc(strings.Split(q.argument, ","), func(name string) bool { return name == "none" })
	}
	return ide.Hover(q.Context(), q.s, q.offset, options)
}

// mark shows a span in its first line.
func (q query) mark(span syntax.Span) string {
	index := q.s.Lines().Index(span.Start)
	line, text := q.s.Lines().Span(index), q.s.Text()
	end := min(span.End, line.End)
	return fmt.Sprintf("%d: %s", index+1, strings.TrimSpace(text[line.Start:span.Start]+"«"+text[span.Start:end]+"»"+text[end:line.End]))
}

func lines[T any](items []T, write func(T) string) (text string) {
	for _, item := range items {
		text += write(item) + "\n"
	}
	return text
}

func apply(text string, edits []syntax.Edit) string {
	for _, edit := range slices.Backward(edits) {
		text = edit.Apply(text)
	}
	return text
}
