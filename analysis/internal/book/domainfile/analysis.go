package domainfile

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/pals-lsp/pals/analysis/internal/book/numeric"
	"github.com/pals-lsp/pals/analysis/internal/book/registry"
	"github.com/pals-lsp/pals/syntax"
)

// Name is that of the file without ".toml", unless one of the book's analyses has that name.
func (f *File) Name() string {
	name := f.base()
	if stem := strings.TrimSuffix(name, path.Ext(name)); stem != "" && stem != "graph" && !slices.Contains(registry.Names(), stem) {
		name = stem
	}
	return strings.ReplaceAll(name, "+", "-") // A plus starts a variant.
}

func (f *File) base() string { return path.Base(strings.ReplaceAll(f.Path, `\`, "/")) }

// Analysis returns the file as a row of the registry. It runs on the file's own
// entries, right or wrong, and on the best ones elsewhere.
func (f *File) Analysis() registry.Analysis {
	a := registry.OfPartition(f.Name(), cmp.Or(f.Title, f.Name()), f.open)
	a.Aliases = []string{f.Path, f.base()}
	return a
}

func (f *File) open(ctx context.Context) (_ numeric.Partition, notes []string, err error) {
	if !f.IsPartition() {
		all, _ := f.Diagnostics(ctx)
		return nil, nil, fmt.Errorf("%s, line %d: %s", f.base(), syntax.NewLines(f.Text).Index(all[0].Span.Start)+1, all[0].Message)
	}
	faults, err := f.Faults(ctx)
	if i := slices.IndexFunc(faults, func(fault Fault) bool { return fault.Kind == Unsound }); i >= 0 {
		notes = []string{"these facts may be wrong, for " + faults[i].Message}
	}
	return withTables{f.partition(), f.given}, append(notes, f.partition().notes...), err
}

// withTables puts a file's entries in the place of the best ones.
type withTables struct {
	*partition
	given map[cell]entry
}

func (w withTables) Entry(op syntax.Op, i, j int) numeric.ClassSet {
	if e, ok := w.given[cell{op, i, j}]; ok {
		return e.set
	}
	return w.partition.Entry(op, i, j)
}

// Conditions returns the name and the condition of each class.
func (f *File) Conditions() [][2]string {
	all := make([][2]string, len(f.classes))
	for i, c := range f.classes {
		all[i] = [2]string{c.name, c.condition.String()}
	}
	return all
}
