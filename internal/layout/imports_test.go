package layout

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const (
	module = "github.com/pals-lsp/pals"
	root   = "../.."
	// insides is the folder of what lies behind package analysis.
	insides = "analysis/internal"
)

// goCommand runs the go command in the repository's root, and returns its lines.
func goCommand(t *testing.T, args ...string) []string {
	t.Helper()
	var complaints strings.Builder
	command := exec.CommandContext(t.Context(), "go", args...)
	command.Dir, command.Stderr = root, &complaints
	output, err := command.Output()
	if err != nil {
		t.Fatalf("go %s: %v\n%s", strings.Join(args, " "), err, &complaints)
	}
	return strings.Split(strings.TrimSpace(string(output)), "\n")
}

func within(path string, folders ...string) bool {
	return slices.ContainsFunc(folders, func(folder string) bool { return path == folder || strings.HasPrefix(path, folder+"/") })
}

// objection says why a package may not import another, or returns "". Ours are named from the repository's root.
func objection(from, to string, inTest bool) string {
	isAnalysis := within(from, "analysis", insides)
	switch {
	case within(to, insides) && !isAnalysis:
		return "package analysis is the one door"
	case inTest:
		return ""
	case strings.Contains(to, "/testkit/") && !strings.Contains(from, "/testkit/") && !within(from, "internal/bench"):
		return "test kits are for tests"
	case from == "syntax" && within(to, "analysis", "lsp", "internal/workspace"), isAnalysis && within(to, "lsp", "internal/workspace"),
		within(from, insides) && to == "analysis":
		return "imports point from the server through analysis to syntax"
	case (isAnalysis || from == "syntax" || from == "lsp") && within(to, "os", "net") && to != "net/url" && !strings.Contains(from, "/testkit/"):
		return "files are reached through package workspace alone"
	case within(to, "go.lsp.dev") && from != "lsp":
		return "only lsp knows the protocol"
	case within(to, insides+"/report") && within(from, insides+"/security", insides+"/book/registry", insides+"/book/numeric", insides+"/book/dataflow"):
		return "an analysis does not present its results"
	}
	return ""
}

func TestDirectionOfImports(t *testing.T) {
	const format = `{{.ImportPath}}|{{join .Imports " "}}|{{join .TestImports " "}} {{join .XTestImports " "}}`
	for _, line := range goCommand(t, "list", "-f", format, "./...") {
		parts := strings.Split(strings.ReplaceAll(line, module+"/", ""), "|")
		for i, imports := range parts[1:] {
			for to := range strings.FieldsSeq(imports) {
				if why := objection(parts[0], to, i == 1); why != "" {
					t.Errorf("%s imports %s, but %s", parts[0], to, why)
				}
			}
		}
	}
}
