package lsp

import (
	"strings"
	"testing"
)

func hoverSettings(names ...string) object { return object{"hover": object{"analyses": names}} }

func TestPushedSettingsTakeEffectAtOnce(t *testing.T) {
	e := connect(t)
	e.result("initialize", object{"initializationOptions": hoverSettings("parity")}, nil)
	e.open(program, "gcl", "x := 2; out!x")
	wantHover := func(want, unwanted string) {
		t.Helper()
		if got := e.result("textDocument/hover", at(program, 0, 12), nil); !strings.Contains(got, want) || strings.Contains(got, unwanted) {
			t.Errorf("the hover is %s, want %q without %q", got, want, unwanted)
		}
	}
	push := func(settings any) {
		e.notify("workspace/didChangeConfiguration", object{"settings": object{"pals": settings}})
	}
	wantHover("even", "Live")
	push(hoverSettings("live-variables", "liveness"))
	wantHover("Live", "even")
	wantContains(t, string(e.received("window/showMessage").Params), `\"liveness\"`, "faint-variables")
	push(object{"hover": object{"analyses": []string{}}, "inlayHints": object{"nodes": "yes"}})
	wantHover("x is 2", "Textbook")
	wantContains(t, string(e.received("window/showMessage").Params), "pals.inlayHints.nodes")
	push(object{})
	wantHover("even", "Live")
}

func TestSettingsArePulledAndTheNewestAnswerWins(t *testing.T) {
	e := start(t, `{"workspace":{"configuration":true,"didChangeConfiguration":{"dynamicRegistration":true},"inlayHint":{"refreshSupport":true}}}`)
	wantContains(t, string(e.received("client/registerCapability").Params), "workspace/didChangeConfiguration")
	first := e.received("workspace/configuration")
	e.notify("workspace/didChangeConfiguration", object{"settings": nil})
	second := e.received("workspace/configuration")
	wantContains(t, string(second.Params), `"section":"pals"`)
	e.write(encode(object{"id": second.ID, "result": []object{{"inlayHints": object{"nodes": true}}}}))
	e.received("workspace/inlayHint/refresh")
	e.write(encode(object{"id": first.ID, "result": []any{nil}}))
	e.open(program, "gcl", "skip")
	e.published(program, 1)
	wantContains(t, e.result("textDocument/inlayHint", about(program, "range", span(0, 0, 1, 0)), nil), "q▷")
}
