package cfa

import "github.com/pals-lsp/pals/analysis/internal/book/datalog"

// Datalog returns the clauses of section 8.2 for each labelled term, as a
// program whose solution is that of [Analyse].
func (e *Expression) Datalog() (string, error) {
	w := datalog.NewWriter("E(3)/1 C(3)/1", "u", "v", "u'", "v'")
	for i, t := range e.Terms {
		if t.Kind == Constant || t.Kind == Binary || t.Kind == Unary || w.Full() {
			continue
		}
		l := Label(i + 1)
		w.Section(l.String() + ": " + e.Excerpt(l))
		switch t.Kind {
		case Variable:
			w.Clause("C(%s, u, v) <- E(%s, u, v)", l, t.Name)
		case Fn:
			w.Clause("C(%s, %s, %s) <-", l, t.Name, t.Parts[0])
		case Fun:
			w.Clause("C(%s, %s, %s) <-", l, t.Name, t.Parts[0])
			w.Clause("E(%s, %s, %s) <-", t.Self, t.Name, t.Parts[0])
		case Application:
			w.Clause("E(u', u, v) <- C(%s, u, v), C(%s, u', v')", t.Parts[1], t.Parts[0])
			w.Clause("C(%s, u, v) <- C(v', u, v), C(%s, u', v')", l, t.Parts[0])
		case If:
			w.Clause("C(%s, u, v) <- C(%s, u, v)", l, t.Parts[1])
			w.Clause("C(%s, u, v) <- C(%s, u, v)", l, t.Parts[2])
		case Let:
			w.Clause("E(%s, u, v) <- C(%s, u, v)", t.Name, t.Parts[0])
			w.Clause("C(%s, u, v) <- C(%s, u, v)", l, t.Parts[1])
		}
	}
	return w.Text()
}
