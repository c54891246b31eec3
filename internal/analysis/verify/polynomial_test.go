package verify_test

import (
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/pals-lsp/pals/internal/analysis/verify/obligation"
	"github.com/pals-lsp/pals/internal/testkit/shared"
)

func TestPolynomialInvariants(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/polynomial.txtar")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range archive.Files {
		language := map[string]string{".gcl": "gcl", ".mc": "microc"}[filepath.Ext(file.Name)]
		report, err := snapshotOf(shared.Program{Text: string(file.Data), Language: language}).Report(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		proved := 0
		for _, f := range report.Findings {
			switch {
			case f.Kind != obligation.Check && f.Kind != obligation.Claim:
			case f.Status == obligation.Holds:
				proved++
			default:
				t.Errorf("%s: not proved at offset %d", file.Name, f.Start)
			}
		}
		if proved == 0 {
			t.Errorf("%s: intervals left nothing to prove", file.Name)
		}
	}
}
