// Code actions: the quick fixes, and the commands that show a run.

import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { closeHoverTooltips, type EditorView, keymap, showTooltip, type Tooltip } from "@codemirror/view";
import type { CodeAction } from "vscode-languageserver-types";
import { button, html, prose } from "../../../vscode-extension/view/dom";
import { attempt } from "../page";
import { toRange, toSpan } from "./positions";
import { ask, services } from "./services";

/** Returns a button for each action on a part of the text that `wanted` accepts. */
export async function actionButtons(
  view: EditorView,
  { from, to }: { from: number; to: number },
  wanted: (action: CodeAction) => boolean = () => true,
): Promise<HTMLButtonElement[]> {
  const { doc } = view.state;
  const params = { range: toRange(doc, from, to), context: { diagnostics: [] } };
  const actions = (await ask<CodeAction[]>(view, "textDocument/codeAction", params)) ?? [];
  return actions.filter(wanted).map((action) => {
    const element = button("", () => {
      if (view.state.doc === doc) perform(view, action);
    });
    element.append(...prose(action.title));
    return element;
  });
}

function perform(view: EditorView, { edit, command }: CodeAction): void {
  const changes = Object.values(edit?.changes ?? {})
    .flat()
    .map(({ range, newText }) => ({ ...toSpan(view.state.doc, range), insert: newText }));
  view.focus();
  view.dispatch({ changes, userEvent: "fix", effects: [closeHoverTooltips, setMenu.of(null)] });
  if (command) view.state.facet(services).command(command.command, command.arguments ?? []);
}

const setMenu = StateEffect.define<Tooltip | null>();

const menu = StateField.define<Tooltip | null>({
  create: () => null,
  update(shown, { effects, docChanged, selection }) {
    for (const effect of effects) if (effect.is(setMenu)) return effect.value;
    return docChanged || selection ? null : shown;
  },
  provide: (field) => showTooltip.from(field),
});

async function openMenu(view: EditorView): Promise<void> {
  const { main } = view.state.selection;
  const buttons = await actionButtons(view, main);
  if (!view.state.selection.main.eq(main)) return;
  const dom = html("div", { class: "actions menu", role: "group", "aria-label": "Quick fixes" }, ...buttons);
  if (buttons.length === 0) dom.append("There is no quick fix here.");
  dom.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step)
      buttons.at((buttons.findIndex((entry) => entry === event.target) + step) % buttons.length)?.focus();
    else if (event.key === "Escape") closeMenu(view);
    else return;
    event.preventDefault();
  });
  view.dispatch({ effects: [closeHoverTooltips, setMenu.of({ pos: main.head, create: () => ({ dom }) })] });
  buttons[0]?.focus({ preventScroll: true });
}

function closeMenu(view: EditorView): boolean {
  if (!view.state.field(menu)) return false;
  view.focus();
  view.dispatch({ effects: setMenu.of(null) });
  return true;
}

export const actionMenu: Extension = [
  menu,
  keymap.of([
    {
      key: "Mod-.",
      run(view) {
        attempt(() => openMenu(view));
        return true;
      },
    },
    { key: "Escape", run: closeMenu },
  ]),
];
