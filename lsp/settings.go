package lsp

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"go.lsp.dev/protocol"

	"github.com/pals-lsp/pals/analysis"
)

// settings are the section "pals" of the editor's configuration.
type settings struct {
	Hover struct {
		Analyses []string `json:"analyses"`
	} `json:"hover"`
	InlayHints struct {
		Ranges bool `json:"ranges"`
		Nodes  bool `json:"nodes"`
	} `json:"inlayHints"`
}

func defaultSettings() (s settings) {
	s.Hover.Analyses = []string{"reaching-definitions", "live-variables", "signs"}
	s.InlayHints.Ranges = true
	return s
}

// parseSettings lays each layer over the defaults. It leaves out what is wrong, and says so.
func parseSettings(layers ...json.RawMessage) (s settings, complaint string) {
	s = defaultSettings()
	for _, layer := range layers {
		if wrong, isWrong := errors.AsType[*json.UnmarshalTypeError](json.Unmarshal(section(layer), &s)); isWrong && strings.Contains(wrong.Field, ".") {
			complaint = fmt.Sprintf("the setting pals.%s cannot be a JSON %s", wrong.Field, wrong.Value)
		}
	}
	known := analysis.AnalysisNames()
	s.Hover.Analyses = slices.DeleteFunc(s.Hover.Analyses, func(name string) bool {
		_, unknown := analysis.Options{}.Analysis(name)
		if name != "" && unknown != nil {
			complaint = fmt.Sprintf("the setting pals.hover.analyses has the unknown analysis %q; choose from %s. The domains of pals.toml are always shown", name, strings.Join(known, ", "))
		}
		return unknown != nil
	})
	return s, complaint
}

// section returns the part of a configuration under "pals", or else all of it: clients send both.
func section(configuration json.RawMessage) json.RawMessage {
	var sections struct{ Pals json.RawMessage }
	if json.Unmarshal(configuration, &sections) == nil && sections.Pals != nil {
		return sections.Pals
	}
	return configuration
}

// A settingsStore holds the newest settings, although the client's answers may be read in any order.
type settingsStore struct {
	initial json.RawMessage // from initialize

	mu             sync.Mutex
	current        settings
	complaint      string
	turns, applied int
}

func (store *settingsStore) nextTurn() int {
	store.mu.Lock()
	defer store.mu.Unlock()
	store.turns++
	return store.turns
}

func (store *settingsStore) get() settings {
	store.mu.Lock()
	defer store.mu.Unlock()
	return store.current
}

func (s *server) applySettings(turn int, configuration json.RawMessage) {
	store := &s.settings
	parsed, complaint := parseSettings(store.initial, configuration)
	store.mu.Lock()
	defer store.mu.Unlock()
	if turn < store.applied {
		return
	}
	if complaint != "" && complaint != store.complaint {
		s.warnUser(complaint)
	}
	if parsed.InlayHints != store.current.InlayHints {
		s.refreshInlayHints()
	}
	store.current, store.complaint, store.applied = parsed, complaint, turn
}

type configurationChange struct {
	Settings json.RawMessage `json:"settings"`
}

// didChangeConfiguration takes the settings that come with the notice, and otherwise asks for them.
func (s *server) didChangeConfiguration(params *configurationChange) error {
	if hasSettings(section(params.Settings)) {
		s.applySettings(s.settings.nextTurn(), params.Settings)
	} else {
		s.pullSettings()
	}
	return nil
}

func hasSettings(section json.RawMessage) bool {
	var groups struct{ Hover, InlayHints json.RawMessage }
	return json.Unmarshal(section, &groups) == nil && (groups.Hover != nil || groups.InlayHints != nil)
}

// pullSettings asks the client for its settings. One that cannot be asked has none.
func (s *server) pullSettings() {
	turn := s.settings.nextTurn()
	if !s.client.Workspace.Configuration {
		s.applySettings(turn, nil)
		return
	}
	go func() {
		var answers []json.RawMessage
		question := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new("pals")}}}
		if s.call(protocol.MethodWorkspaceConfiguration, question, &answers) && len(answers) == 1 {
			s.applySettings(turn, answers[0])
		}
	}()
}

func (s *server) refreshInlayHints() {
	if s.client.Workspace.InlayHint.RefreshSupport && s.stage.Load() == serving {
		go s.call(protocol.MethodWorkspaceInlayHintRefresh, nil, nil)
	}
}
