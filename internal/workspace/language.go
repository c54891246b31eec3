package workspace

import (
	"path/filepath"
	"strings"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/syntax"
)

var languages = map[string]syntax.Language{
	".gcl": syntax.GCL, ".gc": syntax.GCL,
	".mc": syntax.MicroC, ".microc": syntax.MicroC, ".uc": syntax.MicroC,
	".dl": analysis.Datalog, ".fun": analysis.Functional, ".dot": analysis.DOT, ".gv": analysis.DOT,
}

// LanguageOf returns the language that a file's extension stands for, in any letter case, or "".
func LanguageOf(path string) syntax.Language { return languages[extension(path)] }

// MayBeProgram reports whether a file's extension is a common one for programs, and for much else.
func MayBeProgram(path string) bool { return extension(path) == ".txt" || extension(path) == ".c" }

// IsTOML reports whether a file may be a domain file, by its extension. Most such files are not.
func IsTOML(path string) bool { return extension(path) == ".toml" }

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }
