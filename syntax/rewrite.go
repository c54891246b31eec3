package syntax

import (
	"slices"

	"github.com/pals-lsp/pals/internal/scan"
)

// A rewriter translates, word by word, the notations of other courses and books: the WHILE
// language, a program between `begin` and `end`, and `|` between guarded commands.
type rewriter struct {
	language Language
	text     string
	tokens   []scan.Token // without comments
	inGuard  bool         // of a guarded command, or in an annotation or `assume`: wherever | means "or"
	open     []construct
	edits    []Edit // in order
	found    []notation
}

// A construct is one that waits for its end.
type construct struct {
	word      string // while, if or begin; or "ours"
	condition string // of an `if` that has had no `else`
}

func rewrite(file *File) *rewriter {
	r := &rewriter{language: file.Language, text: file.Text}
	r.tokens = slices.DeleteFunc(slices.Collect(scan.Tokens(file.Text)), func(t scan.Token) bool { return t.Kind == scan.Comment })
	for i := 0; i < len(r.tokens); i++ {
		i = r.token(i)
	}
	return r
}

func (r *rewriter) at(i int) scan.Token {
	if i < 0 || i >= len(r.tokens) {
		return scan.Token{}
	}
	return r.tokens[i]
}

// token rewrites what starts at the ith token, and returns the last one that it took.
func (r *rewriter) token(i int) int {
	word, next := r.at(i).Text, r.at(i+1)
	framed := len(r.open) > 0 && r.open[0].word == "begin"
	if next.Kind == scan.Becomes || next.Kind == scan.Question || next.Text == "=" {
		return i // a name, however it is spelt
	}
	switch {
	case i == 0 && (word == "begin" || word == "program") && r.endsWithEnd():
		r.note(i, "`"+word+" … end` around the program", "the commands alone, as in `x := 1; write x`", "the statements alone, as in `int x; write x;`")
		r.open = append(r.open, construct{word: "begin"})
		r.remove(i, i)
	case framed && word == "print":
		r.replace(i, i, "write", "write")
	case framed && next.Kind == scan.Colon && r.at(i+2).Text == "int" && (r.at(i+3).Text == ";" || r.at(i+3).Text == ","):
		if r.language == GCL {
			r.remove(i, i+3)
		} else {
			r.replace(i, i+3, "", "int "+word+";")
		}
		return i + 3
	case word == "while" || word == "if" || word == "do" && r.language == GCL:
		return r.header(i)
	case word == "else" && r.inside("if"):
		r.otherwise(i)
	case slices.Contains([]string{"end", "od", "fi", "done", "endwhile", "endif"}, word) && r.mayEnd(i):
		return r.end(i)
	case r.language == GCL:
		r.bar(i)
	}
	return i
}

func (r *rewriter) endsWithEnd() bool {
	last := len(r.tokens) - 1
	return r.at(last).Text == "end" || r.at(last-1).Text == "end"
}

func (r *rewriter) inside(word string) bool {
	return len(r.open) > 0 && r.open[len(r.open)-1].word == word
}

// mayEnd tells a closer from a variable of its name, which follows an operator.
func (r *rewriter) mayEnd(i int) bool {
	follows := []scan.Kind{scan.Word, scan.Digits, scan.Quoted, scan.Semicolon, scan.Hash, scan.RightParen, scan.RightBracket, scan.RightBrace}
	return len(r.open) > 0 && (slices.Contains(follows, r.at(i-1).Kind) || r.at(i).NewLine) && !isCommandWord(r.at(i-1).Text)
}

