package layout

import (
	"flag"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var update = flag.Bool("update", false, "rewrite testdata/exports.golden")

// budget is the most declarations that the public packages may export. Fields are pinned, but not counted.
const budget = 300

// TestExports pins the Go API. Adding a line is a promise (run with -update);
// changing or removing one breaks somebody.
func TestExports(t *testing.T) {
	const path = "testdata/exports.golden"
	api := loadAPI(t, "analysis", "lsp", "syntax")
	for _, p := range api.packages {
		for _, name := range p.Scope().Names() {
			if object := p.Scope().Lookup(name); object.Exported() {
				api.declare(p.Name(), object)
			}
		}
	}
	if t.Logf("%d declarations", api.count); api.count > budget {
		t.Errorf("%d declarations are exported, and the budget is %d", api.count, budget)
	}
	if *update {
		if err := os.WriteFile(path, []byte(api.text.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(path)
	if diff := cmp.Diff(string(want), api.text.String()); diff != "" || err != nil {
		t.Error(err, diff)
	}
}

type api struct {
	*testing.T
	files    *token.FileSet
	packages []*types.Package
	// names has the name that callers use for each type that is published by an alias.
	names map[string]string
	text  strings.Builder
	count int
}

func loadAPI(t *testing.T, folders ...string) *api {
	compiled, args := map[string]string{}, []string{"list", "-export", "-deps", "-f", "{{.ImportPath}} {{.Export}}"}
	for _, folder := range folders {
		args = append(args, "./"+folder)
	}
	for _, line := range goCommand(t, args...) {
		path, file, _ := strings.Cut(line, " ")
		compiled[path] = file
	}
	a := &api{T: t, files: token.NewFileSet(), names: map[string]string{}}
	load := importer.ForCompiler(a.files, "gc", func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) })
	for _, folder := range folders {
		p, err := load.Import(module + "/" + folder)
		if err != nil {
			t.Fatal(err)
		}
		a.packages = append(a.packages, p)
		for _, name := range p.Scope().Names() {
			if alias, ok := p.Scope().Lookup(name).Type().(*types.Alias); ok && alias.Obj().Name() == name && ast.IsExported(name) {
				a.names[types.Unalias(alias).String()] = p.Path() + "." + name
			}
		}
	}
	return a
}

var ourType = regexp.MustCompile(regexp.QuoteMeta(module) + `/[\w/]+\.\w+`)

// spell writes a type as a caller would, and objects to one that a caller cannot name.
func (a *api) spell(owner string, t types.Type) string {
	t = types.Unalias(t)
	if _, basic := t.Underlying().(*types.Basic); basic && a.names[t.String()] == "" && strings.Contains(t.String(), "/internal/") {
		t = t.Underlying() // constants can be assigned to it and compared with it
	}
	return ourType.ReplaceAllStringFunc(t.String(), func(name string) string {
		if public, ok := a.names[name]; ok {
			name = public
		} else if strings.Contains(name, "/internal/") {
			a.Errorf("%s mentions %s, which no public package names", owner, name)
		}
		return name[strings.LastIndex(name, "/")+1:]
	})
}

func (a *api) declare(owner string, object types.Object) {
	name := owner + "." + object.Name()
	if a.count++; !a.isDocumented(object) {
		a.Errorf("%s has no comment", name)
	}
	switch object := object.(type) {
	case *types.TypeName:
		a.declareType(name, types.Unalias(object.Type()))
	case *types.Const:
		fmt.Fprintf(&a.text, "const %s %s = %s\n", name, a.spell(name, object.Type()), object.Val())
	case *types.Func:
		fmt.Fprintf(&a.text, "func %s%s\n", name, strings.TrimPrefix(a.spell(name, object.Type()), "func"))
	default:
		fmt.Fprintf(&a.text, "var %s %s\n", name, a.spell(name, object.Type()))
	}
}

func (a *api) declareType(name string, t types.Type) {
	receiver := types.Type(types.NewPointer(t))
	switch shape := t.Underlying().(type) {
	case *types.Struct:
		fmt.Fprintf(&a.text, "type %s struct\n", name)
		for field := range shape.Fields() {
			if field.Exported() {
				fmt.Fprintf(&a.text, "  %s %s\n", field.Name(), a.spell(name, field.Type()))
			}
		}
	case *types.Interface:
		fmt.Fprintf(&a.text, "type %s interface\n", name)
		receiver = t
	default:
		fmt.Fprintf(&a.text, "type %s %s\n", name, a.spell(name, shape))
	}
	for method := range types.NewMethodSet(receiver).Methods() {
		// A method that is promoted from a public type is listed there.
		if method.Obj().Exported() && (len(method.Index()) == 1 || !a.isPublic(method.Obj().Pkg())) {
			a.declare(name, method.Obj())
		}
	}
}

func (a *api) isPublic(p *types.Package) bool { return slices.Contains(a.packages, p) }

// isDocumented looks for a comment on the declaration, or on the group that it stands in.
func (a *api) isDocumented(object types.Object) (found bool) {
	at := a.files.Position(object.Pos())
	files, path := token.NewFileSet(), filepath.Join(root, strings.TrimPrefix(object.Pkg().Path(), module), filepath.Base(at.Filename))
	file, err := parser.ParseFile(files, path, nil, parser.ParseComments)
	if err != nil {
		a.Fatal(err)
	}
	ast.Inspect(file, func(node ast.Node) bool {
		if node == nil || at.Line < files.Position(node.Pos()).Line || at.Line > files.Position(node.End()).Line {
			return false
		}
		switch node := node.(type) {
		case *ast.FuncDecl:
			found = found || node.Doc != nil
		case *ast.GenDecl:
			found = found || node.Doc != nil
		case *ast.TypeSpec:
			found = found || node.Doc != nil
		case *ast.ValueSpec:
			found = found || node.Doc != nil || node.Comment != nil
		}
		return true
	})
	return found
}
