package rules

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

func TestTheManualListsEachFact(t *testing.T) {
	manual, err := os.ReadFile("../../../../docs/datalog.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range facts {
		if row := fmt.Sprintf("| `%v` | %s |", f, f.meaning); !strings.Contains(string(manual), row) {
			t.Errorf("docs/datalog.md lacks the row\n%s", row)
		}
	}
	for _, kind := range kinds() {
		if !strings.Contains(string(manual), "`"+kind+"`") {
			t.Errorf("docs/datalog.md lacks the kind %s", kind)
		}
	}
}
