package lsp

import (
	"strings"
	"testing"
)

func TestStatusCountsWhatIsProved(t *testing.T) {
	for text, want := range map[string]string{
		"skip":                           `"proved":0,"total":0}`,
		"out!1 / x + 1 / 2":              `"proved":1,"total":2}`,
		"{x > 0} {x >= 0} {x != 0} skip": `"proved":0,"total":0,"following":1,"annotations":2}`,
		"out!1 / 2; x := (":              `"broken":true}`,
	} {
		e := start(t, `{"experimental": {"status": true}}`)
		e.open(program, "gcl", text)
		wantContains(t, string(e.received(methodStatus).Params), `"state":"checking"}`)
		done := e.await(func(m message) bool { return m.Method == methodStatus && strings.Contains(string(m.Params), `"done"`) })
		wantContains(t, string(done.Params), want)
	}
}