// header rewrites `while b do` or `if b then`.
func (r *rewriter) header(i int) int {
	word := r.at(i).Text
	last := i + 1
	for !slices.Contains([]string{"", "do", "then", "while", "if", "->", ";", ":=", "{"}, r.at(last).Text) {
		last++
	}
	// In MicroC, `while (b) do …` may open a loop of ours inside another.
	nested := r.language == MicroC && r.at(i+1).Text == "(" && r.at(last-1).Text == ")" && r.found == nil
	if last == i+1 || r.at(last).Text != map[string]string{"while": "do", "if": "then"}[word] || word == "while" && nested {
		if r.inGuard = true; r.language == GCL && word != "while" {
			r.open = append(r.open, construct{word: "ours"})
		}
		return i
	}
	condition := r.at(i + 1).Span.To(r.at(last - 1).Span).In(r.text)
	if word == "while" {
		r.note(i, "`while b do … end`", "`do b -> … od`", "`while (b) { … }`")
		r.replace(i, last, "do "+condition+" ->", "while ("+condition+") {")
		condition = ""
	} else {
		r.note(i, "`if b then … else … end`", "`if b -> … [] !b -> … fi`", "`if (b) { … } else { … }`")
		r.replace(i, last, "if "+condition+" ->", "if ("+condition+") {")
	}
	r.open, r.inGuard = append(r.open, construct{word, condition}), false
	return last
}

func (r *rewriter) otherwise(i int) {
	top := &r.open[len(r.open)-1]
	r.terminate(i)
	r.replace(i, i, "[] !("+top.condition+") ->", "} else {")
	top.condition = ""
}

// end rewrites the closer of the innermost construct.
func (r *rewriter) end(i int) (last int) {
	top, last := r.open[len(r.open)-1], i
	r.open = r.open[:len(r.open)-1]
	if next := r.at(i + 1); !next.NewLine && (next.Text == top.word || top.word == "begin" && next.Kind != scan.EOF) { // `end if`, `end.`
		last++
	}
	if top.word == "ours" {
		return i
	}
	switch r.terminate(i); {
	case top.word == "begin":
		r.remove(i, last)
	case top.word == "while":
		r.replace(i, last, "od", "}")
	case top.condition != "":
		r.replace(i, last, "[] !("+top.condition+") -> skip fi", "}")
	default:
		r.replace(i, last, "fi", "}")
	}
	return last
}

// terminate gives the statement before the ith token the `;` that MicroC wants, or takes away the one that the course tools reject.
func (r *rewriter) terminate(i int) {
	before := r.at(i - 1)
	switch rewritten := len(r.edits) > 0 && r.edits[len(r.edits)-1].Span.End >= before.Span.End; {
	case rewritten:
	case r.language == GCL && before.Kind == scan.Semicolon:
		r.edits = append(r.edits, Edit{before.Span, ""})
	case r.language == MicroC && before.Kind != scan.Semicolon && before.Kind != scan.RightBrace:
		r.edits = append(r.edits, Edit{Span{Start: before.Span.End, End: before.Span.End}, ";"})
	}
}

// bar rewrites a | that follows a command and leads a guard.
func (r *rewriter) bar(i int) {
	switch token := r.at(i); token.Text {
	case "[]", "{", "assume", "assert":
		r.inGuard = true
	case "->", ";", "}":
		r.inGuard = false
	case "|", "||":
		if r.inGuard || !r.inside("ours") {
			return
		}
		r.inGuard = true
		last := i
		for !slices.Contains([]string{"", "->", ";", ":=", "[]", "fi", "od"}, r.at(last).Text) {
			last++
		}
		if r.at(last).Kind == scan.Arrow {
			r.note(i, "`"+token.Text+"` between guarded commands", "`[]`, as in `if b1 -> C1 [] b2 -> C2 fi`", "")
			r.replace(i, i, "[]", "")
		}
	}
}

func (r *rewriter) note(i int, theirs, gcl, microC string) {
	if !slices.ContainsFunc(r.found, func(n notation) bool { return n.theirs == theirs }) {
		r.found = append(r.found, notation{r.at(i).Span, theirs, map[Language]string{GCL: gcl, MicroC: microC}})
	}
}

func (r *rewriter) replace(first, last int, gcl, microC string) {
	edit := Edit{r.at(first).Span.To(r.at(last).Span), gcl}
	if r.language == MicroC {
		edit.Text = microC
	}
	r.edits = append(r.edits, edit)
}

// remove takes some tokens away, with the white space after them.
func (r *rewriter) remove(first, last int) {
	r.edits = append(r.edits, Edit{Span: Span{Start: r.at(first).Span.Start, End: scan.At(r.text, r.at(last).Span.End).Span.Start}})
}
