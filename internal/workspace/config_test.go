package workspace

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/pelletier/go-toml/v2"
	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/pals-lsp/pals/analysis"
	"github.com/pals-lsp/pals/syntax"
)

const fullConfig = `directives = ["deterministic"]
rules = ["rules/a.dl", 'rules\b.dl']
[severity]
dead-store = "off"
`

var configMistakes = map[string]string{
	"# rule\nrule = []":               `2: unknown key "rule"; choose from directives, rules, severity`,
	`Rules = []`:                      `1: unknown key "Rules"`,
	`directives = "deterministic"`:    `1: directives must be a list of strings`,
	"[severity]\ndead_store = 'off'":  "2: no diagnostic has the code \"dead_store\"; did you mean `dead-store`?",
	`rules = [“a.dl”]`:                `the curly quote “ (U+201C)`,
	"rules =\u00a0[]":                 `the special space U+00A0`,
	`rules = [1]`:                     `1: rules must be a list of strings`,
	`severity = "off"`:                `1: severity must be a table`,
	"[severity]\runused = false":      `2: the severity of unused must be one of "error", "warning"`,
	"[severity]\r\nunused = 'info'":   `2: the severity of unused must be one of`,
	"\n\ndirectives = [deterministic": `3: not valid TOML`,

	"rules = " + strings.Repeat(`["]", `, 100_000): `1: brackets nest deeper than the limit of 1,000`,
}

func TestNearestConfigCounts(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "pals.toml", `directives = ["observe y"]`)
	write(t, "class/pals.toml", strings.ReplaceAll(fullConfig, "\n", "\r\n"))
	write(t, "class/ada/a.gcl", "")
	t.Chdir("class/ada")
	got, err := LoadConfig(".")
	want := Config{
		Path:       filepath.FromSlash("../pals.toml"),
		Directives: []string{"deterministic"},
		Rules:      []string{filepath.FromSlash("../rules/a.dl"), filepath.FromSlash("../rules/b.dl")},
		Severities: map[syntax.Code]analysis.Severity{"dead-store": analysis.Off},
	}
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Error(diff, err)
	}
}

func TestConfigMistakes(t *testing.T) {
	for text, want := range configMistakes {
		if _, err := ParseConfig(File{Path: ConfigName, Text: text}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %s", text, err, want)
		}
	}
}

func TestSchemaAgreesWithTheReader(t *testing.T) {
	schema, err := jsonschema.NewCompiler().Compile("../../docs/pals.schema.json")
	if err != nil {
		t.Fatal(err)
	}
	validate := func(text string) error {
		var keys map[string]any
		if err := toml.Unmarshal([]byte(strings.ReplaceAll(text, "\r", "\n")), &keys); err != nil {
			return err
		}
		return schema.Validate(keys)
	}
	if err := validate(fullConfig); err != nil {
		t.Error(err)
	}
	for text := range configMistakes {
		if validate(text) == nil {
			t.Errorf("the schema accepts %.40q", text)
		}
	}
}

func FuzzConfig(f *testing.F) {
	f.Add([]byte(fullConfig))
	f.Add([]byte("\xff\xfe[\x00a\x00]\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Read(ConfigName, strings.NewReader(string(data)))
		if err != nil {
			return
		}
		_, err = ParseConfig(file)
		if mistake, ok := errors.AsType[*ConfigError](err); err != nil && (!ok || mistake.Line < 1) {
			t.Errorf("an error without a place: %v", err)
		}
	})
}
