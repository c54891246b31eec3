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

/** A request that an edit overtakes fails, which is nothing to report. */
const fromServer: CompletionSource = (context) =>
  Promise.resolve(serverCompletionSource(context)).catch(() => null);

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

export const keys: Extension = [
  tabsThrough(),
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
