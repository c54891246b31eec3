// Hovers, whose links lead to a line or to the reason for a fact.

import type { Extension } from "@codemirror/state";
import {
  activateHover,
  closeHoverTooltips,
  EditorView,
  hoverTooltip,
  keymap,
  type Tooltip,
  ViewPlugin,
} from "@codemirror/view";
import type { MarkupContent, Range } from "vscode-languageserver-types";
import { html } from "../../../vscode-extension/view/dom";
import { attempt } from "../page";
import { fromMarkdown } from "./markdown";
import { toPosition, toSpan } from "./positions";
import { ask, select, services } from "./services";

/** The tooltip that a key has asked for, while it is being shown. CodeMirror waits only for a pointer's. */
let atCursor: Tooltip | null | undefined;

const tooltips = hoverTooltip(
  // The pointer is over the character before the offset if the side is negative.
  (view, offset, side) =>
    atCursor === undefined ? tooltipAt(view, side < 0 ? offset - 1 : offset) : atCursor,
  { hideOnChange: true },
);

async function tooltipAt(view: EditorView, offset: number): Promise<Tooltip | null> {
  const position = toPosition(view.state.doc, Math.max(offset, 0));
  const hover = await ask<{ contents: MarkupContent; range: Range }>(view, "textDocument/hover", {
    position,
  });
  if (!hover) return null;
  const { from, to } = toSpan(view.state.doc, hover.range);
  return { pos: from, end: to, create: () => ({ dom: draw(view, hover.contents.value) }) };
}

function draw(view: EditorView, markdown: string): HTMLElement {
  const element = html("div", { class: "hover" }, fromMarkdown(markdown));
  for (const link of element.querySelectorAll("a")) {
    link.addEventListener("click", (event) => {
      event.preventDefault();
      view.focus();
      close(view);
      follow(view, link.getAttribute("href") ?? "");
    });
  }
  return element;
}

function follow(view: EditorView, address: string): void {
  const [, command, args = ""] = /^command:([^?]*)\?(.*)/.exec(address) ?? [];
  const [, line] = /#L(\d+)$/.exec(address) ?? [];
  if (command) view.state.facet(services).command(command, JSON.parse(decodeURIComponent(args)) as unknown[]);
  else if (line) {
    const start = { line: Number(line) - 1, character: 0 };
    select(view, { start, end: start });
  }
}

export function showAtCursor(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  attempt(async () => {
    const tooltip = await tooltipAt(view, head);
    if (view.state.selection.main.head !== head) return;
    atCursor = tooltip;
    activateHover(view, head, 1, {
      until: ({ docChanged, selection }) => docChanged || selection !== undefined,
    });
    atCursor = undefined;
  });
  return true;
}

function close(view: EditorView): boolean {
  view.dispatch({ effects: closeHoverTooltips });
  return false; // Escape has more to do.
}

/** Moves the focus to the first link of the hover that is open, if there is one. */
function enter(view: EditorView): boolean {
  const link = view.dom.querySelector<HTMLElement>(".cm-tooltip-hover :is(a, button)");
  link?.focus();
  return link !== null;
}

/** A key map hears only the keys in the text. */
const leaveAtEscape = ViewPlugin.define((view) => {
  view.dom.addEventListener("keydown", ({ key, target }) => {
    if (key !== "Escape" || !(target instanceof Element && target.closest(".cm-tooltip-hover"))) return;
    view.focus();
    close(view);
  });
  return {};
});

export const hovers: Extension = [
  tooltips,
  leaveAtEscape,
  keymap.of([
    { key: "Mod-i", run: showAtCursor },
    { key: "Tab", run: enter },
    { key: "Escape", run: close },
  ]),
];
