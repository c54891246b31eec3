// Completion, and the keys that belong to no feature of their own.

import {
  acceptCompletion,
  autocompletion,
  closeBracketsKeymap,
  completeFromList,
  completionKeymap,
  type CompletionSource,
  ifNotIn,
} from "@codemirror/autocomplete";
import { defaultKeymap, historyKeymap, indentWithTab } from "@codemirror/commands";
import { nextDiagnostic, previousDiagnostic } from "@codemirror/lint";
import {
  findReferencesKeymap,
  formatKeymap,
  jumpToDefinitionKeymap,
  renameKeymap,
  serverCompletionSource,
} from "@codemirror/lsp-client";
import { searchKeymap } from "@codemirror/search";
import { type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import type { Language } from "./languages";

/** A request that an edit overtakes fails. That is nothing to report, but CodeMirror must ask again. */
const fromServer: CompletionSource = (context) => {
  context.addEventListener("abort", () => undefined, { onDocChange: true });
  return Promise.resolve(serverCompletionSource(context)).catch(() => null);
};

export function completion({ snippets }: Language): Extension {
  const override = [fromServer, ifNotIn(["comment", "meta", "string"], completeFromList(snippets))];
  // Tab accepts and Enter does not, for a line often ends in `od`, `fi` or a short name.
  const keys = [
    ...completionKeymap.filter(({ key }) => key !== "Enter"),
    { key: "Tab", run: acceptCompletion },
  ];
  return [autocompletion({ override, defaultKeymap: false, icons: false }), Prec.highest(keymap.of(keys))];
}

/** Tab indents, but whoever has come by Tab and done nothing else is only passing through. */
function tabsThrough(): Extension {
  let isPressedHere = false;
  return EditorView.domEventObservers({
    keydown: ({ key }) => {
      isPressedHere ||= key === "Tab";
    },
    blur: () => {
      isPressedHere = false;
    },
    keyup: ({ key }, view) => {
      if (key === "Tab" && !isPressedHere) view.setTabFocusMode(60_000);
    },
  });
}

/** Left to itself, Chromium gives what replaces coloured text an inline style, which the page's policy forbids. */
const typeOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data: text }, view) {
    const { state } = view;
    const { from, to } = state.selection.main;
    if (inputType !== "insertText" || !text || from === to) return false;
    const insert = () =>
      state.update(state.replaceSelection(text), { userEvent: "input.type", scrollIntoView: true });
    if (!state.facet(EditorView.inputHandler).some((handle) => handle(view, from, to, text, insert)))
      view.dispatch(insert());
    return true;
  },
});

export const keys: Extension = [
  tabsThrough(),
  typeOverSelection,
  keymap.of([
    ...closeBracketsKeymap,
    ...formatKeymap,
    ...renameKeymap,
    ...jumpToDefinitionKeymap,
    ...findReferencesKeymap,
    { key: "F8", run: nextDiagnostic, shift: previousDiagnostic },
    ...defaultKeymap,
    ...searchKeymap,
    ...historyKeymap,
    indentWithTab,
  ]),
];
